package org.tailshare.api;

import java.util.BitSet;
import java.util.function.Function;

/** Capability: the model knows its expected loss given any set of its factors. Factor attribution uses it. */
public interface Projections {
    /** Returns the factors that a position's loss is drawn from directly; correlation with others does not count. */
    BitSet support(int position);

    /**
     * Returns the map from a set of factors to E[X | those factors], where X is the summed loss of some positions. The
     * result must not read the other factors; for the empty set it is the constant E[X]. The map may be called from
     * several threads.
     */
    Function<BitSet, FactorFunction> project(int[] positions);
}
