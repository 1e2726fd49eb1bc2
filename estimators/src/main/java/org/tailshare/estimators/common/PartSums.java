package org.tailshare.estimators.common;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.numerics.Vectors;

/** The running contributions of several sets of {@link Parts} under several weightings. One thread uses it. */
public final class PartSums {
    private final List<Parts> parts;
    /** As [table][weighting][part]. */
    private final double[][][] sums;

    private final int weightings;
    private final boolean wantsPositions;

    /** Starts every sum at zero. */
    public PartSums(List<Parts> parts, int weightings) {
        this.parts = parts;
        this.weightings = weightings;
        sums = parts.stream().map(table -> new double[weightings][table.size()]).toArray(double[][][]::new);
        wantsPositions = parts.stream().anyMatch(table -> table.needs().contains(Need.POSITIONS));
    }

    /** Returns whether any part is made from positions. */
    public boolean wantsPositions() {
        return wantsPositions;
    }

    /** Returns whether any part is a function of the factors. */
    public boolean wantsScenarios() {
        return parts.stream().anyMatch(PartSums::readsFactors);
    }

    /** Returns whether some parts are functions of the factors. */
    public static boolean readsFactors(Parts table) {
        return table.needs().contains(Need.PROJECTIONS) || table.needs().contains(Need.FACTORS);
    }

    /** Adds the risk of the whole under each weighting. */
    public void addTotals(double[] risks) {
        for (int table = 0; table < sums.length; table++) {
            for (int row = 0; row < risks.length; row++) {
                parts.get(table).addTotal(risks[row], sums[table][row]);
            }
        }
    }

    /** Adds the positions' contributions, given as [weighting][position]. */
    public void addPositions(double[][] contributions) {
        for (int table = 0; table < sums.length; table++) {
            if (parts.get(table).needs().contains(Need.POSITIONS)) {
                for (int row = 0; row < contributions.length; row++) {
                    parts.get(table).addPositions(contributions[row], sums[table][row]);
                }
            }
        }
    }

    /** Adds a block of weighted factor scenarios. Each table gets the same random numbers, so that margins agree. */
    public void addScenarios(double[][] factors, double[][] weights, Supplier<RandomGenerator> random) {
        addScenarios(table -> true, factors, weights, random);
    }

    /** Adds such a block to some of the tables. */
    public void addScenarios(
            Predicate<Parts> chosen, double[][] factors, double[][] weights, Supplier<RandomGenerator> random) {
        for (int table = 0; table < sums.length; table++) {
            if (readsFactors(parts.get(table)) && chosen.test(parts.get(table))) {
                parts.get(table).addScenarios(factors, weights, random.get(), sums[table]);
            }
        }
    }

    /** Returns whether any of some tables is a function of the factors. */
    public boolean wantsScenarios(Predicate<Parts> chosen) {
        return parts.stream().filter(chosen).anyMatch(PartSums::readsFactors);
    }

    /** Adds what a constant weight gives under one weighting, to the tables that know their means. */
    public void addMeans(int row, double weight) {
        for (int table = 0; table < sums.length; table++) {
            double[] own = sums[table][row];
            parts.get(table).means().ifPresent(means -> Vectors.addTo(own, weight, means));
        }
    }

    /** Returns the sums by weighting, then table, then part. */
    public double[] flatten() {
        double[] flat =
                new double[weightings * parts.stream().mapToInt(Parts::size).sum()];
        copyTo(flat, 0);
        return flat;
    }

    /** Writes them in that order from a place on. */
    public void copyTo(double[] flat, int first) {
        for (int row = 0, at = first; row < weightings; row++) {
            for (double[][] table : sums) {
                System.arraycopy(table[row], 0, flat, at, table[row].length);
                at += table[row].length;
            }
        }
    }

    /** Lays out figures as {@code Estimate#split} returns them, given the figure of a measure and a part, counted through all tables. */
    public static List<Figure[][]> tables(
            List<Parts> parts, int measures, BiFunction<Integer, Integer, Figure> figure) {
        List<Figure[][]> tables = new ArrayList<>();
        int first = 0;
        for (Parts table : parts) {
            Figure[][] figures = new Figure[measures][table.size()];
            for (int measure = 0; measure < measures; measure++) {
                for (int part = 0; part < figures[measure].length; part++) {
                    figures[measure][part] = figure.apply(measure, first + part);
                }
            }
            first += table.size();
            tables.add(figures);
        }
        return tables;
    }
}
