package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import org.tailshare.api.Factors;
import org.tailshare.estimators.sampling.proposal.MixtureComponent;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.numerics.Vectors;

/**
 * Draws one batch's factors from the importance-sampling mixture. A scenario picks a component with mean μ and width s,
 * and turns standard normals ε into μ + ε + (s − 1)·(e·ε)·e, where e is the unit vector along μ. One thread uses it.
 */
public final class FactorDraws {
    /** A block of scenarios. */
    public static final class Block {
        public final double[][] factors;
        /** The independent normal variables behind them. */
        public final double[][] variables;
        /** The component that each scenario came from. */
        final int[] component;
        /** As [component][scenario], the logarithm of its density over the model's. */
        public final double[][] logDensity;
        /** How far each scenario lies along the proposal's axis. */
        final double[] along;

        Block(double[][] factors, double[][] variables, int[] component, double[][] logDensity, double[] along) {
            this.variables = variables;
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
        int[] component = new int[size];
        double[][] variables = variables(indices, component);
        double[][] logDensity = proposal.components.stream()
                .map(each -> each.logDensity(variables, size))
                .toArray(double[][]::new);
        return new Block(
                Vectors.factors(factors, variables, size),
                variables,
                component,
                logDensity,
                Vectors.project(axis, variables, size));
    }

    /** Returns the factors alone, as [factor][scenario]. */
    double[][] factors(int[] indices) {
        return Vectors.factors(factors, variables(indices, new int[indices.length]), indices.length);
    }

    /** Returns the variables as [variable][scenario], and writes the component that each scenario comes from. */
    private double[][] variables(int[] indices, int[] component) {
        double[][] variables = new double[factors.dimension()][indices.length];
        for (int s = 0; s < indices.length; s++) {
            component[s] = proposal.pick(points.draw(indices[s], variables, s));
        }
        double[] across = Vectors.project(mirror, variables, indices.length);
        for (int j = 0; j < mirror.length; j++) {
            Vectors.addTo(variables[j], -2 * mirror[j], across);
        }
        if (proposal.components.size() > 1) {
            move(variables, component);
        }
        return variables;
    }

    /** Takes standard normal points to their components: scaled along the shift, then shifted. */
    private void move(double[][] variables, int[] component) {
        for (int s = 0; s < component.length; s++) {
            MixtureComponent own = proposal.components.get(component[s]);
            double along = 0;
            double square = 0;
            for (int j = 0; j < variables.length; j++) {
                along += own.shift()[j] * variables[j][s];
                square += own.shift()[j] * own.shift()[j];
            }
            double multiple = own.width() == 1 || square == 0 ? 1 : 1 + (own.width() - 1) * along / square;
            for (int j = 0; j < variables.length; j++) {
                variables[j][s] += multiple * own.shift()[j];
            }
        }
    }

    /** Returns a scenario's likelihood ratio: the model's density over the whole mixture's. */
    public double ratio(Block block, int place) {
        if (block.logDensity.length == 1) {
            return 1;
        }
        double mixture = 0;
        for (int k = 0; k < block.logDensity.length; k++) {
            double log = block.logDensity[k][place];
            mixture += log < -40 ? 0 : proposal.components.get(k).share() * Math.exp(Math.min(200, log));
        }
        return 1 / mixture;
    }
}
