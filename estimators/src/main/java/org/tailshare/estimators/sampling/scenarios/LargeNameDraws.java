package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Losses;
import org.tailshare.estimators.EventCosts;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.proposal.MixtureComponent;
import org.tailshare.numerics.CohortSampler;
import org.tailshare.numerics.Vectors;

/**
 * Draws the names that a proposal twists or forces, in place of the model's draws for them. Given the factors they are
 * independent of the rest, so nothing else changes. One thread uses it.
 *
 * <p>A twist by θ turns the probability p of an event with loss l into p·exp(θ·l) / (1 + Σ p·(exp(θ·l) − 1)), as in
 * Glasserman and Li (2005). {@link LargeNames} bounds each θ·l.
 *
 * <p>A forced pool of n has one member struck for certain and the others as usual, so that k defaults are k / (n·p) times
 * as likely as in the model.
 */
final class LargeNameDraws {
    /** An event less likely than this is not forced, since its likelihood ratio would overflow. */
    private static final double IMPOSSIBLE = 1e-100;

    /** No norm exceeds e³⁰, so the product of this many is finite. */
    private static final int NORMS_IN_ONE_LOGARITHM = 22;

    private final LargeNames names;
    private final Obligors obligors;
    private final List<MixtureComponent> components;
    private final double[] chances;

    /** Where other books share the scenarios, each name has random numbers of its own. */
    private final @Nullable LoanStreams streams;

    private final long[] keys;

    /** For the scenario in hand: by name how often each event struck, and its severity's score; each twist's log density. */
    private final double[][] times;

    private final double[] scores;
    private final double[] twistSums;

    /** For the block in hand, as [name][event][scenario]. */
    private double[][][] probabilities = new double[0][][];

    /** As [twist][name][scenario], E[exp(θ·loss)] for one member; and as [twist][scenario], its logarithm for them all. */
    private double[][][] norms = new double[0][][];

    private double[][] logNorms = new double[0][];

    LargeNameDraws(LargeNames names, Optional<LoanStreams> streams) {
        this.streams = streams.orElse(null);
        keys = streams.stream()
                .flatMapToLong(
                        own -> Arrays.stream(names.obligor).mapToLong(obligor -> own.key(names.obligors, obligor)))
                .toArray();
        this.names = names;
        obligors = names.obligors;
        components = names.proposal.components;
        chances = new double[obligors.events];
        times = new double[names.size()][obligors.events];
        twistSums = new double[names.exponents.length];
        scores = new double[names.size()];
    }

    void start(double[][] factors, int scenarios) {
        if (probabilities.length == 0 || probabilities[0][0].length != scenarios) {
            probabilities = new double[names.size()][obligors.events][scenarios];
            norms = new double[twistSums.length][names.size()][scenarios];
        }
        ConditionalLosses.Probabilities given = obligors.model.given(factors);
        for (int name = 0; name < names.size(); name++) {
            for (int event = 0; event < obligors.events; event++) {
                given.fill(
                        obligors.modelCohort(obligors.cohort[names.obligor[name]]), event, probabilities[name][event]);
            }
        }
        logNorms = new double[twistSums.length][];
        Arrays.setAll(logNorms, twist -> logNorms(twist, scenarios));
    }

    private double[] logNorms(int twist, int scenarios) {
        double[] logs = new double[scenarios];
        double[] product = new double[scenarios];
        Arrays.fill(product, 1);
        for (int name = 0; name < names.size(); name++) {
            double count = obligors.count[names.obligor[name]];
            double[] norm = norms[twist][name];
            Arrays.fill(norm, count == 1 ? 1 : 0); // A large pool needs the digits that adding to 1 would lose.
            for (int event = 0; event < chances.length && names.isTwisted[name]; event++) {
                Vectors.addTo(norm, names.growths[twist][name][event] - 1, probabilities[name][event]);
            }
            if (count == 1) {
                Vectors.multiply(product, norm);
            } else {
                addPool(count, norm, logs);
            }
            if ((name + 1) % NORMS_IN_ONE_LOGARITHM == 0 || name + 1 == names.size()) {
                moveLogarithms(product, logs);
            }
        }
        return logs;
    }

    private static void addPool(double count, double[] excess, double[] logs) {
        for (int s = 0; s < logs.length; s++) {
            logs[s] += count * Math.log1p(excess[s]);
            excess[s] += 1;
        }
    }

    private static void moveLogarithms(double[] product, double[] logs) {
        for (int s = 0; s < logs.length; s++) {
            logs[s] += Math.log(product[s]);
            product[s] = 1;
        }
    }

    /** Returns the other names' losses: the list itself if it has none of these names, and else a copy in a spare one. */
    Losses withoutThese(Losses drawn, Losses spare) {
        int first = 0;
        while (first < drawn.size() && !names.holds[drawn.position(first)]) {
            first++;
        }
        if (first == drawn.size()) {
            return drawn;
        }
        spare.clear();
        for (int entry = 0; entry < drawn.size(); entry++) {
            if (!names.holds[drawn.position(entry)]) {
                spare.strike(drawn.position(entry), drawn.event(entry), drawn.amount(entry));
            }
        }
        return spare;
    }

    /** Draws these names into the others' losses, and adds their part to each component's log density. */
    void draw(FactorDraws.Block block, int place, RandomGenerator ofScenario, Losses losses) {
        for (int twist = 0; twist < twistSums.length; twist++) {
            twistSums[twist] = -logNorms[twist][place];
        }
        int own = block.component[place];
        EventCosts costs = names.holding.costs(() -> Vectors.scenario(block.factors, place));
        for (int name = 0; name < names.size(); name++) {
            scores[name] = Double.NaN;
            RandomGenerator random = streams == null ? ofScenario : streams.ofObligor(place, keys[name]);
            if (drawEvents(name, place, own, random)) {
                for (int twist = 0; twist < twistSums.length && names.isTwisted[name]; twist++) {
                    twistSums[twist] += Vectors.dot(times[name], names.exponents[twist][name]);
                }
                addLosses(
                        name,
                        names.forcedBy[own] == name ? components.get(own).severityShift() : 0,
                        costs,
                        random,
                        losses);
            }
        }
        for (int k = 0; k < names.twistOf.length; k++) {
            block.logDensity[k][place] += (names.twistOf[k] < 0 ? 0 : twistSums[names.twistOf[k]])
                    + (names.forcedBy[k] < 0 ? 0 : logOfForcing(k, place));
        }
    }

    /** Returns whether any event struck. */
    private boolean drawEvents(int name, int place, int component, RandomGenerator random) {
        boolean forced = names.forcedBy[component] == name;
        int twist = forced || !names.isTwisted[name] ? -1 : names.twistOf[component];
        double norm = twist < 0 ? 1 : norms[twist][name][place];
        double[] struck = times[name];
        for (int event = 0; event < chances.length; event++) {
            chances[event] = probabilities[name][event][place] * (twist < 0 ? 1 : names.growths[twist][name][event]);
            struck[event] = 0;
        }
        double count = obligors.count[names.obligor[name]];
        if (forced && chanceOfForced(name, place) > IMPOSSIBLE) {
            struck[forcedEvent(name, place, random)] = 1;
            drawPool(count - 1, norm, random, struck);
            return true;
        }
        if (count > 1) {
            drawPool(count, norm, random, struck);
            return true;
        }
        double pick = random.nextDouble() * norm;
        for (int event = 0; event < chances.length; event++) {
            pick -= chances[event];
            if (pick < 0) {
                struck[event] = 1;
                return true;
            }
        }
        return false;
    }

    private double chanceOfForced(int name, int place) {
        double chance = 0;
        for (int event : names.events[name]) {
            chance += probabilities[name][event][place];
        }
        return chance;
    }

    private int forcedEvent(int name, int place, RandomGenerator random) {
        int[] events = names.events[name];
        double pick = events.length == 1 ? 0 : random.nextDouble() * chanceOfForced(name, place);
        int at = 0;
        while (at + 1 < events.length && pick >= probabilities[name][events[at]][place]) {
            pick -= probabilities[name][events[at++]][place];
        }
        return events[at];
    }

    private void drawPool(double count, double norm, RandomGenerator random, double[] struck) {
        for (int event = 0; event < chances.length; event++) {
            chances[event] /= norm;
        }
        CohortSampler.pool(0, count, chances, random, (member, event, often) -> struck[event] += often);
    }

    /** Returns what forcing a name, in place of twisting it, adds to a component's log density. */
    private double logOfForcing(int component, int place) {
        int name = names.forcedBy[component];
        int twist = names.isTwisted[name] ? names.twistOf[component] : -1;
        double count = obligors.count[names.obligor[name]];
        double p = chanceOfForced(name, place);
        double struck = 0;
        for (int event : names.events[name]) {
            struck += times[name][event];
        }
        if (struck == 0 && p > IMPOSSIBLE) {
            return Double.NEGATIVE_INFINITY;
        }
        double excess = 0;
        for (int event = 0; event < chances.length && twist >= 0; event++) {
            excess += probabilities[name][event][place] * (names.growths[twist][name][event] - 1);
        }
        double shift = components.get(component).severityShift();
        return (p <= IMPOSSIBLE ? 0 : Math.log(struck / (count * p)))
                - (twist < 0
                        ? 0
                        : Vectors.dot(times[name], names.exponents[twist][name])
                                - count * (count == 1 ? Math.log(1 + excess) : Math.log1p(excess)))
                + (Double.isNaN(scores[name]) ? 0 : shift * (scores[name] - shift / 2));
    }

    private void addLosses(int name, double severityShift, EventCosts costs, RandomGenerator random, Losses losses) {
        int obligor = names.obligor[name];
        double[] struck = times[name];
        scores[name] = names.shiftsSeverity[name]
                        && Arrays.stream(struck, 0, obligors.defaultEvents).sum() > 0
                ? random.nextGaussian() + severityShift
                : Double.NaN;
        for (int event = 0; event < struck.length; event++) {
            for (int at = obligors.start(obligor); struck[event] > 0 && at < obligors.start(obligor + 1); at++) {
                int position = obligors.position(at);
                losses.strike(
                        position,
                        event,
                        event < obligors.defaultEvents && names.shiftsSeverity[name] && position == names.key[name]
                                ? costs.losses().loss(position, event)
                                        * severity(costs, position, Math.max(-10, Math.min(10, scores[name])))
                                : costs.draw(position, event, struck[event], random));
            }
        }
    }

    private double severity(EventCosts costs, int position, double score) {
        return names.holding.moves()
                ? costs.severities().orElseThrow().severityQuantile(position, score)
                : names.holding.severityQuantile(position).applyAsDouble(score);
    }
}
