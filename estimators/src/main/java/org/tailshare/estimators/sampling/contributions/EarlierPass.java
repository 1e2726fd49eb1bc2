package org.tailshare.estimators.sampling.contributions;

import java.util.Optional;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.distribution.Perturbation;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;

/**
 * A pass over the first scenarios of a sample, which a later pass need not go through again. It used its own sample's weights. Their
 * change since is mostly a {@link Perturbation}, whose effect on each part it has measured, so that is added.
 *
 * @param share its share of the later sample's scenarios
 * @param scores by measure, how many standard errors of that perturbation the later sample lies away
 * @param shrinkings by measure, the later standard error of that perturbation over the earlier one
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record EarlierPass(BatchSums layout, double[] result, double share, double[] scores, double[] shrinkings) {
    /** A window's effect goes with its width squared, and stays what the earlier pass measured. So the width may change only this much. */
    private static final double LIKE = 1.25;

    /** Returns a pass as a later one can use it; or nothing if it kept too little, or if the weights may have jumped. */
    static Optional<EarlierPass> of(BatchSums layout, double[] result, PassRows later) {
        PassRows rows = layout.rows;
        SampledRisks risks = rows.risks;
        boolean serves = layout.isKept && risks.sample.scenarios <= later.risks.sample.scenarios;
        double[] scores = new double[rows.measures];
        double[] shrinkings = new double[rows.measures];
        for (int number = 0; number < scores.length && serves; number++) {
            MeasureForm measure = risks.measures.get(number);
            scores[number] = measure.isMean()
                    ? 0
                    : risks.perturbation(measure).score(risks.distribution, later.risks.distribution);
            double error = risks.perturbation(measure).error;
            shrinkings[number] =
                    error > 0 ? later.risks.perturbation(later.risks.measures.get(number)).error / error : 1;
            serves = Math.abs(scores[number]) <= Perturbation.REACH
                    && (measure.level().isEmpty() || risks.step(measure).isEmpty());
            int variants = rows.variants.get(number).size();
            serves &= variants == later.variants.get(number).size();
            if (variants > 0) {
                double level = measure.level().orElseThrow();
                serves &= risks.isAveraged(measure)
                        && later.risks.isAveraged(measure)
                        && Math.abs(Math.log(risks.distribution.bandwidth(level)
                                        / later.risks.distribution.bandwidth(level)))
                                <= Math.log(LIKE);
            }
        }
        return serves
                ? Optional.of(new EarlierPass(
                        layout,
                        result,
                        risks.sample.scenarios / (double) later.risks.sample.scenarios,
                        scores,
                        shrinkings))
                : Optional.empty();
    }

    /** Returns how many of a task's first scenarios it has been through. */
    int covers(BatchSchedule schedule, int task) {
        return Math.max(0, layout.schedule.batchSize(schedule.batch(task)) - schedule.first(task));
    }
}
