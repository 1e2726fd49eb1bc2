package org.tailshare.estimators.sampling.convergence;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.aiming.Aim;
import org.tailshare.estimators.sampling.distribution.Sampled;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.BookDraws;
import org.tailshare.numerics.units.KeyedBook;

/** Holds a sample against what is known without it. The batches all share one proposal, so they cannot show what it misses. */
public final class Doubts {
    /** With fewer effective scenarios behind a measure, the batches' errors are themselves rough. */
    public static final double FEWEST_EFFECTIVE = 200;

    /** With fewer than this beyond a level, they mean nothing. */
    private static final double FEWEST_USABLE = 10;

    /** A figure that is this many errors from its known value is not noise. */
    private static final double ALARM = 5;

    private static final double GROWTH = 4;
    private static final int FEWEST_HITS = 5;

    private Doubts() {}

    static List<Doubt> ofEffectiveScenarios(SampledRisks risks) {
        double fewest = risks.fewestEffective();
        boolean isGrave = Arrays.stream(MeasureForm.levels(risks.measures))
                .anyMatch(level ->
                        risks.sample.atoms.effectiveScenarios(risks.distribution.quantileAtom(level)) < FEWEST_USABLE);
        return fewest >= FEWEST_EFFECTIVE
                ? List.of()
                : List.of(new Doubt(
                        FEWEST_EFFECTIVE / fewest,
                        isGrave,
                        String.format(
                                Locale.ROOT,
                                "The tail rests on only %.0f effective scenarios, so %s. Draw more.",
                                fewest,
                                isGrave ? "its figures would be unreliable" : "its standard errors are rough")));
    }

    /** The total and the sum of the contributions with own outcomes integrated out estimate the same thing. */
    public static List<Doubt> ofGaps(SampledRisks risks, List<Sampled> gaps) {
        return IntStream.range(0, gaps.size())
                .filter(measure -> {
                    Sampled total = risks.risk(risks.measures.get(measure));
                    return Math.abs(gaps.get(measure).value())
                            > ALARM * gaps.get(measure).error() + total.error() + 1e-3 * Math.abs(total.value());
                })
                .mapToObj(measure -> new Doubt(
                        GROWTH,
                        true,
                        String.format(
                                Locale.ROOT,
                                "For measure %d, the loans' own default probabilities give a total that differs from the sample's by %.3g, far beyond its error. Some defaults are drawn too seldom, so the figures would be unreliable. Draw more.",
                                measure + 1,
                                gaps.get(measure).value())))
                .toList();
    }

    /** Returns what the sample has missed. A fitted proposal has been tried against every way to lose already. */
    static List<Doubt> ofMissedLosses(Run run) {
        Design design = run.design;
        Optional<String> missed = design.goals.tail() || !Aim.isPossible(design.book.book)
                ? Optional.empty()
                : new Aim(
                                new Impacts(design.book.byObligors()),
                                design.measures,
                                design.options.randomness(),
                                design.workers)
                        .missedBy(run.risks);
        return missed.or(() -> unseenPosition(run)).stream()
                .map(cause -> new Doubt(
                        GROWTH,
                        true,
                        "The sample holds less than is known to come from " + cause
                                + ", so the tail would be understated and its errors unreliable. "
                                + (design.goals.tail()
                                        ? "Draw more, or use an exact estimator."
                                        : "Draw more, or use auto.")))
                .toList();
    }

    /** A model that shows no obligors does not say how large a name is. One that is hardly ever drawn may put its whole mean in the tail. */
    private static Optional<String> unseenPosition(Run run) {
        OptionalDouble least = run.risks.measures.stream()
                .filter(measure -> measure.level().isPresent() && !measure.isQuantile())
                .mapToDouble(measure ->
                        run.risks.risk(measure).error() * (1 - measure.level().orElseThrow()))
                .min();
        KeyedBook book = run.design.book;
        if (book.obligors() > 0 || least.isEmpty() || run.means.isEmpty()) {
            return Optional.empty();
        }
        double[] means = run.means.get().byPosition();
        BatchSchedule schedule = run.sample.schedule();
        double[] hits = run.design.workers.sum("Checking the sample", schedule.tasks(), task -> {
            double[] own = new double[means.length];
            BatchSchedule.forEachBlock(
                    schedule.indices(task),
                    (indices, first) -> BookDraws.forEachScenario(
                            run.sample.block(schedule.batch(task), indices).draws(book), (losses, s) -> {
                                for (int entry = 0; entry < losses.size(); entry++) {
                                    own[losses.position(entry)] += losses.amount(entry) == 0 ? 0 : 1;
                                }
                            }));
            return own;
        });
        double[] unseen = new double[means.length];
        Arrays.setAll(unseen, position -> hits[position] < FEWEST_HITS ? means[position] - least.orElseThrow() : 0);
        return Arrays.stream(Vectors.highest(1, unseen))
                .mapToObj(position -> "row " + (position + 1))
                .findFirst();
    }
}
