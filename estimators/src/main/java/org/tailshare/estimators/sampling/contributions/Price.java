package org.tailshare.estimators.sampling.contributions;

import org.tailshare.estimators.sampling.distribution.WeightCurves;

/** The weight that a unit of a part's loss X gets, where the book with it loses L. */
public enum Price {
    /** w(L), which gives Euler's contributions. */
    EULER,

    /** The mean of w from L − X to L, which gives the part's increment to first order in its chance. */
    SECANT;

    /** Returns the weight under one row, given the pieces of the two losses. */
    double of(WeightCurves curves, int row, int piece, double with, int otherPiece, double without) {
        return switch (this) {
            case EULER -> curves.weight(piece, row, with);
            case SECANT -> curves.mean(row, piece, with, otherPiece, without);
        };
    }
}
