package org.tailshare.api;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/** The obligors of a {@link Book} with one segment and no rules, as its model shows them but on its positions, scales and factors. */
final class SegmentCapabilities {
    private final Book book;
    private final Segment segment;

    SegmentCapabilities(Book book) {
        this.book = book;
        segment = book.segments().get(0);
    }

    Optional<?> find(Class<?> type) {
        BoundModel model = segment.model();
        if (type == ConditionalLosses.class) {
            return model.capability(ConditionalLosses.class).map(Conditional::new);
        }
        if (type == FactorDependentLosses.class) {
            return model.capability(FactorDependentLosses.class).map(Moving::new);
        }
        if (type == Severities.class) {
            return model.capability(Severities.class).map(Severe::new);
        }
        return type == PoissonDefaults.class
                ? model.capability(PoissonDefaults.class).map(Poisson::new)
                : Optional.empty();
    }

    private int row(int position) {
        return book.row(book.nodeOf[position]);
    }

    /** With every factor fixed a block has no rows, and only an output shows how long it is. */
    private <T> IntFunction<T> byLength(double[][] factors, Function<double[][], T> inBlock) {
        Map<Integer, T> known = new HashMap<>();
        return length -> known.computeIfAbsent(length, any -> inBlock.apply(segment.factors(factors, length)));
    }

    private final class Conditional implements ConditionalLosses {
        private final ConditionalLosses inner;

        Conditional(ConditionalLosses inner) {
            this.inner = inner;
        }

        @Override
        public Probabilities given(double[][] factors) {
            IntFunction<Probabilities> given = byLength(factors, inner::given);
            return (cohort, event, values) -> given.apply(values.length).fill(cohort, event, values);
        }

        @Override
        public int cohort(int position) {
            return inner.cohort(row(position));
        }

        @Override
        public double loss(int position, int event) {
            return book.scale(position) * inner.loss(row(position), event);
        }

        @Override
        public int events() {
            return inner.events();
        }

        @Override
        public int defaultEvents() {
            return inner.defaultEvents();
        }

        @Override
        public int obligor(int position) {
            return inner.obligor(row(position));
        }

        @Override
        public double count(int position) {
            return inner.count(row(position));
        }

        @Override
        public double severityVariance(int position) {
            return inner.severityVariance(row(position));
        }

        @Override
        public boolean samplerSkipsSurvivors() {
            return inner.samplerSkipsSurvivors();
        }
    }

    private final class Moving implements FactorDependentLosses {
        private final FactorDependentLosses inner;

        Moving(FactorDependentLosses inner) {
            this.inner = inner;
        }

        @Override
        public ConditionalLosses reference() {
            return new Conditional(inner.reference());
        }

        @Override
        public int group(int position) {
            return inner.group(row(position));
        }

        @Override
        public Multipliers multipliers(double[][] factors) {
            IntFunction<Multipliers> given = byLength(factors, inner::multipliers);
            return new Multipliers() {
                @Override
                public void fill(int group, int event, double[] values) {
                    given.apply(values.length).fill(group, event, values);
                }

                @Override
                public void fillSeverityVariance(int group, double[] values) {
                    given.apply(values.length).fillSeverityVariance(group, values);
                }
            };
        }

        @Override
        public Optional<Severities> severities(double[] factors) {
            return inner.severities(segment.map.point(factors)).map(Severe::new);
        }
    }

    private final class Severe implements Severities {
        private final Severities inner;

        Severe(Severities inner) {
            this.inner = inner;
        }

        @Override
        public double severity(int position, RandomGenerator random) {
            return inner.severity(row(position), random);
        }

        @Override
        public double severityQuantile(int position, double score) {
            return inner.severityQuantile(row(position), score);
        }
    }

    private final class Poisson implements PoissonDefaults {
        private final PoissonDefaults inner;

        Poisson(PoissonDefaults inner) {
            this.inner = inner;
        }

        @Override
        public int obligor(int position) {
            return inner.obligor(row(position));
        }

        @Override
        public double lossInDefault(int position) {
            return book.scale(position) * inner.lossInDefault(row(position));
        }
    }
}
