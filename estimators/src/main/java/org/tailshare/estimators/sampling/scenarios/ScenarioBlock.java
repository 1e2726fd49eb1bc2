package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.Fates;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.ObligorDraws;

/** Some scenarios of one batch: their factors, the fates of the twisted obligors, and their likelihood ratios. Never changed. */
public final class ScenarioBlock {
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

    /** By key: the twisted obligor, and as [twist][scenario] the density of its one member. */
    private final Map<Long, Map.Entry<TwistedObligor, double[][]>> ofMembers = new HashMap<>();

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
            for (TwistedObligor twisted : generator.twisted) {
                long key = generator.book.key(twisted.obligor);
                double[][] ofMember = new double[twisted.sets.length][size];
                settled.put(key, twisted.draw(draws, setOf, ofTwists, ofMember));
                ofMembers.put(key, Map.entry(twisted, ofMember));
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
        double[] whole = new double[seeds.length];
        double[] rest = new double[seeds.length];
        for (int set = 0; set < inMixture.length; set++) {
            double[] part = inMixture[set].clone();
            Vectors.addTo(whole, 1, part);
            for (long key : keys) {
                Map.Entry<TwistedObligor, double[][]> member = ofMembers.get(key);
                int at = member == null ? -1 : Arrays.binarySearch(member.getKey().sets, set);
                if (member != null && at >= 0) {
                    Vectors.divide(part, member.getValue()[at]);
                }
            }
            Vectors.addTo(rest, 1, part);
        }
        Vectors.divide(whole, rest);
        return whole;
    }
}
