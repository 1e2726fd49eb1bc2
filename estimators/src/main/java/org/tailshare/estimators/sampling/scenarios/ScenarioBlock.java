package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.Fates;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.ObligorDraws;

/** Some scenarios of one batch: their factors, the fates of the twisted obligors, and their likelihood ratios. Never changed. */
public final class ScenarioBlock {
    /** A difference that is under this share of its terms has lost half its digits. */
    private static final double CANCELLED = 1e-8;

    /** As [factor][scenario]. */
    public final double[][] factors;

    /** The independent normal variables behind them. */
    public final double[][] variables;

    /** The model's density over the proposal's. */
    public final double[] ratios;

    private final ScenarioGenerator generator;
    private final long[] seeds;
    private final Map<Long, Fates> settled = new HashMap<>();

    /** As [set of twists][scenario]: the density of its twists over the model's, and its components' part in the mixture's. */
    private final double[][] ofTwists;

    private final double[][] inMixture;

    private final Map<Long, TwistedObligor.Drawn> twisted = new HashMap<>();

    ScenarioBlock(ScenarioGenerator generator, double[][] variables, int[] components, long[] seeds) {
        this.generator = generator;
        this.variables = variables;
        this.seeds = seeds;
        int size = seeds.length;
        factors = Vectors.factors(generator.book.book.factors(), variables, size);
        ofTwists = new double[generator.sets][size];
        Arrays.stream(ofTwists).forEach(row -> Arrays.fill(row, 1));
        if (!generator.twisted.isEmpty()) {
            int[] setOf = Arrays.stream(components)
                    .map(component -> generator.setOf[component])
                    .toArray();
            ObligorDraws draws = draws(generator.book);
            TwistedObligor.Odds odds = null;
            for (int at = 0; at < generator.twisted.size(); at++) {
                TwistedObligor own = generator.twisted.get(at);
                odds = odds != null && own.isLike(generator.twisted.get(at - 1), generator.book)
                        ? odds
                        : own.new Odds(draws, setOf);
                TwistedObligor.Drawn drawn = own.new Drawn(draws, odds, ofTwists);
                settled.put(generator.book.key(own.obligor), drawn.fates);
                twisted.put(generator.book.key(own.obligor), drawn);
            }
        }
        inMixture = new double[generator.sets][size];
        ratios = new double[size];
        for (int k = 0; k < generator.setOf.length; k++) {
            double share = generator.proposal.components.get(k).share();
            if (share > 0) {
                Vectors.addTo(inMixture[generator.setOf[k]], share, densities(k));
            }
        }
        Arrays.stream(inMixture).forEach(part -> Vectors.addTo(ratios, 1, part));
        for (int s = 0; s < size; s++) {
            ratios[s] = 1 / ratios[s];
        }
    }

    /** Returns the means to draw in this block the generator's book, any part of it, or any other on its factors. */
    public ObligorDraws draws(KeyedBook book) {
        return new ObligorDraws(book, factors, seeds, settled);
    }

    /** Returns a component's density over the model's in each scenario. */
    public double[] densities(int component) {
        double[] densities = generator.proposal.components.get(component).densities(variables, seeds.length);
        Vectors.multiply(densities, twistDensities(component));
        return densities;
    }

    /** Returns the part of that which comes from its twists. The array is only lent. */
    public double[] twistDensities(int component) {
        return ofTwists[generator.setOf[component]];
    }

    /**
     * Returns how many times larger each scenario's ratio is as one of everything but the members of up to two twisted obligors. That is
     * the ratio with which to integrate those out.
     */
    public double[] withoutMembers(long... keys) {
        List<TwistedObligor.Drawn> members = Arrays.stream(keys)
                .mapToObj(twisted::get)
                .filter(Objects::nonNull)
                .toList();
        int[] sets = members.stream()
                .flatMapToInt(member -> Arrays.stream(member.sets()))
                .distinct()
                .sorted()
                .toArray();
        double[] with = new double[seeds.length];
        double[] without = new double[seeds.length];
        for (int set : sets) {
            double[] part = inMixture[set].clone();
            Vectors.addTo(with, 1, part);
            members.forEach(member -> member.takeOut(set, part));
            Vectors.addTo(without, 1, part);
        }
        for (int s = 0; s < without.length; s++) {
            double others = 1 / ratios[s] - with[s];
            without[s] = 1 / ratios[s] / (without[s] + (others > CANCELLED * with[s] ? others : ofOtherSets(sets, s)));
        }
        return without;
    }

    private double ofOtherSets(int[] sets, int s) {
        double sum = 0;
        for (int set = 0, at = 0; set < inMixture.length; set++) {
            if (at < sets.length && sets[at] == set) {
                at++;
            } else {
                sum += inMixture[set][s];
            }
        }
        return sum;
    }
}
