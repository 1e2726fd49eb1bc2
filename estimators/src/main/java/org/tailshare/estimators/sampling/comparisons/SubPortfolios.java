package org.tailshare.estimators.sampling.comparisons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Figure;
import org.tailshare.estimators.sampling.contributions.DrawnPrices;
import org.tailshare.estimators.sampling.contributions.KnownMeans;
import org.tailshare.estimators.sampling.contributions.PositionGroups;
import org.tailshare.estimators.sampling.convergence.Design;
import org.tailshare.estimators.sampling.convergence.Run;
import org.tailshare.estimators.sampling.distribution.Sampled;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Vectors;

/** The risks of parts of a sampled book, held alone or taken out. One thread uses it. */
public final class SubPortfolios {
    /** Groups are drawn in about so many tasks, as far as memory allows. */
    private static final int TASKS = 8;

    private final Run run;
    private final Design design;
    private final SeparateRuns separate;
    private final List<int[]> members;
    private final int[] groups;
    private final Optional<KnownMeans> known;

    /** Takes each position's group. */
    public SubPortfolios(Run run, SeparateRuns separate, int[] groups) {
        this.run = run;
        this.separate = separate;
        this.groups = groups;
        design = run.design;
        Buckets buckets = new Buckets(groups);
        members = IntStream.range(0, buckets.size()).mapToObj(buckets::items).toList();
        known = run.knownMeans();
        known.ifPresent(KnownMeans::byPosition);
    }

    private int[] positions(int[] coalition) {
        return Arrays.stream(coalition)
                .flatMap(group -> Arrays.stream(members.get(group)))
                .sorted()
                .toArray();
    }

    private Sampled mean(int[] positions) {
        return known.map(means -> means.of(positions)).orElse(Sampled.exact(0));
    }

    /** Returns [measure][coalition]. Single groups have little in common, so where runs can be aimed each gets its own. */
    public Figure[][] standAlone(List<int[]> coalitions) {
        int[] parts = IntStream.range(0, coalitions.size())
                .filter(at -> coalitions.get(at).length < members.size())
                .toArray();
        IntFunction<int[]> positions = at -> positions(coalitions.get(parts[at]));
        List<List<Sampled>> found;
        if (design.goals.tail() && Arrays.stream(parts).allMatch(at -> coalitions.get(at).length <= 1)) {
            found = separate.ofPositions(
                    IntStream.range(0, parts.length).mapToObj(positions).toList());
        } else {
            CommonRisks common = new CommonRisks(run, separate, design.goals.means());
            found = common.of(
                    parts.length,
                    at -> design.book.select(positions.apply(at)),
                    at -> known.map(means -> means.of(positions.apply(at))),
                    members.stream().map(design.book::select),
                    scenarios -> totals(scenarios, at -> coalitions.get(parts[at])));
        }
        return Sampled.figures(coalitions.size(), design.measures.size(), at -> {
            int place = Arrays.binarySearch(parts, at);
            return place < 0 ? run.risks.all() : found.get(place);
        });
    }

    /** Returns a coalition's losses: from its groups' if those fit in memory, and else drawn for itself. */
    private IntFunction<double[]> totals(CommonScenarios scenarios, IntFunction<int[]> coalitions) {
        if (members.size() > 8 * scenarios.mostColumns()) {
            return at -> scenarios.column(design.book.select(positions(coalitions.apply(at))));
        }
        double[][] columns = scenarios.columns(design.book, members, Optional.empty());
        return at -> {
            double[] sums = new double[scenarios.losses.length];
            Arrays.stream(coalitions.apply(at)).forEach(group -> Vectors.addTo(sums, 1, columns[group]));
            return sums;
        };
    }

    /** Returns [measure][group]: the book's risk less its risk without the group. */
    public Figure[][] incremental() {
        CommonScenarios scenarios = CommonScenarios.of(run.sample);
        Optional<Sampled> mean = known.map(any -> run.risks.givenMean());
        Increments increments = new Increments(scenarios.loss, design.measures, mean, design.options.usualPrecision());
        Increments.Pass pass =
                increments.pass(scenarios, design.impacts, PositionGroups.of(groups), known, design.workers);
        int[] large = IntStream.range(0, members.size())
                .filter(group -> !pass.isSmall(group, members.get(group), mean(members.get(group))))
                .toArray();
        int each = Math.min(scenarios.mostColumns(), large.length / TASKS + 1);
        double[][] results = large.length == 0
                ? new double[0][]
                : design.workers.gather("Leaving out each group", (large.length - 1) / each + 1, task -> {
                    int[] some = Arrays.copyOfRange(large, task * each, Math.min(large.length, (task + 1) * each));
                    return leaveOut(scenarios, increments, pass, some);
                });
        int measures = design.measures.size();
        Map<Integer, List<Sampled>> whole = new HashMap<>();
        List<Integer> far = new ArrayList<>();
        for (int at = 0; at < large.length; at++) {
            List<Sampled> own = Sampled.unpacked(
                    results[at / each], at % each * increments.measureOf.length, increments.measureOf.length);
            whole.put(large[at], own);
            if (Double.isNaN(own.get(0).value())) {
                far.add(large[at]);
            }
        }
        List<List<Sampled>> rests = separate.ofBooks(
                far.size(),
                at -> design.book.select(IntStream.range(0, groups.length)
                        .filter(position -> groups[position] != far.get(at))
                        .toArray()),
                design.goals.means(),
                run.round.scenarios());
        for (int at = 0; at < far.size(); at++) {
            List<Sampled> rest = rests.get(at);
            whole.put(
                    far.get(at),
                    Arrays.stream(increments.measureOf)
                            .mapToObj(measure -> run.risks.all().get(measure).plus(-1, rest.get(measure)))
                            .toList());
        }
        Figure[][] figures = new Figure[measures][members.size()];
        for (int group = 0; group < members.size(); group++) {
            List<Sampled> own = whole.containsKey(group) ? whole.get(group) : pass.firstOrder(group);
            for (int measure = 0; measure < measures; measure++) {
                figures[measure][group] =
                        increments.figure(measure, own, mean(members.get(group)).value());
            }
        }
        return figures;
    }

    /** Returns some groups' increments; NaN where the rest of the book needs a run of its own. */
    private double[] leaveOut(CommonScenarios scenarios, Increments increments, Increments.Pass pass, int[] some) {
        List<int[]> positions = Arrays.stream(some).mapToObj(members::get).toList();
        DrawnPrices control = new DrawnPrices(pass.pass, positions);
        double[][] columns = scenarios.columns(design.book, positions, Optional.of(control));
        List<Sampled> found = new ArrayList<>();
        for (int at = 0; at < some.length; at++) {
            int place = at;
            Sampled mean = mean(positions.get(at));
            SampledRisks rest = new SampledRisks(
                    scenarios.lossOf(scenarios.without(columns[at])),
                    design.measures,
                    known.map(any -> run.risks.givenMean().plus(-1, mean)));
            found.addAll(
                    design.goals.tail() && increments.isFarFrom(rest)
                            ? Collections.nCopies(increments.measureOf.length, Sampled.exact(Double.NaN))
                            : pass.whole(
                                    some[at],
                                    positions.get(at),
                                    rest,
                                    -1,
                                    measure -> control.of(measure, place),
                                    mean));
        }
        return Sampled.packed(found);
    }
}
