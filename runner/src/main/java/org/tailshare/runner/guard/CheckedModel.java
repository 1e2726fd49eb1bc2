package org.tailshare.runner.guard;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Detail;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.LossModel;
import org.tailshare.api.PoissonDefaults;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;
import org.tailshare.api.Settings;
import org.tailshare.api.Severities;
import org.tailshare.api.Table;
import org.tailshare.api.WrappedLosses;
import org.tailshare.runner.plugins.Installed;

/**
 * A model whose every number is checked on its way out, so that NaN stops the run with the model's name.
 *
 * @param audit holds a capability against the sampler before it is handed out, unless the model is trusted
 */
public record CheckedModel(BoundModel model, Installed source, Optional<CapabilityAudit> audit) implements BoundModel {
    /** Binds a model to a table, and checks what it gives. Only an outside model is audited, and only if that is asked for. */
    public static CheckedModel bind(
            Installed source, Table table, Settings settings, Diagnostics diagnostics, boolean audited) {
        BoundModel model = ((LossModel) source.plugin()).bind(table, settings, diagnostics);
        if (model.positions() != table.rows()) {
            throw source.fault("has " + model.positions() + " positions for " + table.rows() + " rows");
        }
        return new CheckedModel(
                model,
                source,
                audited && !source.isShipped() ? Optional.of(new CapabilityAudit(source, table)) : Optional.empty());
    }

    private BoundModel checked(BoundModel other) {
        return other instanceof CheckedModel ? other : new CheckedModel(other, source, audit);
    }

    @Override
    public boolean statesEvents() {
        return model.statesEvents();
    }

    @Override
    public List<Detail> details() {
        return checked(List.copyOf(model.details()));
    }

    @Override
    public List<Detail> detailsGiven(Map<Integer, Double> values) {
        return checked(List.copyOf(model.detailsGiven(values)));
    }

    private List<Detail> checked(List<Detail> details) {
        if (details.stream()
                .anyMatch(detail -> detail.measure().isPresent()
                        || !Double.isFinite(detail.figure().value()))) {
            throw source.fault("gave a detail that is not finite, or names a measure");
        }
        return details;
    }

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
            return checked(fixed);
        });
    }

    @Override
    public Optional<BoundModel> withScaledLosses(double[] scales) {
        return model.withScaledLosses(scales).map(scaled -> {
            if (scaled.positions() != positions()) {
                throw source.fault("has the wrong number of positions once its losses are scaled");
            }
            return checked(scaled);
        });
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        return model.capability(type).map(found -> {
            audit.ifPresent(auditor -> auditor.check(new CheckedModel(model, source, Optional.empty()), type));
            return type.cast(checked(type, found));
        });
    }

    private Object checked(Class<?> type, Object capability) {
        if (type == Projections.class) {
            return new CheckedProjections((Projections) capability, this);
        }
        if (type == FactorDependentLosses.class) {
            return new CheckedMovingLosses((FactorDependentLosses) capability, this);
        }
        if (type == Book.class) {
            return ((Book) capability).guarded(this::checked, loss -> finite(loss, "drew a loss of "));
        }
        if (type == WrappedLosses.class) {
            return capability(Book.class)
                    .flatMap(book -> book.capability(WrappedLosses.class))
                    .orElse((WrappedLosses) capability);
        }
        if (type == ExactLoss.class && audit.isPresent()) {
            return audit.get().checking((ExactLoss) capability, this);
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

    private record CheckedMovingLosses(FactorDependentLosses inner, CheckedModel check)
            implements FactorDependentLosses {
        @Override
        public ConditionalLosses reference() {
            return check.new CheckedConditionals(inner.reference());
        }

        @Override
        public int group(int position) {
            return inner.group(position);
        }

        @Override
        public Multipliers multipliers(double[][] factors) {
            Multipliers multipliers = inner.multipliers(factors);
            return new Multipliers() {
                @Override
                public void fill(int group, int event, double[] values) {
                    multipliers.fill(group, event, values);
                    requireMultipliers(values);
                }

                @Override
                public void fillSeverityVariance(int group, double[] values) {
                    multipliers.fillSeverityVariance(group, values);
                    requireMultipliers(values);
                }
            };
        }

        private void requireMultipliers(double[] values) {
            for (double value : values) {
                if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
                    throw check.source.fault("gave a loss a multiplier of " + value);
                }
            }
        }

        @Override
        public Optional<Severities> severities(double[] factors) {
            return inner.severities(factors).map(law -> new CheckedSeverities(law, check));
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
