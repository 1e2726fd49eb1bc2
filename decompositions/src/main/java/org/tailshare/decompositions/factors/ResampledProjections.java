package org.tailshare.decompositions.factors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Losses;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;
import org.tailshare.api.WrappedLosses;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;

/**
 * Stands in for the projections of a model that has none: one draw of the loss with the given factors kept, and the others and
 * all noise drawn afresh. That has the projection's mean, which is all that a weighted sum needs. Every set of factors reuses a
 * scenario's fresh draws, so that their differences are not noise.
 */
final class ResampledProjections implements Projections {
    private final BoundModel model;
    private final Optional<WrappedLosses> wrapped;
    private final Optional<Projections> ofBase;
    private final Optional<WrappedRemainderDraws> local;
    private final IntFunction<BitSet> supports;

    ResampledProjections(BoundModel model) {
        this.model = model;
        wrapped = model.capability(WrappedLosses.class);
        ofBase = wrapped.map(WrappedLosses::base)
                .map(base -> base.capability(Projections.class).orElseGet(() -> new ResampledProjections(base)));
        local = wrapped.flatMap(losses -> WrappedRemainderDraws.of(losses, model.positions()));
        supports = wrapped.isPresent()
                ? FactorSupports.ofWrapped(wrapped.get(), model.positions(), ofBase.orElseThrow())
                : FactorSupports.of(model);
    }

    @Override
    public BitSet support(int position) {
        return supports.apply(position);
    }

    /** A wrapped position's usual share of its loss in the base keeps the base's closed form, and only the rest is drawn. */
    @Override
    public Function<BitSet, FactorFunction> project(int[] positions) {
        int[] drawn = Arrays.stream(positions)
                .filter(position -> wrapped.isEmpty() || wrapped.get().isChanged(position))
                .toArray();
        Map<Double, IntStream.Builder> byShare = new TreeMap<>();
        wrapped.ifPresent(losses -> Arrays.stream(positions).forEach(position -> {
            double share = losses.isChanged(position)
                    ? local.map(draws -> draws.share(position)).orElse(0.0)
                    : 1;
            if (share != 0) {
                byShare.computeIfAbsent(share, any -> IntStream.builder()).add(losses.basePosition(position));
            }
        }));
        List<Part> parts = new ArrayList<>();
        byShare.forEach((share, members) -> parts.add(
                new Part(share, ofBase.orElseThrow().project(members.build().toArray()))));
        if (drawn.length > 0) {
            parts.add(new Part(1, resampled(drawn)));
        }
        return given -> {
            List<FactorFunction> terms =
                    parts.stream().map(part -> part.projections().apply(given)).toList();
            return (factors, values) -> {
                Arrays.fill(values, 0);
                double[] own = new double[values.length];
                for (int part = 0; part < terms.size(); part++) {
                    terms.get(part).evaluate(factors, own);
                    Vectors.addTo(values, parts.get(part).multiple(), own);
                }
            };
        };
    }

    private record Part(double multiple, Function<BitSet, FactorFunction> projections) {}

    private Function<BitSet, FactorFunction> resampled(int[] positions) {
        BitSet support = new BitSet();
        Arrays.stream(positions).mapToObj(supports).forEach(support::or);
        LossGivenFactors loss = ConditionalMean.of(model, positions)
                .or(() -> local.map(draws -> draws.remainder(positions)))
                .orElseGet(() -> bySampler(positions));
        return given -> {
            ConditionalFactorDraws fresh = new ConditionalFactorDraws(model.factors(), given, support);
            return (factors, values) -> {
                long[] keys = ConditionalFactorDraws.keys(factors, values.length);
                loss.evaluate(fresh.draw(factors, keys), keys, values);
            };
        };
    }

    private LossGivenFactors bySampler(int[] positions) {
        BitSet held = new BitSet();
        Arrays.stream(positions).forEach(held::set);
        return (factors, keys, values) -> {
            Sampler sampler = model.sampler();
            RandomStream random = LossGivenFactors.stream();
            Losses losses = new Losses();
            for (int s = 0; s < values.length; s++) {
                losses.clear();
                sampler.draw(LossGivenFactors.scenario(factors, s), random.moveTo(keys[s]), losses);
                values[s] = 0;
                for (int entry = 0; entry < losses.size(); entry++) {
                    values[s] += held.get(losses.position(entry)) ? losses.amount(entry) : 0;
                }
            }
        };
    }
}
