package org.tailshare.runner.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.tailshare.api.Factors;
import org.tailshare.api.Table;
import org.tailshare.api.Workers;
import org.tailshare.runner.plan.Log;

/** Simulates histories from the Gaussian model, and fits them. */
record Histories(int periods, List<Double> pds, List<Double> rhos, double factorCorrelation, int obligors) {
    /** With no obligors the pools are infinite. */
    Table draw(long seed, boolean asRates) {
        Well19937c random = new Well19937c(seed);
        List<List<Object>> rows = new ArrayList<>();
        for (int period = 0; period < periods; period++) {
            double shared = random.nextGaussian();
            for (int sector = 0; sector < rhos.size(); sector++) {
                double factor = Math.sqrt(factorCorrelation) * shared
                        + Math.sqrt(1 - factorCorrelation) * random.nextGaussian();
                for (int rating = 0; rating < pds.size(); rating++) {
                    double pd = conditionalPd(pds.get(rating), rhos.get(sector), factor);
                    double defaults = obligors == 0 ? 0 : new BinomialDistribution(random, obligors, pd).sample();
                    rows.add(
                            asRates
                                    ? List.of(
                                            period,
                                            "S" + sector,
                                            "R" + rating,
                                            obligors == 0 ? pd : defaults / obligors)
                                    : List.of(period, "S" + sector, "R" + rating, obligors, defaults));
                }
            }
        }
        return Table.of(
                "history",
                asRates
                        ? List.of("period", "sector", "rating", "rate")
                        : List.of("period", "sector", "rating", "obligors", "defaults"),
                rows);
    }

    static double conditionalPd(double pd, double rho, double factor) {
        return Factors.probability((Factors.quantile(pd) - Math.sqrt(rho) * factor) / Math.sqrt(1 - rho));
    }

    /** Reads lines that are parted by semicolons. */
    static Table table(String text) {
        List<List<String>> lines = Arrays.stream(text.split(";", -1))
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        return Table.of("history", lines.get(0), lines.subList(1, lines.size()));
    }

    static History read(Table table) {
        return HistoryReader.read(table, Optional.empty(), new Log());
    }

    static FittedModel fit(Table table) {
        return new Fitter(table, Optional.empty(), false).fit(Workers.SEQUENTIAL);
    }
}
