package org.tailshare.estimators.sampling.comparisons;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Conditioning;
import org.tailshare.api.Distribution;
import org.tailshare.api.Factors;
import org.tailshare.api.Workers;
import org.tailshare.estimators.sampling.aiming.SamplingGoals;
import org.tailshare.estimators.sampling.convergence.Design;
import org.tailshare.estimators.sampling.convergence.Doubt;
import org.tailshare.estimators.sampling.convergence.Round;
import org.tailshare.estimators.sampling.convergence.StoppingRule;
import org.tailshare.estimators.sampling.distribution.Sampled;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.KeyedBook;

/** Measures losses that a common sample does not serve, each by a run that is aimed at itself. One thread uses it. */
public final class SeparateRuns {
    /** A run's precision over the job's, which leaves room for the other term of a difference. */
    private static final double PRECISION = 0.7;

    private final Design main;
    private final Consumer<Doubt> doubts;

    /** By positions. They serve every round, so they keep their doubts. */
    private final Map<List<Integer>, double[]> kept;

    private SeparateRuns(Design main, Consumer<Doubt> doubts, Map<List<Integer>, double[]> kept) {
        this.main = main;
        this.doubts = doubts;
        this.kept = kept;
    }

    public SeparateRuns(Design main, Consumer<Doubt> doubts) {
        this(main, doubts, new HashMap<>());
    }

    /** Returns the same for the next round. */
    public SeparateRuns reportingTo(Consumer<Doubt> others) {
        return new SeparateRuns(main, others, kept);
    }

    /** Returns the risks of some sets of positions, each to the job's precision. */
    List<List<Sampled>> ofPositions(List<int[]> sets) {
        List<List<Integer>> keys =
                sets.stream().map(set -> Arrays.stream(set).boxed().toList()).toList();
        int[] open = IntStream.range(0, keys.size())
                .filter(set -> !kept.containsKey(keys.get(set)))
                .toArray();
        double[][] found = run(open.length, at -> main.book.select(sets.get(open[at])), main.goals.means(), 0);
        IntStream.range(0, open.length).forEach(at -> kept.put(keys.get(open[at]), found[at]));
        return keys.stream().map(kept::get).map(this::read).toList();
    }

    /** Returns the risks of some books, each from at least some scenarios. */
    List<List<Sampled>> ofBooks(int books, IntFunction<KeyedBook> book, boolean means, long scenarios) {
        return Arrays.stream(run(books, book, means, scenarios)).map(this::read).toList();
    }

    /** A result ends with 0 if it is trusted, 1 if its errors are rough, and 2 if it is unreliable. */
    private double[][] run(int books, IntFunction<KeyedBook> book, boolean means, long scenarios) {
        return books == 0
                ? new double[0][]
                : main.workers.gather("Measuring parts alone", books, number -> {
                    KeyedBook own = book.apply(number);
                    Optional<Distribution> exact = SingleObligorLoss.of(own.byObligors(), main.measures);
                    if (exact.isPresent()) {
                        return packed(
                                main.weightings().stream()
                                        .map(measure ->
                                                Sampled.exact(exact.get().risk(measure.weights(exact.get()))))
                                        .toList(),
                                List.of());
                    }
                    Design design = Design.unaimed(
                                    onOwnVariables(own.byObligors()),
                                    main.weightings(),
                                    SamplingGoals.aimed(Set.of(), means),
                                    main.options.finer(PRECISION),
                                    Workers.SEQUENTIAL)
                            .fitted(0);
                    StoppingRule rule = StoppingRule.settle(Round.first(design).withAtLeast((double) scenarios));
                    return packed(rule.run().risks.all(), rule.doubts());
                });
    }

    /** Returns a book whose factors are made from no more variables than it depends on. The other factors copy the first variable. */
    private static KeyedBook onOwnVariables(KeyedBook book) {
        Factors factors = book.book.factors();
        if (book.hasRules()
                || factors.dimension() < 2
                || IntStream.range(0, book.book.roots()).anyMatch(root -> book.obligorOf(root) < 0)) {
            return book;
        }
        BitSet support = new BitSet();
        IntStream.range(0, book.book.roots()).forEach(root -> support.or(book.support(root)));
        if (support.isEmpty() || support.cardinality() >= factors.dimension()) {
            return book;
        }
        Conditioning law = new Conditioning(factors.correlations());
        support.stream().forEach(law::reveal);
        double[][] root = new double[factors.size()][law.steps()];
        for (int factor = 0; factor < root.length; factor++) {
            for (int step = 0; step < law.steps(); step++) {
                root[factor][step] = support.get(factor) ? law.response(step, factor) : step == 0 ? 1 : 0;
            }
        }
        return book.with(book.book.over(Factors.correlated(factors.names(), root)));
    }

    private static double[] packed(List<Sampled> risks, List<Doubt> raised) {
        return Vectors.concatenate(Sampled.packed(risks), new double[] {
            raised.stream().mapToInt(doubt -> doubt.isGrave() ? 2 : 1).max().orElse(0)
        });
    }

    private List<Sampled> read(double[] result) {
        double doubt = result[result.length - 1];
        if (doubt > 0) {
            doubts.accept(new Doubt(
                    1,
                    doubt > 1,
                    "The tail of some part, held alone, rests on too few scenarios, so "
                            + (doubt > 1 ? "its figures would be unreliable" : "its standard errors are rough")
                            + ". Draw more."));
        }
        return Sampled.unpacked(result, 0, main.measures.size());
    }
}
