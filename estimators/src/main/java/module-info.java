import org.jspecify.annotations.NullMarked;

/** Risk measures, and the estimators that compute them. */
@NullMarked
@SuppressWarnings("requires-automatic") // commons-math3 has no descriptor
module org.tailshare.estimators {
    requires org.tailshare.api;
    requires org.tailshare.numerics;
    requires commons.math3;
    requires static org.jspecify;

    provides org.tailshare.api.RiskMeasure with
            org.tailshare.estimators.measures.ExpectedLoss,
            org.tailshare.estimators.measures.StandardDeviation,
            org.tailshare.estimators.measures.ValueAtRisk,
            org.tailshare.estimators.measures.ExpectedShortfall,
            org.tailshare.estimators.measures.TailConditionalExpectation,
            org.tailshare.estimators.measures.EconomicCapital,
            org.tailshare.estimators.measures.Spectral,
            org.tailshare.estimators.measures.Haezendonck;
    provides org.tailshare.api.Estimator with
            org.tailshare.estimators.auto.Auto,
            org.tailshare.estimators.sampling.MonteCarlo,
            org.tailshare.estimators.sampling.ImportanceSampling,
            org.tailshare.estimators.conditional.Convolution,
            org.tailshare.estimators.conditional.ConditionalNormal,
            org.tailshare.estimators.exact.Exact,
            org.tailshare.estimators.conditional.Saddlepoint,
            org.tailshare.estimators.analytic.Asrf,
            org.tailshare.estimators.analytic.GranularityAdjustment,
            org.tailshare.estimators.analytic.Pykhtin,
            org.tailshare.estimators.analytic.DiversificationFactor;
}
