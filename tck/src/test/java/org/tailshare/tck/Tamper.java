package org.tailshare.tck;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.Computation;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Cumulants;
import org.tailshare.api.Decomposition;
import org.tailshare.api.Estimate;
import org.tailshare.api.Estimator;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.InputException;
import org.tailshare.api.LatentIndex;
import org.tailshare.api.LinearFactors;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parts;
import org.tailshare.api.Plugin;
import org.tailshare.api.PoissonDefaults;
import org.tailshare.api.Projections;
import org.tailshare.api.RiskMeasure;
import org.tailshare.api.Sampler;
import org.tailshare.api.Severities;
import org.tailshare.api.Weighting;
import org.tailshare.api.WrappedLosses;

/** Breaks one method of a plugin, or of any object that the plugin hands out. */
final class Tamper {
    /** An intercepted call. */
    record Call(List<Object> arguments, Supplier<Object> original) {
        <T> T argument(int index, Class<T> type) {
            return type.cast(arguments.get(index));
        }

        Object proceed() {
            return original.get();
        }

        <T> T proceed(Class<T> type) {
            return type.cast(original.get());
        }

        <T> List<T> list(Class<T> element) {
            return ((List<?>) original.get()).stream().map(element::cast).toList();
        }
    }

    private final String method;
    private final Function<Call, Object> replacement;

    private Tamper(String method, Function<Call, Object> replacement) {
        this.method = method;
        this.replacement = replacement;
    }

    /** Returns the plugin with a method, named like {@code Sampler.draw}, replaced. */
    static Plugin with(Plugin plugin, String method, Function<Call, Object> replacement) {
        return (Plugin) new Tamper(method, replacement).wrap(plugin);
    }

    /** Returns the plugin with something more done after a method. */
    static Plugin after(Plugin plugin, String method, Consumer<Call> action) {
        return with(plugin, method, call -> {
            Object result = call.proceed();
            action.accept(call);
            return result;
        });
    }

    /** Returns the plugin with another exception in place of a method's refusals. */
    static Plugin refusing(Plugin plugin, String method, Function<InputException, RuntimeException> instead) {
        return with(plugin, method, call -> {
            try {
                return call.proceed();
            } catch (InputException refusal) {
                throw instead.apply(refusal);
            }
        });
    }

    private Object wrap(Object target) {
        if (target instanceof Optional<?> optional) {
            return optional.map(this::wrap);
        }
        Class<?>[] types = Stream.<Class<?>>of(
                        LossModel.class,
                        RiskMeasure.class,
                        Estimator.class,
                        Decomposition.class,
                        BoundModel.class,
                        Sampler.class,
                        Projections.class,
                        FactorFunction.class,
                        ConditionalLosses.class,
                        ConditionalLosses.Probabilities.class,
                        FactorDependentLosses.class,
                        WrappedLosses.class,
                        LatentIndex.class,
                        ExactLoss.class,
                        ExactLoss.Solution.class,
                        LinearFactors.class,
                        Cumulants.class,
                        Severities.class,
                        PoissonDefaults.class,
                        CreditTerms.class,
                        Weighting.class,
                        Estimate.class,
                        Breakdown.class,
                        Parts.class,
                        Computation.class,
                        Function.class)
                .filter(type -> type.isInstance(target))
                .toArray(Class<?>[]::new);
        if (types.length == 0) {
            return target;
        }
        return Proxy.newProxyInstance(getClass().getClassLoader(), types, (proxy, called, given) -> {
            Object[] arguments = given == null ? new Object[0] : given;
            Supplier<Object> original = () -> {
                try {
                    return called.invoke(target, arguments);
                } catch (InvocationTargetException thrown) {
                    throw (RuntimeException) thrown.getCause();
                } catch (IllegalAccessException impossible) {
                    throw new LinkageError("the api is public", impossible);
                }
            };
            boolean chosen = method.equals(called.getDeclaringClass().getSimpleName() + "." + called.getName());
            return wrap(chosen ? replacement.apply(new Call(Arrays.asList(arguments), original)) : original.get());
        });
    }
}
