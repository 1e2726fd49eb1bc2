package org.tailshare.models.creditriskplus;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Cumulants;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Distribution;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Factors;
import org.tailshare.api.LinearFactors;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;
import org.tailshare.api.Workers;

/**
 * The CreditRisk+ loss of a book in which some loans have defaulted. Theirs is no Poisson count but certain, so it shifts the distribution
 * of the others' loss.
 */
final class WithDefaultedLoans implements BoundModel, ExactLoss, Cumulants {
    private final PoissonLoss performing;
    private final Obligors obligors;
    private final Book book;

    private WithDefaultedLoans(PoissonLoss performing, Obligors obligors) {
        this.performing = performing;
        this.obligors = obligors;
        int rows = performing.positions();
        book = Book.of(performing)
                .plus(Book.of(new DefaultedLoans(obligors, performing.factors())))
                .select(IntStream.range(0, rows)
                        .map(row -> obligors.defaulted.get(row) ? rows + row : row)
                        .toArray());
    }

    /** Takes a model in which the defaulted rows lose nothing. */
    static BoundModel of(PoissonLoss performing, Obligors obligors) {
        return obligors.defaulted.isEmpty() ? performing : new WithDefaultedLoans(performing, obligors);
    }

    @Override
    public int positions() {
        return performing.positions();
    }

    @Override
    public Factors factors() {
        return performing.factors();
    }

    @Override
    public Sampler sampler() {
        return book.sampler();
    }

    @Override
    public boolean statesEvents() {
        return true;
    }

    @Override
    public Optional<BoundModel> withFixedFactors(Map<Integer, Double> values) {
        return performing.withFixedFactors(values).map(stressed -> of((PoissonLoss) stressed, obligors));
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        if (type == Book.class || type == Projections.class) {
            return book.capability(type);
        }
        return type == LinearFactors.class || type == CreditTerms.class
                ? performing.capability(type)
                : BoundModel.super.capability(type);
    }

    @Override
    public Solution solve(BitSet positions, Workers workers, Diagnostics diagnostics) {
        Solution others = performing.solve(positions, workers, diagnostics);
        Distribution loss = others.distribution();
        double shift = positions.stream().mapToDouble(obligors::certainLoss).sum();
        double[] probabilities =
                IntStream.range(0, loss.size()).mapToDouble(loss::probability).toArray();
        Distribution shifted = Distribution.exact(
                IntStream.range(0, loss.size())
                        .mapToDouble(atom -> shift + loss.loss(atom))
                        .toArray(),
                probabilities);
        return new Solution() {
            @Override
            public Distribution distribution() {
                return shifted;
            }

            /** A certain loss c contributes c·E[w]. */
            @Override
            public double[][] contributions(double[][] weights) {
                double[][] contributions = others.contributions(weights);
                for (int row = 0; row < weights.length; row++) {
                    double[] weight = weights[row];
                    double mean = IntStream.range(0, weight.length)
                            .mapToDouble(atom -> probabilities[atom] * weight[atom])
                            .sum();
                    for (int position = positions.nextSetBit(0);
                            position >= 0;
                            position = positions.nextSetBit(position + 1)) {
                        contributions[row][position] += mean * obligors.certainLoss(position);
                    }
                }
                return contributions;
            }

            @Override
            public void scenarios(double[][] weights, ExactLoss.ScenarioSink sink) {
                others.scenarios(weights, sink);
            }
        };
    }

    @Override
    public double[] cumulants(double s) {
        double shift =
                obligors.defaulted.stream().mapToDouble(obligors::certainLoss).sum();
        double[] cumulants = performing.cumulants(s);
        cumulants[0] += s * shift;
        cumulants[1] += shift;
        return cumulants;
    }

    @Override
    public double[] tiltedMeans(double s) {
        double[] means = performing.tiltedMeans(s);
        obligors.defaulted.stream().forEach(position -> means[position] = obligors.certainLoss(position));
        return means;
    }
}
