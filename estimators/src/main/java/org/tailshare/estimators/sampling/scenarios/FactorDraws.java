package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import org.tailshare.api.Factors;
import org.tailshare.estimators.Vectors;
import org.tailshare.estimators.sampling.proposal.Proposal;

/** Draws one batch's factors from a proposal. One thread uses it. */
public final class FactorDraws {
    /** A block of scenarios. */
    public static final class Block {
        public final double[][] factors;
        /** The component that each scenario came from. */
        final int[] component;
        /** As [component][scenario], the logarithm of its density over the model's. */
        final double[][] logDensity;
        /** How far each scenario lies along the proposal's axis. */
        final double[] along;

        Block(double[][] factors, int[] component, double[][] logDensity, double[] along) {
            this.factors = factors;
            this.component = component;
            this.logDensity = logDensity;
            this.along = along;
        }
    }

    private final Factors factors;
    private final Proposal proposal;
    private final RandomInputs points;
    private final double[] axis;
    /** The unit normal of the reflection that takes the first variable, which Sobol points cover best, to the axis. */
    private final double[] mirror;

    public FactorDraws(Factors factors, Proposal proposal, RandomInputs.Sampling sampling, long seed, int batch) {
        this.factors = factors;
        this.proposal = proposal;
        points = new RandomInputs(sampling, seed, batch, factors.dimension());
        axis = proposal.axis();
        double[] normal = axis.clone();
        if (normal.length > 0) {
            normal[0] += Math.copySign(1, normal[0]);
        }
        double length = Math.sqrt(Vectors.dot(normal, normal));
        mirror = sampling == RandomInputs.Sampling.SOBOL
                ? Arrays.stream(normal).map(entry -> entry / length).toArray()
                : new double[0];
    }

    public Block draw(int[] indices) {
        int size = indices.length;
        double[][] variables = new double[factors.dimension()][size];
        int[] component = new int[size];
        for (int s = 0; s < size; s++) {
            component[s] = proposal.pick(points.draw(indices[s], variables, s));
        }
        double[] across = project(mirror, variables, size);
        for (int j = 0; j < mirror.length; j++) {
            Vectors.addTo(variables[j], -2 * mirror[j], across);
        }
        double[][] logDensity = new double[proposal.components.size()][size];
        if (logDensity.length > 1) {
            move(variables, component);
            Arrays.setAll(logDensity, k -> logDensity(proposal.components.get(k), variables, size));
        }
        return new Block(
                Vectors.factors(factors, variables, size), component, logDensity, project(axis, variables, size));
    }

    /** Takes standard normal points to their components: scaled along the shift, then shifted. */
    private void move(double[][] variables, int[] component) {
        for (int s = 0; s < component.length; s++) {
            Proposal.Component own = proposal.components.get(component[s]);
            double along = 0;
            double square = 0;
            for (int j = 0; j < variables.length; j++) {
                along += own.shift[j] * variables[j][s];
                square += own.shift[j] * own.shift[j];
            }
            double multiple = own.width == 1 ? 1 : 1 + (own.width - 1) * along / square;
            for (int j = 0; j < variables.length; j++) {
                variables[j][s] += multiple * own.shift[j];
            }
        }
    }

    private static double[] logDensity(Proposal.Component component, double[][] variables, int size) {
        double length = Math.sqrt(Vectors.dot(component.shift, component.shift));
        double[] logs = project(component.shift, variables, size);
        double logWidth = Math.log(component.width);
        for (int s = 0; s < size && length > 0; s++) {
            double along = logs[s] / length;
            double standardised = (along - length) / component.width;
            logs[s] = (along * along - standardised * standardised) / 2 - logWidth;
        }
        return logs;
    }

    /** Returns a scenario's likelihood ratio: the model's density over the whole mixture's. */
    public double ratio(Block block, int place) {
        if (block.logDensity.length == 1) {
            return 1;
        }
        double mixture = 0;
        for (int k = 0; k < block.logDensity.length; k++) {
            mixture += proposal.components.get(k).share * Math.exp(Math.min(200, block.logDensity[k][place]));
        }
        return 1 / mixture;
    }

    private static double[] project(double[] direction, double[][] variables, int size) {
        double[] products = new double[size];
        for (int j = 0; j < direction.length; j++) {
            Vectors.addTo(products, direction[j], variables[j]);
        }
        return products;
    }
}
