package org.tailshare.estimators.sampling.adaptation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Workers;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.proposal.MixtureComponent;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.estimators.sampling.proposal.ProposalCandidates;
import org.tailshare.estimators.sampling.scenarios.RandomInputs;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Vectors;

/**
 * Fits a proposal to pilot samples, which are then thrown away, so that the fit biases nothing. Each candidate is also
 * tried where its own part of the targets lies, as in population Monte Carlo (Cappé and others 2008), and
 * {@link MixtureShares} then chooses among them all.
 */
public record ProposalFit(
        HeldPortfolio holding,
        List<MeasureForm> measures,
        SamplingGoals aims,
        ScenarioGenerator.Randomness randomness) {
    private static final double OWN_SHARE = 0.1;
    private static final double OWN_SHARE_FOR_MOMENTS = 0.3;
    private static final double OWN_SHARE_FOR_MOMENTS_BESIDE_WINDOW = 0.15;
    private static final double ROWS_SHARE = 0.2;
    private static final int MOST_PILOTS = 4;
    /** A pilot with this many effective scenarios behind every target is the last. */
    private static final double ENOUGH = 80;

    /** Where a window must be split by trials, one more pilot costs less than the scenarios that it saves. */
    private static final double ENOUGH_FOR_DEAR_WINDOW = 150;

    private static final double LEAST_WIDTH = 0.45;

    /** A table that is averaged over a window has about this many times the variance of any other, or more with trials. */
    private static final double IMPORTANCE_OF_WINDOW = 6;

    private static final double IMPORTANCE_OF_DEAR_WINDOW = 15;

    /** Returns the fitted proposal. Each step of effort makes the pilots four times larger. */
    public Proposal fit(int effort, Workers workers) {
        ProposalCandidates ways = new ProposalCandidates(holding, measures);
        List<MixtureComponent> candidates = ways.candidates();
        List<MixtureComponent> fitted = List.of();
        for (int round = 0; round < MOST_PILOTS; round++) {
            Proposal proposal = withOwnLaw(
                    Proposal.merged(Stream.concat(
                                    Proposal.sharing(0.6, fitted).stream(), Proposal.sharing(0.4, candidates).stream())
                            .toList()),
                    ways,
                    candidates.get(0).shift());
            int scenarios =
                    Math.min(1 << 15, Math.max(2048, Math.min(8192, 32 * proposal.components.size())) << (2 * effort));
            ScenarioGenerator.Randomness own = new ScenarioGenerator.Randomness(
                    randomness.apart(1 + round + MOST_PILOTS * effort).seed(), RandomInputs.Sampling.SOBOL, false);
            // A second fit may follow a failed check, so it takes nothing on trust.
            PilotSample pilot = new PilotSample(
                    effort == 0
                            ? ScenarioGenerator.rough(holding, proposal, own)
                            : new ScenarioGenerator(holding, proposal, own),
                    scenarios,
                    workers);
            FitTargets targets =
                    new FitTargets(pilot, measures, aims, holding.wrapped.isPresent(), importanceOfWindow());
            fitted = chosen(proposal, pilot, targets);
            if (targets.fewestEffective() >= (hasDearWindow() ? ENOUGH_FOR_DEAR_WINDOW : ENOUGH) && round >= effort) {
                break;
            }
        }
        if (fitted.isEmpty()) {
            return Proposal.own(candidates.get(0).shift());
        }
        List<MixtureComponent> forRows = aims.rows() ? ways.forRows(fitted) : List.of();
        return withOwnLaw(
                Stream.concat(
                                Proposal.sharing(1 - ROWS_SHARE, Proposal.merged(defended(fitted))).stream(),
                                Proposal.sharing(ROWS_SHARE, forRows).stream())
                        .toList(),
                ways,
                fitted.stream()
                        .max(Comparator.comparingDouble(MixtureComponent::share))
                        .orElseThrow()
                        .shift());
    }

    /** In a large book, contributions that are averaged over a window decide how long a run takes. */
    private boolean favoursWindows() {
        return aims.rows() && holding.hasManyPositions() && measures.stream().anyMatch(MeasureForm::hasWindow);
    }

    private boolean hasDearWindow() {
        return favoursWindows() && holding.needsTrials();
    }

    private double importanceOfWindow() {
        return hasDearWindow() ? IMPORTANCE_OF_DEAR_WINDOW : favoursWindows() ? IMPORTANCE_OF_WINDOW : 1;
    }

    private double ownShare() {
        return measures.stream()
                        .anyMatch(measure -> measure.isMean()
                                ? aims.body()
                                : measure.level().orElse(0) <= 0.5 || (aims.body() && measure.meanWeight() != 0))
                ? favoursWindows() ? OWN_SHARE_FOR_MOMENTS_BESIDE_WINDOW : OWN_SHARE_FOR_MOMENTS
                : OWN_SHARE;
    }

    private Proposal withOwnLaw(List<MixtureComponent> components, ProposalCandidates ways, double[] mainShift) {
        List<MixtureComponent> all = new ArrayList<>(Proposal.sharing(1 - ownShare(), components));
        all.add(MixtureComponent.shifted(new double[mainShift.length]).withShare(ownShare()));
        return new Proposal(all, ways.twisted(), mainShift);
    }

    private List<MixtureComponent> chosen(Proposal proposal, PilotSample pilot, FitTargets targets) {
        List<MixtureComponent> options = new ArrayList<>();
        List<double[]> logDensities = new ArrayList<>();
        // No other scenario has a say in the fit.
        int[] kept = IntStream.range(0, pilot.totals.length)
                .filter(s -> targets.masses[s] > 0)
                .toArray();
        int size = kept.length;
        double[][] variables = Arrays.stream(pilot.variables)
                .map(all -> Vectors.picked(all, kept))
                .toArray(double[][]::new);
        double[] masses = Vectors.picked(targets.masses, kept);
        Vectors.multiply(masses, Vectors.picked(pilot.ratios, kept));
        for (int k = 0; k < proposal.components.size(); k++) {
            MixtureComponent component = proposal.components.get(k);
            double[] logs = Vectors.picked(pilot.logDensities[k], kept);
            options.add(component);
            logDensities.add(logs);
            double[] responsibility = new double[size];
            for (int s = 0; s < size; s++) {
                responsibility[s] = logs[s] < -30 ? 0 : masses[s] * Math.exp(Math.min(200, logs[s]));
            }
            moved(component, responsibility, variables).ifPresent(other -> {
                options.add(other);
                logDensities.add(Vectors.plus(
                        logs,
                        1,
                        Vectors.plus(other.logDensity(variables, size), -1, component.logDensity(variables, size))));
            });
        }
        double[] shares = new MixtureShares(Vectors.picked(targets.squares, kept), logDensities, ownShare()).solve();
        return IntStream.range(0, shares.length)
                .filter(k -> shares[k] > 0)
                .mapToObj(k -> options.get(k).withShare(shares[k]))
                .toList();
    }

    /** Returns a component at the mean of some weighted scenarios. The move is shrunk by its own noise (James and Stein). */
    private static Optional<MixtureComponent> moved(
            MixtureComponent component, double[] weights, double[][] variables) {
        double sum = Arrays.stream(weights).sum();
        double[] shares = Vectors.times(1 / sum, weights);
        double effective = 1 / Vectors.dot(shares, shares);
        if (!(effective >= 6) || variables.length == 0) {
            return Optional.empty();
        }
        double[] move = Vectors.plus(
                Arrays.stream(variables)
                        .mapToDouble(variable -> Vectors.dot(variable, shares))
                        .toArray(),
                -1,
                component.shift());
        double[] shift = Vectors.plus(
                component.shift(),
                Math.max(0, 1 - variables.length / effective / Math.max(1e-12, Vectors.dot(move, move))),
                move);
        double length = Vectors.length(shift);
        double[] deviations = Arrays.stream(Vectors.project(Vectors.unit(shift), variables, shares.length))
                .map(along -> (along - length) * (along - length))
                .toArray();
        double width = length < 1.5 || effective < 30
                ? 1
                : Math.max(LEAST_WIDTH, Math.min(1, 1.1 * Math.sqrt(Vectors.dot(deviations, shares))));
        boolean same = Vectors.distance(shift, component.shift()) < 0.1 && Math.abs(width - component.width()) < 0.1;
        return same ? Optional.empty() : Optional.of(component.movedTo(shift, width));
    }

    /** A narrow, twisted or forced law has blind spots that a pilot may not show, so each large one gets a plainer twin. */
    private static List<MixtureComponent> defended(List<MixtureComponent> fitted) {
        List<MixtureComponent> all = new ArrayList<>();
        for (MixtureComponent component : fitted) {
            List<MixtureComponent> twins = new ArrayList<>();
            if (component.width() < 1 || component.twist().exponent != 0) {
                twins.add(component.untwisted().movedTo(component.shift(), 1));
            }
            if (component.forces() && component.share() > 0.05) {
                twins.add(component.unforced().movedTo(component.shift(), 1));
            }
            all.add(component);
            twins.forEach(twin -> all.add(twin.withShare(0.18 * component.share())));
        }
        return all;
    }
}
