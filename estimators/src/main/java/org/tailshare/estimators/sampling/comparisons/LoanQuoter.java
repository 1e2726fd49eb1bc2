package org.tailshare.estimators.sampling.comparisons;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Quoter;
import org.tailshare.api.Workers;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;
import org.tailshare.estimators.sampling.convergence.TableErrors;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.proposal.MixtureComponent;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.numerics.Numbering;
import org.tailshare.numerics.Vectors;

/**
 * Prices one more loan on the scenarios of the book. A quote that misses the job's precision is
 * made again on a larger and broader sample, which is drawn once and then serves every candidate that needs it.
 */
public final class LoanQuoter implements Quoter {
    private static final int GROWTH = 4;
    /** The larger samples keep their factors in memory, and stop at this many numbers. */
    private static final long ROOM = 1 << 25;

    private static final long MOST_SCENARIOS = 1 << 21;
    /** With no precision asked for, a quote with a larger relative error earns a warning. */
    private static final double NOISY = 0.1;
    /** A quote is judged against at least this share of the loan's loss in default, as a hedged one may be near zero. */
    private static final double FLOOR = 1e-4;

    private final SamplingDesign design;
    private final Obligors book;
    private final int[] obligorOf;
    private final GroupLosses columns;
    private final Numbering<String> factorNames = Numbering.ignoringCase();
    private final List<QuoteSample> samples = new ArrayList<>();
    private final QuoteSample first;
    private final long most;

    public LoanQuoter(SamplingDesign design, LossSample sample) {
        this.design = design;
        first = new QuoteSample(new CommonScenarios(sample, design));
        book = design.holding().obligors().orElseThrow();
        obligorOf = IntStream.range(0, book.portfolioSize).map(book::of).toArray();
        BitSet all = new BitSet();
        all.set(0, book.size());
        columns = new GroupLosses(first.scenarios, obligorOf, all, design.workers());
        design.model().factors().names().forEach(factorNames::add);
        most = Math.min(
                Math.min(MOST_SCENARIOS, design.options().cap()),
                ROOM / (factorNames.values().size() + 3));
    }

    /** A large loan's default takes calmer scenarios into the tail, so the larger samples hold more of those. */
    private synchronized QuoteSample larger(int step) {
        while (samples.size() <= step) {
            Proposal own = design.generator().proposal;
            List<MixtureComponent> calmer = DoubleStream.of(0, 0.5)
                    .mapToObj(part -> MixtureComponent.shifted(Vectors.times(part, own.mainShift)))
                    .toList();
            SamplingDesign broader =
                    design.with(design.aims().tail() ? own.mixedWith(0.6, calmer) : own, Workers.SEQUENTIAL);
            samples.add(new QuoteSample(new CommonScenarios(
                    broader.draw(
                            (samples.isEmpty() ? first : samples.get(samples.size() - 1)).scenarios.schedule.scenarios()
                                    * GROWTH),
                    broader)));
        }
        return samples.get(step);
    }

    @Override
    public Quote quote(BoundModel candidate, OptionalInt sibling) {
        HeldPortfolio holding = HeldPortfolio.of(candidate);
        Obligors own = holding.obligors()
                .orElseThrow(
                        () -> new InputException(
                                "",
                                "the model does not show this candidate's conditional losses. Add the row to the book, and use incremental."));
        ConditionalLosses loan = own.model;
        int position = candidate.positions() - 1;
        OptionalInt obligor = sibling.stream().map(book::of).findFirst();
        if (loan.count(position) != 1
                || !holding.canDraw(own, own.of(position))
                || obligor.stream().anyMatch(existing -> !design.holding().canDraw(book, existing))) {
            throw new InputException(
                    "",
                    "a quote needs a single obligor whose loss the model shows: no pool or granular book. Add the row to the book, and use incremental.");
        }
        InputException.throwIfAny(candidate.factors().names().stream()
                .filter(name -> factorNames.find(name) < 0)
                .map(name -> Fault.unknown("", "sector or factor", name, factorNames.values()))
                .toList());
        OptionalDouble precision = design.options().precision();
        QuoteSample sample = first;
        for (int step = 0; ; step++) {
            Quote price = price(sample, step == 0, holding, obligor);
            double error = Stream.concat(price.marginal().stream(), price.incremental().stream())
                    .mapToDouble(figure -> TableErrors.relativeError(figure, FLOOR * Math.abs(loan.loss(position, 0))))
                    .max()
                    .orElseThrow();
            long size = sample.scenarios.schedule.scenarios();
            if (error <= precision.orElse(NOISY) && price.warnings().isEmpty()) {
                return price;
            }
            if (precision.isEmpty()
                    || size * GROWTH > most
                    || (step > 0 && size * Math.pow(error / precision.orElseThrow(), 2) > 2.0 * most)) {
                return new QuoteSample.Price(
                        price.marginal(),
                        price.incremental(),
                        error <= precision.orElse(NOISY)
                                ? price.warnings()
                                : List.of(String.format(
                                        Locale.ROOT,
                                        "after %,d scenarios the quote still has a relative standard error of %.3g%%. Give the estimator more scenarios, or add the row to the book and use incremental.",
                                        size,
                                        100 * error)));
            }
            sample = larger(step);
        }
    }

    private Quote price(QuoteSample sample, boolean isFirst, HeldPortfolio candidate, OptionalInt obligor) {
        BitSet only = new BitSet();
        obligor.ifPresent(only::set);
        return sample.price(
                candidate,
                candidate.model.factors().names().stream()
                        .map(name -> sample.scenarios.factors()[factorNames.find(name)])
                        .toArray(double[][]::new),
                obligor,
                () -> isFirst ? columns : new GroupLosses(sample.scenarios, obligorOf, only, Workers.SEQUENTIAL));
    }
}
