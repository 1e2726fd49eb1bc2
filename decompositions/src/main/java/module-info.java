import org.jspecify.annotations.NullMarked;

/** Allocation of risk to positions, and its attribution to factors. */
@NullMarked
module org.tailshare.decompositions {
    requires org.tailshare.api;
    requires org.tailshare.numerics;
    requires static org.jspecify;

    provides org.tailshare.api.Decomposition with
            org.tailshare.decompositions.positions.Euler,
            org.tailshare.decompositions.factors.Hoeffding,
            org.tailshare.decompositions.factors.LinearFactorTerms;
}
