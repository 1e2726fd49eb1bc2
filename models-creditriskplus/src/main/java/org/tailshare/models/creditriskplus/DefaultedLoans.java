package org.tailshare.models.creditriskplus;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;

/** The loans of a book that have defaulted: each obligor suffers its one default in every scenario, and the other rows lose nothing. */
record DefaultedLoans(Obligors obligors, @Override Factors factors)
        implements BoundModel, ConditionalLosses, Projections, CreditTerms {
    @Override
    public int positions() {
        return obligors.of.length;
    }

    @Override
    public boolean statesEvents() {
        return true;
    }

    @Override
    public Sampler sampler() {
        return (values, random, losses) ->
                obligors.defaulted.stream().forEach(position -> losses.strike(position, 0, loss(position, 0)));
    }

    @Override
    public Probabilities given(double[][] values) {
        return (cohort, event, chances) -> Arrays.fill(chances, cohort);
    }

    /** A cohort's number is its chance of default. */
    @Override
    public int cohort(int position) {
        return obligors.defaulted.get(position) ? 1 : 0;
    }

    @Override
    public double loss(int position, int event) {
        return obligors.certainLoss(position);
    }

    @Override
    public int obligor(int position) {
        return obligors.of[position];
    }

    @Override
    public double count(int position) {
        return obligors.count(position);
    }

    @Override
    public BitSet support(int position) {
        return new BitSet();
    }

    @Override
    public Function<BitSet, FactorFunction> project(int[] positions) {
        double sum = Arrays.stream(positions).mapToDouble(obligors::certainLoss).sum();
        return given -> (values, means) -> Arrays.fill(means, sum);
    }

    @Override
    public double exposure(int position) {
        return obligors.ead[position];
    }

    @Override
    public double defaultProbability(int position) {
        return obligors.defaultProbability(position);
    }

    @Override
    public double lossGivenDefault(int position) {
        return obligors.lgd[position];
    }
}
