package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Detail;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.LatentIndex;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;
import org.tailshare.api.Severities;

/** The loss of a book under a latent factor model, with the capabilities that all of them share. */
final class LatentLoss implements BoundModel, Projections, ConditionalLosses, Severities, CreditTerms, LatentIndex {
    private final LatentBook book;
    private final ExpectedLosses means;
    private @Nullable SamplerLayout layout;
    private @Nullable List<Detail> details;

    LatentLoss(LatentBook book) {
        this.book = book;
        means = new ExpectedLosses(book);
    }

    @Override
    public int positions() {
        return book.positions();
    }

    @Override
    public Factors factors() {
        return book.factors;
    }

    @Override
    public synchronized Sampler sampler() {
        if (layout
                == null) { // A quarter of a large book's loading time, which check and the analytic estimators need not
            // spend.
            layout = new SamplerLayout(book);
        }
        return new LatentSampler(book, layout);
    }

    @Override
    public boolean statesEvents() {
        return true;
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        if (!book.recoveries.anyMove()) {
            return BoundModel.super.capability(type);
        }
        return type == FactorDependentLosses.class
                ? Optional.of(type.cast(new MovingLosses(book, this)))
                : type == Projections.class || type == CreditTerms.class || type == LatentIndex.class
                        ? Optional.of(type.cast(this))
                        : Optional.empty();
    }

    @Override
    public BitSet support(int position) {
        BitSet support = book.cohorts.get(book.cohort[position]).slopes.support();
        book.link.mixing().ifPresent(mixing -> support.set(book.mixingFactor()));
        return support;
    }

    @Override
    public Function<BitSet, FactorFunction> project(int[] positions) {
        return new LatentProjection(book, means, positions);
    }

    @Override
    public Probabilities given(double[][] factors) {
        return new StateProbabilities(book, factors);
    }

    @Override
    public int cohort(int position) {
        return book.cohort[position];
    }

    @Override
    public double loss(int position, int event) {
        return book.exposures.loss(position, event);
    }

    @Override
    public int events() {
        return book.exposures.events();
    }

    @Override
    public int defaultEvents() {
        return book.exposures.defaultStates;
    }

    @Override
    public synchronized List<Detail> details() {
        if (details == null) {
            details = detailsGiven(Map.of());
        }
        return details;
    }

    @Override
    public List<Detail> detailsGiven(Map<Integer, Double> values) {
        return book.times.map(times -> times.expectedLosses(book, values)).orElse(List.of());
    }

    @Override
    public double years(int position) {
        return book.times.map(times -> times.years(position)).orElse(1.0);
    }

    @Override
    public int obligor(int position) {
        return book.obligor[position];
    }

    @Override
    public double count(int position) {
        return book.count[position];
    }

    @Override
    public double severityVariance(int position) {
        return book.exposures.severityVariance(position);
    }

    @Override
    public double severity(int position, RandomGenerator random) {
        return book.exposures.severity(position, 1, random);
    }

    @Override
    public double severityQuantile(int position, double score) {
        return book.exposures.severityQuantile(position, score);
    }

    @Override
    public boolean samplerSkipsSurvivors() {
        return true;
    }

    @Override
    public int[] indexFactors(int cohort) {
        return book.cohorts.get(cohort).slopes.factors;
    }

    @Override
    public double[] indexSlopes(int cohort) {
        return book.cohorts.get(cohort).slopes.values;
    }

    @Override
    public double[] cuts(int cohort) {
        return book.cohorts.get(cohort).cuts;
    }

    @Override
    public int calmState(int cohort) {
        return book.cohorts.get(cohort).today;
    }

    @Override
    public double link(double x) {
        return book.link.cdf(x);
    }

    @Override
    public Optional<FactorFunction> mixing() {
        return book.link
                .mixing()
                .map(mixing -> (factors, values) ->
                        Arrays.setAll(values, s -> mixing.applyAsDouble(factors[book.mixingFactor()][s])));
    }

    @Override
    public double meanSeverity(int position, double mixing, double index) {
        int group = book.recoveries.groupOf(position);
        return group == 0 ? 1 : book.recoveries.lgd(group).mean(mixing, index);
    }

    @Override
    public double severityVariance(int position, double mixing, double index) {
        int group = book.recoveries.groupOf(position);
        double fixed = severityVariance(position);
        if (group == 0 || fixed == 0) {
            return fixed;
        }
        MovingLgd lgd = book.recoveries.lgd(group);
        double mean = lgd.mean(mixing, index);
        return fixed * mean * mean * lgd.varianceRatio(mixing, index);
    }

    @Override
    public double drawSeverity(int position, double defaults, double mixing, double index, RandomGenerator random) {
        int group = book.recoveries.groupOf(position);
        return group == 0
                ? book.exposures.severity(position, defaults, random)
                : book.recoveries.lgd(group).draw(defaults, mixing, index, random);
    }

    @Override
    public double exposure(int position) {
        return book.exposures.exposure(position);
    }

    @Override
    public double defaultProbability(int position) {
        return book.cohorts.get(book.cohort[position]).defaultProbability;
    }

    @Override
    public double lossGivenDefault(int position) {
        return book.exposures.lossGivenDefault(position);
    }
}
