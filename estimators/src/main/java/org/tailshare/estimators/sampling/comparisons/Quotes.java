package org.tailshare.estimators.sampling.comparisons;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Fault;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Quoter;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.Vectors;
import org.tailshare.estimators.sampling.contributions.Experiment;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.estimators.sampling.scenarios.Schedule;
import org.tailshare.numerics.Numbering;

/**
 * Prices one more loan on the scenarios of the book. Each scenario is split by what happens to the loan's obligor, with
 * its conditional probabilities, both with the loan and without. So a small safe loan is priced as well as a large one.
 */
public final class Quotes implements Quoter {
    private record Price(
            @Override List<Figure> marginal, @Override List<Figure> incremental) implements Quote {}

    private final CommonScenarios scenarios;
    private final Obligors book;
    private final int[] obligorOf;
    private final GroupLosses columns;
    private final Numbering<String> factorNames = Numbering.ignoringCase();
    private final double[][] factors;
    private final double low;
    private final double high;

    public Quotes(Experiment experiment, CommonScenarios scenarios) {
        this.scenarios = scenarios;
        BoundModel model = experiment.model();
        book = new Obligors(model.capability(ConditionalLosses.class).orElseThrow(), model.positions());
        obligorOf = new int[model.positions()];
        IntStream.range(0, book.size())
                .forEach(obligor -> IntStream.range(book.start(obligor), book.start(obligor + 1))
                        .forEach(at -> obligorOf[book.position(at)] = obligor));
        BitSet all = new BitSet();
        all.set(0, book.size());
        columns = new GroupLosses(scenarios, obligorOf, all, experiment.workers());
        model.factors().names().forEach(factorNames::add);
        factors = new double[model.factors().size()][scenarios.totals.length];
        for (int task = 0; task < scenarios.schedule.tasks(); task++) {
            ScenarioGenerator.Simulator simulator =
                    scenarios.scheme.simulator(scenarios.schedule, scenarios.schedule.batch(task));
            scenarios.forEachBlock(task, (indices, first) -> {
                double[][] block = simulator.factors(indices);
                IntStream.range(0, block.length)
                        .forEach(k -> System.arraycopy(block[k], 0, factors[k], first, indices.length));
            });
        }
        low = Arrays.stream(scenarios.totals).min().orElseThrow();
        high = Arrays.stream(scenarios.totals).max().orElseThrow();
    }

    @Override
    public Quote quote(BoundModel candidate, OptionalInt sibling) {
        ConditionalLosses loan = candidate.capability(ConditionalLosses.class).orElseThrow();
        int position = candidate.positions() - 1;
        OptionalInt obligor =
                sibling.stream().map(existing -> obligorOf[existing]).findFirst();
        if (loan.count(position) != 1
                || loan.severityVariance(position) > 0
                || obligor.stream().anyMatch(existing -> !book.isDiscrete(existing))) {
            throw new InputException(
                    "",
                    "a quote needs a single obligor with certain losses: no pool, granular book or lgd_sd. Add the row to the book, and use incremental.");
        }
        List<String> names = candidate.factors().names();
        InputException.throwIfAny(names.stream()
                .filter(name -> factorNames.find(name) < 0)
                .map(name -> Fault.unknown("", "sector or factor", name, factorNames.values()))
                .toList());
        ConditionalLosses.Probabilities given = loan.given(
                names.stream().map(name -> factors[factorNames.find(name)]).toArray(double[][]::new));

        double[] others = scenarios.totals.clone();
        obligor.ifPresent(existing -> columns.add(existing, -1, others));
        int events = loan.events();
        double[][] shares = new double[events + 1][others.length];
        double[][] without = new double[events + 1][];
        double[][] with = new double[events + 1][];
        without[events] = others;
        with[events] = others;
        Arrays.fill(shares[events], 1);
        double reach = 0;
        for (int event = 0; event < events; event++) {
            given.fill(loan.cohort(position), event, shares[event]);
            Vectors.addTo(shares[events], -1, shares[event]);
            double existing = obligor.isPresent() ? book.loss[event][obligor.getAsInt()] : 0;
            without[event] = shifted(others, existing);
            with[event] = shifted(others, existing + loan.loss(position, event));
            reach = Math.max(reach, 2 * Math.abs(existing) + Math.abs(loan.loss(position, event)));
        }
        CommonScenarios.Binned before = scenarios.new Binned(without, shares, low - reach, high + reach, true);
        double[][] after = scenarios.new Binned(with, shares, low - reach, high + reach, false).risks;
        double[][] marginal = new double[after.length][Schedule.BATCHES + 1];
        for (int event = 0; event < events; event++) {
            double[][] part = before.contribution(shares[event], without[event]);
            for (int measure = 0; measure < after.length; measure++) {
                Vectors.addTo(marginal[measure], loan.loss(position, event), part[measure]);
            }
        }
        return new Price(
                Arrays.stream(marginal).map(CommonScenarios::figure).toList(),
                IntStream.range(0, after.length)
                        .mapToObj(measure ->
                                CommonScenarios.figure(Vectors.plus(after[measure], -1, before.risks[measure])))
                        .toList());
    }

    private static double[] shifted(double[] losses, double amount) {
        double[] shifted = losses.clone();
        for (int s = 0; s < shifted.length; s++) {
            shifted[s] += amount;
        }
        return shifted;
    }
}
