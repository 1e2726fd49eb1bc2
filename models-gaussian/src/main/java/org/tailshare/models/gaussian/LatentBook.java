package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tailshare.api.Factors;

/** A portfolio as the latent factor models see it. The arrays, one entry a position, are never changed. */
final class LatentBook {
    final LinkFunction link;
    final Factors factors;
    final double[][] correlation;
    final List<Cohort> cohorts;
    final int[] cohort;
    final int[] obligor;
    final double[] count;
    final Exposures exposures;
    final Recoveries recoveries;

    /** The way from the book of one year to this one, if it has a horizon. */
    final Optional<DefaultTimes> times;

    LatentBook(
            LinkFunction link,
            Factors factors,
            double[][] correlation,
            List<Cohort> cohorts,
            int[] cohort,
            int[] obligor,
            double[] count,
            Exposures exposures,
            Recoveries recoveries,
            Optional<DefaultTimes> times) {
        this.times = times;
        this.recoveries = recoveries;
        this.link = link;
        this.factors = factors;
        this.correlation = correlation;
        this.cohorts = List.copyOf(cohorts);
        this.cohort = cohort;
        this.obligor = obligor;
        this.count = count;
        this.exposures = exposures;
    }

    LatentBook with(Recoveries moving) {
        return new LatentBook(link, factors, correlation, cohorts, cohort, obligor, count, exposures, moving, times);
    }

    int positions() {
        return cohort.length;
    }

    /** Returns the number of the factor MIXING, which is last where there is one. */
    int mixingFactor() {
        return factors.size() - 1;
    }

    /** Returns the multiplier m of the cuts in one scenario. */
    double multiplier(double[] scenario) {
        return link.mixing().isPresent() ? link.mixing().get().applyAsDouble(scenario[mixingFactor()]) : 1;
    }

    /** Returns the multiplier m of the cuts in each scenario of a block. */
    double[] multipliers(double[][] block, int scenarios) {
        double[] multipliers = new double[scenarios];
        Arrays.fill(multipliers, 1);
        link.mixing()
                .ifPresent(mixing -> Arrays.setAll(multipliers, s -> mixing.applyAsDouble(block[mixingFactor()][s])));
        return multipliers;
    }
}
