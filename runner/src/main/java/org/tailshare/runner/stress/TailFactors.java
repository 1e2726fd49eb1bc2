package org.tailshare.runner.stress;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Detail;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.api.Weighting;

/** A reverse stress test: each factor's average under the weight of a tail measure. */
public record TailFactors(BoundModel model) implements Parts {
    @Override
    public int size() {
        return model.factors().size();
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.FACTORS);
    }

    @Override
    public void addScenarios(double[][] block, double[][] weights, RandomGenerator random, double[][] sums) {
        for (int row = 0; row < weights.length; row++) {
            for (int factor = 0; factor < block.length; factor++) {
                double[] onScenarios = weights[row];
                double[] values = block[factor];
                double sum = 0;
                for (int s = 0; s < onScenarios.length; s++) {
                    sum += onScenarios[s] * values[s];
                }
                sums[row][factor] += sum;
            }
        }
    }

    @Override
    public Optional<double[]> means() {
        return Optional.of(new double[size()]);
    }

    /** Only a weight with mean 1 gives an average, and a measure has one exactly if it moves with a sure loss. */
    public static boolean averages(Weighting measure) {
        return measure.level().isPresent() && measure.traits().contains(Weighting.Trait.TRANSLATION);
    }

    /** Labels the figures of these parts, given as [measure][factor]. */
    public List<Detail> details(Figure[][] figures, List<Weighting> measures) {
        return IntStream.range(0, measures.size())
                .filter(measure -> averages(measures.get(measure)))
                .boxed()
                .flatMap(measure -> IntStream.range(0, size())
                        .mapToObj(factor -> Detail.of("average in the tail", unscaled(factor, figures[measure][factor]))
                                .withMeasure(measure)
                                .withDriver(model.factors().names().get(factor))))
                .toList();
    }

    /** A stress standardises the free factors again, so each is taken back to its model's own terms. */
    private Figure unscaled(int factor, Figure standardised) {
        String name = model.factors().names().get(factor);
        double[][] ends = new double[size()][2];
        ends[factor][1] = 1;
        return model.capability(Book.class).stream()
                .flatMap(book -> book.segments().stream())
                .filter(segment -> segment.model().factors().names().contains(name))
                .map(segment -> segment.factors(ends, 2)[
                        segment.model().factors().names().indexOf(name)])
                .map(own -> standardised.combine(Figure.of(own[0]), (value, mean) -> mean + (own[1] - mean) * value))
                .findFirst()
                .orElse(standardised);
    }
}
