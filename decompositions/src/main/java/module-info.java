import org.jspecify.annotations.NullMarked;

/** Allocation of risk to positions, and its attribution to factors. */
@NullMarked
module org.tailshare.decompositions {
    requires org.tailshare.api;
    requires org.tailshare.numerics;
    requires static org.jspecify;

    provides org.tailshare.api.Decomposition with
            org.tailshare.decompositions.positions.Euler,
            org.tailshare.decompositions.positions.StandAlone,
            org.tailshare.decompositions.positions.Incremental,
            org.tailshare.decompositions.positions.ProRata,
            org.tailshare.decompositions.positions.Shapley,
            org.tailshare.decompositions.factors.Hoeffding,
            org.tailshare.decompositions.factors.TimeSlices,
            org.tailshare.decompositions.factors.FactorStandAlone,
            org.tailshare.decompositions.factors.FactorIncremental,
            org.tailshare.decompositions.factors.FactorShapley,
            org.tailshare.decompositions.factors.FrozenMargins,
            org.tailshare.decompositions.factors.Taylor,
            org.tailshare.decompositions.factors.Sensitivity,
            org.tailshare.decompositions.factors.LinearFactorTerms;
}
