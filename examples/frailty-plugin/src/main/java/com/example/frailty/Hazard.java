package com.example.frailty;

import org.tailshare.api.Factors;

/** Given its sector's frailty V, a loan survives with probability exp(−steady − frail·V). */
record Hazard(int sector, double pd, double steady, double frail) {
    /** V is gamma with shape 1, so E[exp(−frail·V)] = 1 / (1 + frail), and these two give the right PD. */
    static Hazard of(int sector, double pd, double weight) {
        double whole = -Math.log1p(-pd);
        return new Hazard(sector, pd, (1 - weight) * whole, Math.expm1(weight * whole));
    }

    /** Turns a standard normal factor into a frailty. A low factor is a bad year. */
    static double frailty(double factor) {
        return -Math.log(Factors.probability(factor));
    }

    double probability(double frailty) {
        return -Math.expm1(-steady - frail * frailty);
    }
}
