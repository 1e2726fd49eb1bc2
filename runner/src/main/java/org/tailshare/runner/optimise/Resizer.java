package org.tailshare.runner.optimise;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.InputException;
import org.tailshare.api.LatentIndex;
import org.tailshare.api.LossModel;
import org.tailshare.api.Losses;
import org.tailshare.api.PoissonDefaults;
import org.tailshare.api.Sampler;
import org.tailshare.api.WrappedLosses;
import org.tailshare.runner.plan.Log;
import org.tailshare.runner.plan.Planner;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.stress.Stress;

/**
 * Makes the model in which each position's loss is today's times a scale. That is a scaled {@link Book}, unless the model has more to offer
 * than a book can, and a way to keep it: its own, or else binding it to scaled amounts. Immutable.
 */
final class Resizer {
    private static final int TRIAL_SCENARIOS = 48;

    private final Spec spec;
    private final Log saidOfToday = new Log();
    private final BoundModel today;
    private final Book book;
    private final Optional<Stress> stress;

    /** Whether a scaled book lacks a capability that the search could use. */
    private final boolean losesCapability;

    private final BiFunction<double[], Log, BoundModel> whole;

    Resizer(Spec spec, ResizedGroups groups, Diagnostics diagnostics) {
        this.spec = spec;
        today = Planner.rebindUnstressed(spec, spec.portfolio(), saidOfToday);
        book = spec.call(spec.model(), () -> Book.of(today));
        stress = Planner.stress(spec, today.factors());
        losesCapability = spec.call(spec.model(), this::losesCapability);
        double[] trial = groups.byPosition(
                new SplittableRandom(1).doubles(groups.size(), 0.5, 1.5).toArray());
        whole = spec.call(spec.model(), () -> choose(trial, diagnostics));
    }

    /** Estimators find a latent index in a book's segments, so that one is not lost. */
    private boolean losesCapability() {
        return spec.model()
                .withBases()
                .flatMap(step -> step.as(LossModel.class).capabilities().stream())
                .anyMatch(type -> type != LatentIndex.class
                        && today.capability(type).isPresent()
                        && book.capability(type).isEmpty());
    }

    private BiFunction<double[], Log, BoundModel> choose(double[] trial, Diagnostics diagnostics) {
        // A rule may be far from linear in the amounts, and only in scenarios that no trial meets.
        boolean hasRules = today.capability(WrappedLosses.class).isPresent();
        if (!hasRules && !losesCapability && today.details().isEmpty()) {
            return (scales, log) -> book.scaled(scales);
        }
        Optional<BoundModel> own = today.withScaledLosses(trial.clone());
        if (own.isPresent()) {
            if (!isScaled(own.get(), trial)) {
                throw spec.model()
                        .installed()
                        .fault("gave a model from withScaledLosses whose losses are not today's times the scales");
            }
            return (scales, log) -> today.withScaledLosses(scales.clone()).orElseThrow();
        }
        if (!hasRules && scalesWithAmounts(trial)) {
            return this::withAmounts;
        }
        diagnostics.note(
                "A scale multiplies a position's own loss, as the model gives it today. It changes no other position's, even where one refers to another.");
        return (scales, log) -> book.scaled(scales);
    }

    private boolean scalesWithAmounts(double[] trial) {
        try {
            BoundModel resized = withAmounts(trial, new Log());
            return isScaled(resized, trial) || isScaledButForRounding(resized, trial);
        } catch (InputException refused) {
            return false;
        }
    }

    /** A Poisson model may round its losses to a lattice, and so draws otherwise. Its terms before the rounding show whether it scales. */
    private boolean isScaledButForRounding(BoundModel resized, double[] scales) {
        Optional<CreditTerms> before = today.capability(CreditTerms.class);
        Optional<CreditTerms> after = resized.capability(CreditTerms.class);
        return Book.of(today).segments().stream()
                        .anyMatch(segment -> segment.model()
                                .capability(PoissonDefaults.class)
                                .isPresent())
                && before.isPresent()
                && after.isPresent()
                && IntStream.range(0, scales.length)
                        .allMatch(position -> isClose(
                                        after.get().exposure(position),
                                        scales[position] * before.get().exposure(position))
                                && isClose(
                                        after.get().defaultProbability(position),
                                        before.get().defaultProbability(position))
                                && isClose(
                                        after.get().lossGivenDefault(position),
                                        before.get().lossGivenDefault(position)));
    }

    private static boolean isClose(double found, double expected) {
        return Math.abs(found - expected) <= 1e-7 * Math.abs(expected);
    }

    /** Returns the model for the search, under the job's stress. */
    BoundModel searched(double[] scales) {
        return stressed(() -> losesCapability ? whole.apply(scales, new Log()) : book.scaled(scales));
    }

    /** Returns it with its details too. If it is bound anew, what it says replaces in a log what it said of today's book. */
    BoundModel reported(double[] scales, Log log) {
        return stressed(() -> whole.apply(scales, log));
    }

    private BoundModel stressed(Supplier<BoundModel> resized) {
        return spec.call(spec.model(), () -> {
            BoundModel model = resized.get();
            return stress.map(given -> given.applyTo(model)).orElse(model);
        });
    }

    private BoundModel withAmounts(double[] scales, Log log) {
        log.forget(saidOfToday.messages());
        return Planner.rebindUnstressed(spec, spec.tape().resized(scales).portfolio(), log);
    }

    /** Compares the losses on the same random numbers, from calm scenarios to those in which nearly all default. */
    private boolean isScaled(BoundModel resized, double[] scales) {
        Sampler before = today.sampler();
        Sampler after = resized.sampler();
        return resized.factors().names().equals(today.factors().names())
                && IntStream.range(0, TRIAL_SCENARIOS).allMatch(scenario -> {
                    double[] expected = draw(before, scenario);
                    double[] found = draw(after, scenario);
                    return IntStream.range(0, scales.length)
                            .allMatch(position -> isClose(found[position], scales[position] * expected[position]));
                });
    }

    private double[] draw(Sampler sampler, int scenario) {
        double[] factors = new double[today.factors().size()];
        Arrays.fill(factors, today.factors().dimension() == 0 ? 0 : 2 - 8.0 * scenario / TRIAL_SCENARIOS);
        Losses losses = new Losses();
        sampler.draw(factors, new SplittableRandom(scenario), losses);
        double[] byPosition = new double[today.positions()];
        IntStream.range(0, losses.size()).forEach(entry -> byPosition[losses.position(entry)] += losses.amount(entry));
        return byPosition;
    }
}
