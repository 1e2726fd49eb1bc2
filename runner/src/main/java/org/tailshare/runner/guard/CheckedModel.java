package org.tailshare.runner.guard;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.PoissonDefaults;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;
import org.tailshare.api.Severities;
import org.tailshare.runner.plugins.Installed;

/** A model whose every number is checked on its way out, so that NaN stops the run with the model's name. */
public record CheckedModel(BoundModel model, Installed source) implements BoundModel {
    @Override
    public int positions() {
        return model.positions();
    }

    @Override
    public Factors factors() {
        return model.factors();
    }

    @Override
    public Sampler sampler() {
        Sampler sampler = model.sampler();
        int positions = positions();
        return (factors, random, losses) -> {
            sampler.draw(factors, random, losses);
            finite(losses.total(), "drew a loss of ");
            int outside = 0;
            for (int entry = 0; entry < losses.size(); entry++) {
                outside |= losses.position(entry) | (positions - 1 - losses.position(entry));
            }
            if (outside < 0) {
                throw source.fault("drew a loss for a position outside 0 to " + (positions - 1));
            }
        };
    }

    @Override
    public Optional<BoundModel> withFixedFactors(Map<Integer, Double> values) {
        return model.withFixedFactors(values).map(fixed -> {
            if (fixed.positions() != positions()
                    || fixed.factors().size() != factors().size() - values.size()) {
                throw source.fault("has the wrong number of positions or factors once some factors are fixed");
            }
            return new CheckedModel(fixed, source);
        });
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        return model.capability(type).map(found -> type.cast(checked(type, found)));
    }

    private Object checked(Class<?> type, Object capability) {
        if (type == Projections.class) {
            return new CheckedProjections((Projections) capability, this);
        }
        if (type == Severities.class) {
            return new CheckedSeverities((Severities) capability, this);
        }
        if (type == PoissonDefaults.class) {
            return new CheckedPoissonDefaults((PoissonDefaults) capability, this);
        }
        return type == ConditionalLosses.class ? new CheckedConditionals((ConditionalLosses) capability) : capability;
    }

    private double finite(double number, String what) {
        if (!Double.isFinite(number)) {
            throw source.fault(what + number);
        }
        return number;
    }

    private record CheckedProjections(Projections inner, CheckedModel check) implements Projections {
        @Override
        public BitSet support(int position) {
            return inner.support(position);
        }

        @Override
        public Function<BitSet, FactorFunction> project(int[] positions) {
            return inner.project(positions).andThen(function -> (factors, values) -> {
                function.evaluate(factors, values);
                for (double value : values) {
                    check.finite(value, "gave a conditional expected loss of ");
                }
            });
        }
    }

    private record CheckedSeverities(Severities inner, CheckedModel check) implements Severities {
        @Override
        public double severity(int position, RandomGenerator random) {
            return check.finite(inner.severity(position, random), "drew a severity of ");
        }

        @Override
        public double severityQuantile(int position, double score) {
            return check.finite(inner.severityQuantile(position, score), "gave a severity quantile of ");
        }
    }

    private record CheckedPoissonDefaults(PoissonDefaults inner, CheckedModel check) implements PoissonDefaults {
        @Override
        public int obligor(int position) {
            return inner.obligor(position);
        }

        @Override
        public double lossInDefault(int position) {
            return check.finite(inner.lossInDefault(position), "gave a position a loss of ");
        }
    }

    private final class CheckedConditionals extends ForwardingConditionals {
        CheckedConditionals(ConditionalLosses inner) {
            super(inner);
        }

        @Override
        public Probabilities given(double[][] factors) {
            Probabilities probabilities = super.given(factors);
            return (cohort, event, values) -> {
                probabilities.fill(cohort, event, values);
                for (double value : values) {
                    if (!(value >= 0 && value <= 1)) {
                        throw source.fault("gave a conditional probability of " + value);
                    }
                }
            };
        }

        @Override
        public double loss(int position, int event) {
            return finite(super.loss(position, event), "gave a position a loss of ");
        }

        @Override
        public double count(int position) {
            double count = super.count(position);
            if (!(count >= 1)) {
                throw source.fault("gave a pool a count of " + count);
            }
            return count;
        }

        @Override
        public double severityVariance(int position) {
            return finite(super.severityVariance(position), "gave a severity variance of ");
        }
    }
}
