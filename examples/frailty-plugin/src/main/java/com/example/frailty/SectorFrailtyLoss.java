package com.example.frailty;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;

/** One portfolio under the sector frailty model. Loans with the same hazard form a cohort. */
final class SectorFrailtyLoss implements BoundModel, Projections, ConditionalLosses {
    private final Factors factors;
    private final List<Hazard> cohorts;
    private final int[] cohortOf;
    private final double[] lossOf;

    SectorFrailtyLoss(Factors factors, List<Hazard> hazards, double[] losses) {
        this.factors = factors;
        Map<Hazard, Integer> numbers = new LinkedHashMap<>();
        cohortOf = hazards.stream()
                .mapToInt(hazard -> numbers.computeIfAbsent(hazard, unseen -> numbers.size()))
                .toArray();
        cohorts = List.copyOf(numbers.keySet());
        lossOf = losses;
    }

    @Override
    public int positions() {
        return lossOf.length;
    }

    @Override
    public Factors factors() {
        return factors;
    }

    @Override
    public Sampler sampler() {
        return (values, random, losses) -> {
            double[] frailties = Arrays.stream(values).map(Hazard::frailty).toArray();
            double[] pd = cohorts.stream()
                    .mapToDouble(hazard -> hazard.probability(frailties[hazard.sector()]))
                    .toArray();
            for (int i = 0; i < lossOf.length; i++) {
                if (random.nextDouble() < pd[cohortOf[i]]) {
                    losses.add(i, lossOf[i]);
                }
            }
        };
    }

    @Override
    public BitSet support(int position) {
        BitSet support = new BitSet();
        support.set(cohorts.get(cohortOf[position]).sector());
        return support;
    }

    @Override
    public Function<BitSet, FactorFunction> project(int[] positions) {
        Map<Hazard, Double> amounts = new LinkedHashMap<>();
        Arrays.stream(positions).forEach(i -> amounts.merge(cohorts.get(cohortOf[i]), lossOf[i], Double::sum));
        return given -> (block, values) -> {
            Arrays.fill(values, 0);
            Map<Integer, double[]> frailties = new HashMap<>();
            amounts.forEach((hazard, amount) -> {
                if (given.get(hazard.sector())) {
                    double[] frailty = frailties.computeIfAbsent(hazard.sector(), sector -> frailties(block[sector]));
                    Arrays.setAll(values, s -> values[s] + amount * hazard.probability(frailty[s]));
                } else {
                    Arrays.setAll(values, s -> values[s] + amount * hazard.pd());
                }
            });
        };
    }

    @Override
    public Probabilities given(double[][] block) {
        double[][] frailties =
                Arrays.stream(block).map(SectorFrailtyLoss::frailties).toArray(double[][]::new);
        return (cohort, event, values) -> {
            Hazard hazard = cohorts.get(cohort);
            Arrays.setAll(values, s -> hazard.probability(frailties[hazard.sector()][s]));
        };
    }

    @Override
    public int cohort(int position) {
        return cohortOf[position];
    }

    @Override
    public double loss(int position, int event) {
        return lossOf[position];
    }

    private static double[] frailties(double[] factor) {
        return Arrays.stream(factor).map(Hazard::frailty).toArray();
    }
}
