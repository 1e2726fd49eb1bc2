package org.tailshare.benchmarks.calibration.units;

/** The kinds of book, each with the fineness that its truth needs, and the accuracy that this gives. */
public enum Kind {
    /** Given the factors, a fixed LGD leaves atoms, which a lattice must be fine enough to follow as they move. */
    FRYE_JACOBS(256, 0.005, 0.25, 2e-5),
    RANDOM_FRYE_JACOBS(80, 0.25, 0.4, 2e-5),
    LGD_RHO(80, 0.25, 0.4, 2e-5),
    HORIZON(1, 0.125, 0.25, 2e-7),
    GUARANTEES(1, 0.1, 0.2, 2e-7),
    SENIOR_TRANCHES(1, 0.1, 0.2, 2e-7),
    MANY_POOLS(1, 0.1, 0.125, 2e-7),
    MANY_FACTORS(1, 0.08, 0.1, 2e-7),
    SINGLE_LOANS(1, 0.1, 0.25, 2e-7);

    /** The lattice's points to a unit of money. With one, it holds the losses exactly. */
    final int points;

    final double sectorStep;
    final double globalStep;
    final double accuracy;

    Kind(int points, double sectorStep, double globalStep, double accuracy) {
        this.points = points;
        this.sectorStep = sectorStep;
        this.globalStep = globalStep;
        this.accuracy = accuracy;
    }

    boolean isContinuous() {
        return points > 1;
    }
}
