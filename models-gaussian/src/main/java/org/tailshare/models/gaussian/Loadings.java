package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.Faults;
import org.tailshare.numerics.Numbering;

/**
 * Each row's loadings, from its beta columns or from its rho and sector.
 *
 * @param names every factor, in order
 * @param added the factors that the model brings itself, independent of the rest unless a matrix lists them
 * @param rows the loadings of each row
 */
record Loadings(List<String> names, Set<String> added, List<Loading> rows) {
    private static final String GLOBAL = "GLOBAL";
    private static final String MIXING = "MIXING";
    private static final String ONLY_SECTOR = "ECONOMY";
    static final int MOST_FACTORS = 2000;
    static final Loading NONE = Loading.of(new int[0], new double[0]);

    static Loadings read(
            Table portfolio,
            Settings settings,
            LinkFunction link,
            List<RatingProbabilities> grades,
            Diagnostics diagnostics,
            Faults faults) {
        Numbering<String> names = Numbering.ignoringCase();
        Set<String> added = new HashSet<>();
        boolean global = settings.has(LatentInputs.GLOBAL_RHO);
        if (global) {
            names.add(GLOBAL);
            added.add(GLOBAL);
        }
        Map<String, Column> betaColumns = LatentInputs.BETA.members(portfolio);
        int[] betaFactors = betaColumns.keySet().stream().mapToInt(names::add).toArray();
        // BookReader has checked them, and Column.numbers would do so again.
        BetaColumns betas = new BetaColumns(
                portfolio.rows(),
                betaFactors,
                betaColumns.values().stream()
                        .map(column -> portfolio.numbers(column.name()))
                        .toArray(double[][]::new));
        boolean anyRho = link.hasAssetReturn() && (portfolio.has("rho") || settings.has(LatentInputs.DEFAULT_RHO));
        if (betaColumns.isEmpty() && !anyRho) {
            faults.add(new Fault(
                    portfolio.place(Table.HEADER, ""),
                    link.hasAssetReturn()
                            ? "no loadings are given. Add a column 'rho' or columns such as 'beta.Economy', or give the model a rho."
                            : "no loadings are given. Add a column such as 'beta.Economy' for each factor."));
            return new Loadings(List.of(ONLY_SECTOR), Set.of(ONLY_SECTOR), Collections.nCopies(portfolio.rows(), NONE));
        }
        double[] rhos = anyRho
                ? LatentInputs.RHO.numbers(portfolio)
                : DoubleStream.generate(() -> Double.NaN)
                        .limit(portfolio.rows())
                        .toArray();
        boolean bySector = anyRho && portfolio.has("sector");
        List<String> sectors = bySector ? LatentInputs.SECTOR.text(portfolio) : List.of();
        Map<String, Double> rhoBySector = rhoBySector(settings);
        Map<String, Integer> factorOfSector = new HashMap<>();
        Function<String, Integer> newFactor = names::add;
        BitSet sectorsUsed = new BitSet();
        double globalRho = global ? settings.number(LatentInputs.GLOBAL_RHO) : 0;
        List<Loading> rows = new ArrayList<>(portfolio.rows());
        int defaulted = 0;
        for (int row = 0; row < portfolio.rows(); row++) {
            Loading own = betas.of(row);
            if (own != null) {
                if (!Double.isNaN(rhos[row]) || global) {
                    faults.add(new Fault(
                            portfolio.place(row, ""),
                            "beta columns replace rho and global-rho. Use one or the other."));
                }
                rows.add(own);
                continue;
            }
            defaulted += Double.isNaN(rhos[row]) ? 1 : 0;
            String sector = bySector ? sectors.get(row) : ONLY_SECTOR;
            double rho = !Double.isNaN(rhos[row])
                    ? rhos[row]
                    : rhoBySector.getOrDefault(
                            sector, defaultRho(settings, grades.get(row).pd()));
            Loading loading = NONE;
            if (Double.isNaN(rho) && !rhoBySector.isEmpty()) {
                faults.add(
                        portfolio.place(row, bySector ? "sector" : ""),
                        "the model's rho has no entry for the sector '" + sector + "'. Add one; it has "
                                + String.join(", ", rhoBySector.keySet()) + ".");
            } else if (rho == 1) {
                faults.add(
                        portfolio.place(row, "rho"),
                        "rho 1 leaves the obligor no risk of its own. Lower it; for a matrix of correlations between obligors, give the model obligor-correlation.");
            } else if (Double.isNaN(rho)) {
                faults.add(new Fault(
                        portfolio.place(row, anyRho ? "rho" : ""),
                        "the row has no loadings. Give its rho or its betas; 0 is allowed."));
            } else if (rho < globalRho) {
                faults.add(new Fault(
                        portfolio.place(row, "rho"),
                        "rho " + Range.format(rho)
                                + " is below global-rho, which is a part of it. Raise rho or lower global-rho."));
            } else if (sector.isEmpty() || (global && sector.equalsIgnoreCase(GLOBAL))) {
                faults.add(new Fault(
                        portfolio.place(row, "sector"), "name the row's sector. With global-rho it cannot be GLOBAL."));
            } else {
                int factor = factorOfSector.computeIfAbsent(sector, newFactor);
                loading = Loading.of(
                        new int[] {0, factor}, new double[] {Math.sqrt(globalRho), Math.sqrt(rho - globalRho)});
                if (rho > 0) {
                    sectorsUsed.set(factor);
                }
            }
            rows.add(loading);
        }
        if (sectorsUsed.cardinality() > 1 && !global && !settings.isGiven(LatentInputs.FACTOR_CORRELATION)) {
            diagnostics.doubt(Doubt.at(
                            portfolio.place(Table.HEADER, "sector"),
                            "the job gives no correlation between the " + sectorsUsed.cardinality()
                                    + " sectors, and independent ones would lower the tail a lot.")
                    .orSetting(
                            "any two have this one, or another from 0 to 1",
                            settings,
                            LatentInputs.FACTOR_CORRELATION,
                            0.5)
                    .orIgnore("the column only describes the loans", portfolio, List.of("sector")));
        }
        if (!bySector && betaColumns.isEmpty()) {
            Stream.of(LatentInputs.FACTOR_CORRELATION, LatentInputs.GLOBAL_RHO)
                    .filter(setting -> settings.is(setting, Parameter.Type.NUMBER) && settings.number(setting) != 0)
                    .forEach(
                            setting -> diagnostics.doubt(
                                    Doubt.ofIdleSetting(settings, setting, "there is no column sector")
                                            .orElse(
                                                    "If another header has the sectors, name it in the portfolio's columns, as in {sector: Branch}.")));
        }
        List<String> idle = rhoBySector.keySet().stream()
                .filter(sector -> names.find(sector) < 0)
                .toList();
        if (!idle.isEmpty()) {
            diagnostics.note("No row is in these sectors of the model's rho: " + String.join(", ", idle) + ".");
        }
        if (settings.has(LatentInputs.DEFAULT_RHO) && defaulted == 0) {
            List<String> own = Stream.concat(
                            Stream.of("rho").filter(portfolio::has),
                            betaColumns.values().stream().map(Column::name))
                    .toList();
            diagnostics.doubt(
                    Doubt.ofIdleSetting(settings, LatentInputs.DEFAULT_RHO, "every row has loadings of its own")
                            .orIgnore("it should hold for every row", portfolio, own));
        }
        return new Loadings(names.values(), added, rows);
    }

    /** Returns these loadings with the model's mixing variable, if it has one, as the last factor. */
    Loadings completed(Table portfolio, LinkFunction link, Faults faults) {
        List<String> all = new ArrayList<>(names);
        Set<String> own = new HashSet<>(added);
        if (link.mixing().isPresent()) {
            if (names.stream().anyMatch(MIXING::equalsIgnoreCase)) {
                faults.add(
                        portfolio.place(Table.HEADER, ""),
                        "MIXING is the name of the model's mixing variable. Rename the sector or factor.");
            } else {
                all.add(MIXING);
                own.add(MIXING);
            }
        }
        if (all.size() > MOST_FACTORS) {
            throw new InputException(
                    portfolio.place(Table.HEADER, ""),
                    "there are " + all.size() + " factors, and the limit is " + MOST_FACTORS + ". Merge sectors.");
        }
        return new Loadings(all, own, rows);
    }

    private static Map<String, Double> rhoBySector(Settings settings) {
        Map<String, Double> bySector = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        if (settings.is(LatentInputs.DEFAULT_RHO, Parameter.Type.NUMBERS)) {
            settings.numbers(LatentInputs.DEFAULT_RHO).forEach((sector, rho) -> {
                if (bySector.put(sector, rho) != null) {
                    throw new InputException(
                            settings.place(LatentInputs.DEFAULT_RHO),
                            "the sector " + sector + " is given twice. Keep one.");
                }
            });
        }
        return bySector;
    }

    private static double defaultRho(Settings settings, double pd) {
        if (settings.is(LatentInputs.DEFAULT_RHO, Parameter.Type.CHOICE)) { // The Basel IRB function for corporates
            double weight = Math.expm1(-50 * pd) / Math.expm1(-50);
            return 0.12 * weight + 0.24 * (1 - weight);
        }
        return settings.is(LatentInputs.DEFAULT_RHO, Parameter.Type.NUMBER)
                ? settings.number(LatentInputs.DEFAULT_RHO)
                : Double.NaN;
    }
}
