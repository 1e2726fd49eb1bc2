package org.tailshare.estimators.sampling.scenarios;

import org.tailshare.numerics.Vectors;

/**
 * Draws the variables behind the factors from a proposal. A scenario picks a component with mean μ and width s, and turns standard
 * normals ε into μ + H·(s·ε₁, ε₂, …). The reflection H takes the first variable, which Sobol points cover best, to the direction of
 * μ. Immutable.
 */
final class FactorDraws {
    private final Proposal proposal;
    private final Randomness randomness;

    /** By component, the unit normal of its reflection. */
    private final double[][] mirrors;

    FactorDraws(Proposal proposal, Randomness randomness) {
        this.proposal = proposal;
        this.randomness = randomness;
        mirrors = proposal.components.stream()
                .map(component -> {
                    double[] normal = Vectors.length(component.shift()) > 0
                            ? Vectors.unit(component.shift())
                            : proposal.axis.clone();
                    if (normal.length > 0) {
                        normal[0] += Math.copySign(1, normal[0]);
                    }
                    return Vectors.unit(normal);
                })
                .toArray(double[][]::new);
    }

    /** Returns some scenarios' variables as [variable][scenario]. Each takes the component given, or picks one if that is −1. */
    double[][] variables(int batch, int[] indices, int[] components) {
        double[] point = new double[proposal.axis.length];
        RandomInputs inputs = new RandomInputs(randomness.sampling(), randomness.seed(), batch, point.length);
        double[][] variables = new double[point.length][indices.length];
        for (int s = 0; s < indices.length; s++) {
            double uniform = inputs.draw(indices[s], point);
            components[s] = components[s] < 0 ? proposal.pick(uniform) : components[s];
            if (point.length > 0) {
                place(point, components[s], variables, s);
            }
        }
        return variables;
    }

    private void place(double[] point, int number, double[][] variables, int s) {
        MixtureComponent component = proposal.components.get(number);
        double[] mirror = mirrors[number];
        double[] shift = component.shift();
        point[0] *= component.width();
        double across = 2 * Vectors.dot(mirror, point);
        for (int j = 0; j < point.length; j++) {
            variables[j][s] = point[j] - across * mirror[j] + shift[j];
        }
    }
}
