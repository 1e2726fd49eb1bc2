package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.Vectors;

/**
 * The control of Mausser and Rosen (2007), section 2: the Vasicek loss of a granular book driven by the one direction
 * of the factors that matters most. Its law is known, so each band of its quantiles is reweighted to its true
 * probability. That equals regressing on the bands' indicators, and it serves every measure and part at once.
 *
 * <p>A scenario's weight is multiplied by the number of scenarios that its band expects, over the number drawn there.
 */
final class ControlVariate {
    private static final double LEAST_EXPECTED = 16;
    private static final double WIDEST_BAND = 1.0 / 16;

    private final Proposal proposal;
    private final double[] centres;
    private final double[] deviations;
    /** The tail probabilities at which bands begin, from 0 up. */
    private final double[] edges;

    private final double[] corrections;

    ControlVariate(Proposal proposal, FactorDraws draws, int batch, int scenarios) {
        this.proposal = proposal;
        double[] axis = proposal.axis;
        centres = proposal.components.stream()
                .mapToDouble(component -> Vectors.dot(component.shift(), axis))
                .toArray();
        deviations = IntStream.range(0, centres.length)
                .mapToDouble(k -> {
                    MixtureComponent component = proposal.components.get(k);
                    return component.width() == 1
                            ? 1
                            : Math.sqrt(1
                                    + (component.width() * component.width() - 1)
                                            * centres[k]
                                            * centres[k]
                                            / Vectors.dot(component.shift(), component.shift()));
                })
                .toArray();
        double narrowest = LEAST_EXPECTED / scenarios;
        edges = DoubleStream.iterate(
                        0,
                        edge -> edge == 0 || edge <= 1 - narrowest,
                        edge -> edge + Math.max(narrowest, Math.min(WIDEST_BAND, edge / 4)))
                .toArray();
        int[] counts = new int[edges.length];
        BatchSchedule.forEachBlock(IntStream.range(0, scenarios).toArray(), (indices, first) -> {
            int[] picked = IntStream.generate(() -> -1).limit(indices.length).toArray();
            for (double along : Vectors.project(axis, draws.variables(batch, indices, picked), indices.length)) {
                counts[band(along)]++;
            }
        });
        corrections = IntStream.range(0, edges.length)
                .mapToDouble(band ->
                        ((band + 1 < edges.length ? edges[band + 1] : 1) - edges[band]) * scenarios / counts[band])
                .toArray();
    }

    /** Corrects the likelihood ratios of some scenarios, whose variables come as [variable][scenario]. */
    void correct(double[][] variables, double[] ratios) {
        double[] along = Vectors.project(proposal.axis, variables, ratios.length);
        Arrays.setAll(ratios, s -> ratios[s] * corrections[band(along[s])]);
    }

    private int band(double along) {
        double tail = 0;
        for (int k = 0; k < centres.length; k++) {
            tail += proposal.components.get(k).share() * Normal.cdf((centres[k] - along) / deviations[k]);
        }
        int found = Arrays.binarySearch(edges, tail);
        return found >= 0 ? found : -found - 2;
    }
}
