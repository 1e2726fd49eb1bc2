package org.tailshare.tck;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Contribution;
import org.tailshare.api.Decomposition;
import org.tailshare.api.Detail;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Estimate;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.api.Projections;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** Euler's rows for positions, and as subtotals the centred main effect of each factor. */
public final class SoundAllocation implements Decomposition {
    @Override
    public String name() {
        return "allocation";
    }

    @Override
    public String summary() {
        return "Positions and main effects.";
    }

    @Override
    public Breakdown prepare(Table portfolio, BoundModel model, Settings settings, Diagnostics diagnostics) {
        Projections projections = model.capability(Projections.class)
                .orElseThrow(() -> new InputException(settings.place(), "the model lacks Projections."));
        return new Effects(
                portfolio.text("id"),
                model.factors().names(),
                projections.project(IntStream.range(0, model.positions()).toArray()));
    }

    private record Effects(List<String> ids, List<String> drivers, Function<BitSet, FactorFunction> projection)
            implements Breakdown, Parts {
        @Override
        public Parts parts() {
            return this;
        }

        @Override
        public int size() {
            return ids.size() + drivers.size();
        }

        @Override
        public Set<Need> needs() {
            return Set.of(Need.POSITIONS, Need.PROJECTIONS);
        }

        @Override
        public void addPositions(double[] contributions, double[] sums) {
            IntStream.range(0, ids.size()).forEach(i -> sums[i] += contributions[i]);
        }

        @Override
        public void addScenarios(double[][] factors, double[][] weights, RandomGenerator random, double[][] sums) {
            double[] mean = new double[weights[0].length];
            double[] given = new double[mean.length];
            projection.apply(new BitSet()).evaluate(factors, mean);
            for (int k = 0; k < drivers.size(); k++) {
                projection.apply(BitSet.valueOf(new long[] {1L << k})).evaluate(factors, given);
                for (int m = 0; m < weights.length; m++) {
                    for (int s = 0; s < mean.length; s++) {
                        sums[m][ids.size() + k] += weights[m][s] * (given[s] - mean[s]);
                    }
                }
            }
        }

        @Override
        public Optional<double[]> means() {
            return Optional.of(new double[size()]);
        }

        @Override
        public List<Detail> details(List<Contribution> rows, Estimate estimate) {
            return List.of(Detail.of("rows", Figure.of(rows.size())));
        }

        @Override
        public List<Contribution> rows(Figure[][] figures, Estimate estimate) {
            return IntStream.range(0, figures.length)
                    .boxed()
                    .flatMap(m -> IntStream.range(0, size())
                            .mapToObj(i -> i < ids.size()
                                    ? Contribution.of(m, ids.get(i), "", figures[m][i])
                                    : Contribution.of(m, "", drivers.get(i - ids.size()), figures[m][i])
                                            .withSubtotal(true)))
                    .toList();
        }
    }
}
