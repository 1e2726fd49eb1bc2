package org.tailshare.estimators.sampling.sharing;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Factors;
import org.tailshare.api.Sampler;
import org.tailshare.api.WrappedLosses;
import org.tailshare.numerics.Vectors;

/**
 * One independent normal variable for each factor of several books. A factor is made from its own variable and those of the factors
 * before it, by Cholesky's rule. So it takes the same value in every book that gives it the same correlations, in whatever order
 * the book lists its factors, and a similar value if the correlations are similar.
 *
 * <p>Factor k is Σ Aₖⱼ·uⱼ over j ≤ k, where u are the variables and A·Aᵀ is the correlation matrix.
 */
final class CommonVariables {
    /** A factor that the earlier ones explain but for this deviation gets no variable. */
    private static final double EXPLAINED = 1e-7;

    private final List<String> names;

    /** The factors that most books have come first, so that the others disturb nothing. */
    CommonVariables(List<Factors> books) {
        Map<String, Long> counts = books.stream()
                .filter(factors -> factors.dimension() > 0)
                .flatMap(factors -> namesOf(factors).stream())
                .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        names = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static List<String> namesOf(Factors factors) {
        return factors.names().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Returns the model with its factors made from these variables, unless some are missing here. */
    Optional<BoundModel> express(BoundModel model) {
        Factors factors = model.factors();
        List<String> own = namesOf(factors);
        Set<String> distinct = new HashSet<>(own);
        if (factors.dimension() == 0) {
            return Optional.of(model).filter(any -> names.isEmpty());
        }
        if (distinct.size() < own.size() || !Set.copyOf(names).containsAll(distinct)) {
            return Optional.empty();
        }
        double[][] root = new double[own.size()][names.size()];
        Map<Integer, double[]> basis = new LinkedHashMap<>();
        for (int variable = 0; variable < names.size(); variable++) {
            int factor = own.indexOf(names.get(variable));
            if (factor < 0) {
                continue;
            }
            // Gram and Schmidt on the model's own root, which unlike the correlations loses no digits where those are
            // singular.
            double[] rest = IntStream.range(0, factors.dimension())
                    .mapToDouble(j -> factors.root(factor, j))
                    .toArray();
            basis.forEach((earlier, direction) -> {
                root[factor][earlier] = Vectors.dot(rest, direction);
                Vectors.addTo(rest, -root[factor][earlier], direction);
            });
            if (Vectors.length(rest) > EXPLAINED) {
                root[factor][variable] = Vectors.length(rest);
                basis.put(variable, Vectors.unit(rest));
            }
        }
        return Optional.of(new Expressed(model, Factors.correlated(factors.names(), root)));
    }

    private record Expressed(BoundModel model, @Override Factors factors) implements BoundModel {
        @Override
        public int positions() {
            return model.positions();
        }

        @Override
        public Sampler sampler() {
            return model.sampler();
        }

        @Override
        public boolean statesEvents() {
            return model.statesEvents();
        }

        @Override
        public <C> Optional<C> capability(Class<C> type) {
            return type == WrappedLosses.class
                    ? model.capability(WrappedLosses.class)
                            .map(wrapped -> type.cast(new Rebased(wrapped, new Expressed(wrapped.base(), factors))))
                    : model.capability(type);
        }
    }

    private record Rebased(WrappedLosses inner, @Override BoundModel base) implements WrappedLosses {
        @Override
        public int basePosition(int position) {
            return inner.basePosition(position);
        }

        @Override
        public boolean isChanged(int position) {
            return inner.isChanged(position);
        }

        @Override
        public int[] sources(int position) {
            return inner.sources(position);
        }

        @Override
        public Scenario scenario() {
            return inner.scenario();
        }
    }
}
