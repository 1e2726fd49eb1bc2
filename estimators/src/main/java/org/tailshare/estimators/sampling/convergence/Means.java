package org.tailshare.estimators.sampling.convergence;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Book;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.estimators.common.ExpectedLosses;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.contributions.KnownMeans;
import org.tailshare.estimators.sampling.contributions.PositionGroups;
import org.tailshare.estimators.sampling.contributions.Split;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.Sampled;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.KeyedBook;

/**
 * The expected losses of a book's positions. One without a rule has its model's, which is exact. Those with rules get a run of their
 * own, since their means may come from elsewhere than the book's tail does. One thread uses it, until {@link #byPosition} has
 * returned.
 */
public final class Means implements KnownMeans {
    /** That run has this share of the main one's scenarios. A mean needs fewer than a tail. */
    private static final double SHARE = 0.25;

    private final Design design;
    private final long scenarios;
    private final int[] plain;
    private final int[] ruled;
    private final ExpectedLosses exact;

    /** Whether the rows are wanted anyway, so that their sum can stand for the noisier total. */
    private final boolean sumsRows;

    private @Nullable LossSample sample;
    private @Nullable Sampled total;
    private double[] values = new double[0];
    private List<Sampled> ofRuled = List.of();

    Means(Design design, long ofMainRun) {
        this.design = design;
        scenarios = Math.max(Math.min(ofMainRun, SamplingOptions.FIRST_ROUND), (long) (SHARE * ofMainRun));
        Book book = design.book.book;
        plain = IntStream.range(0, book.positions())
                .filter(position -> !book.hasRule(position))
                .toArray();
        ruled = IntStream.range(0, book.positions()).filter(book::hasRule).toArray();
        exact = ExpectedLosses.of(book.base()
                        .select(Arrays.stream(plain).map(book::root).toArray())
                        .scaled(Arrays.stream(plain).mapToDouble(book::scale).toArray()))
                .orElseThrow();
        sumsRows = !Collections.disjoint(design.goals.needs(), Set.of(Need.POSITIONS, Need.SUB_PORTFOLIOS))
                && MeasureForm.useMean(design.measures);
    }

    static boolean canBeKnown(KeyedBook book) {
        return ExpectedLosses.of(book.book.base()).isPresent();
    }

    /** Returns the book's expected loss. */
    public Sampled total() {
        if (total == null) {
            total = sumsRows
                    ? of(IntStream.range(0, plain.length + ruled.length).toArray())
                    : Sampled.exact(exact.of(IntStream.range(0, plain.length).toArray()))
                            .plus(
                                    1,
                                    ruled.length == 0
                                            ? Sampled.exact(0)
                                            : risks().risk(rules().measures.get(0)));
        }
        return total;
    }

    private Design rules() {
        return design.ofRules(ruled);
    }

    private LossSample sample() {
        if (sample == null) {
            sample = rules().draw(scenarios, Optional.empty());
        }
        return sample;
    }

    private SampledRisks risks() {
        return new SampledRisks(sample().loss, rules().measures, Optional.empty());
    }

    @Override
    public double[] byPosition() {
        if (values.length == 0) {
            double[] all = new double[plain.length + ruled.length];
            double[] ofPlain = plain.length == 0 ? all : exact.byPosition(design.workers);
            IntStream.range(0, plain.length).forEach(at -> all[plain[at]] = ofPlain[at]);
            if (ruled.length > 0) {
                Parts each = PositionGroups.of(IntStream.range(0, ruled.length).toArray());
                Split split = rules().pass(risks())
                        .split(sample(), List.of(each), !sumsRows, Optional.empty(), design.workers);
                ofRuled = IntStream.range(0, ruled.length)
                        .mapToObj(at -> split.sampled(0, at))
                        .toList();
                IntStream.range(0, ruled.length)
                        .forEach(at -> all[ruled[at]] = ofRuled.get(at).value());
            }
            values = all;
        }
        return values;
    }

    @Override
    public Sampled of(int[] positions) {
        double[] all = byPosition();
        double sum = 0;
        double[] deviations = new double[BatchSchedule.BATCHES];
        for (int position : positions) {
            sum += all[position];
            int at = Arrays.binarySearch(ruled, position);
            if (at >= 0) {
                Vectors.addTo(deviations, 1, ofRuled.get(at).deviations());
            }
        }
        return new Sampled(sum, deviations);
    }

    @Override
    public double[] deviations(int batch) {
        double[] deviations = new double[ruled.length == 0 ? 0 : values.length];
        for (int at = 0; at < ruled.length; at++) {
            deviations[ruled[at]] = ofRuled.get(at).deviations()[batch];
        }
        return deviations;
    }
}
