package org.tailshare.estimators.sampling.aiming;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Distribution;
import org.tailshare.api.PoissonDefaults;
import org.tailshare.api.Projections;
import org.tailshare.api.Segment;
import org.tailshare.api.Workers;
import org.tailshare.estimators.cohorts.MovingLosses;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.distribution.EmpiricalDistribution;
import org.tailshare.estimators.sampling.distribution.QuantileWindow;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.distribution.WeightCurves;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.estimators.sampling.scenarios.MixtureComponent;
import org.tailshare.estimators.sampling.scenarios.Proposal;
import org.tailshare.estimators.sampling.scenarios.Randomness;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.KeyedBook;

/**
 * Fits a proposal to a book. A pilot tries the main {@link Ways}. A few draws of each other way then show whether it would lower the
 * variance, and those that would join the next pilot, until none is left. All those draws are thrown away, so the fit biases nothing.
 */
public final class Aim {
    /** A loss is dominant if it is this many times the tail's scale. No shift of the factors then makes up for its absence. */
    public static final double DOMINANT = 1.5;

    private static final int MOST_PILOTS = 5;
    private static final int SMALLEST_PILOT = 2048;
    private static final int PILOT_FOR_EACH_COMPONENT = 24;

    /** A pilot with this many effective scenarios behind every target may be the last. */
    private static final double ENOUGH = 60;

    private static final int DRAWS_OF_A_UNIT = 8;
    private static final int DRAWS_OF_A_FACTOR = 4;
    private static final int DRAWS_OF_A_CHECK = 32;

    /** A way is wanted if giving it this share would lower the variance by the next multiple of that share. */
    private static final double TRIAL_SHARE = 0.01;

    private static final double WANTED = 2.5;

    /** Wanted ways earn another pilot if together they would lower the variance by this share. */
    private static final double WORTH_A_PILOT = 0.5;

    /** The share that new ways get in a pilot, and at most in the proposal if no pilot follows. */
    private static final double NEW_IN_PILOT = 0.6;

    private static final double NEW_AT_LAST = 0.2;

    /** A cohort that defaults this far from where the tail lies is seldom drawn there. */
    private static final double FAR = 1.8;

    private static final int COHORTS_TRIED = 128;

    private final Impacts impacts;
    private final List<MeasureForm> measures;
    private final Randomness randomness;
    private final Workers workers;
    private final Ways ways;

    /** Finds a book's main ways to lose. */
    public Aim(Impacts impacts, List<MeasureForm> measures, Randomness randomness, Workers workers) {
        this.impacts = impacts;
        this.measures = measures;
        this.randomness = randomness;
        this.workers = workers;
        ways = new Ways(impacts, measures);
    }

    /** Returns whether a model says enough about itself to be aimed at. */
    public static boolean isPossible(BoundModel model) {
        return Book.of(model).segments().stream()
                .map(Segment::model)
                .allMatch(own -> MovingLosses.areShownBy(own)
                        || (own.capability(Projections.class).isPresent()
                                && (own.factors().dimension() > 0
                                        || own.capability(PoissonDefaults.class).isPresent())));
    }

    /** Returns the likeliest shift of the variables to the highest level. */
    public double[] direction() {
        return ways.first.shift();
    }

    /** Returns the main ways, untried. */
    public List<MixtureComponent> mainWays() {
        return List.copyOf(ways.main);
    }

    /** A proposal, and the shortest of the measures' scales that its pilot showed. */
    public record Fit(Proposal proposal, double scale) {}

    /** Returns the fitted proposal. Each step of effort makes the pilots four times larger, and a later fit takes nothing on trust. */
    public Fit fit(SamplingGoals goals, int effort) {
        KeyedBook book = effort == 0 ? Thinning.forPilots(impacts, ways.twist(), ways.first.loss()) : impacts.book;
        Proposal proposal = Proposal.own(direction()).mixedWith(1 - FittedMixture.OWN_SHARE, ways.main);
        for (int round = 1; ; round++) {
            Randomness numbers = randomness.apart(2L * (round + MOST_PILOTS * effort));
            int size = Math.max(SMALLEST_PILOT << (2 * effort), PILOT_FOR_EACH_COMPONENT * proposal.components.size());
            Pilot pilot = new Pilot(new ScenarioGenerator(book, proposal, numbers), size, workers);
            EmpiricalDistribution atoms = EmpiricalDistribution.of(pilot.losses, pilot.ratios);
            Distribution loss = atoms.distribution(level -> 1000 / (1 - level));
            Targets targets = new Targets(atoms, loss, measures, goals);
            FittedMixture fitted = new FittedMixture(proposal, pilot, targets);
            proposal = fitted.proposal(direction());
            List<MixtureComponent> wanted =
                    wanted(new ScenarioGenerator(book, proposal, numbers.apart(1)), fitted, targets, scale(loss));
            double gain = wanted.stream().mapToDouble(MixtureComponent::share).sum();
            wanted.replaceAll(way -> way.withShare(Math.sqrt(Math.min(1, way.share()))));
            if (round == MOST_PILOTS || (gain < WORTH_A_PILOT && targets.fewestEffective >= ENOUGH && round > effort)) {
                Proposal last = proposal.mixedWith(Math.min(NEW_AT_LAST, 2 * TRIAL_SHARE * wanted.size()), wanted);
                return new Fit(
                        goals.rows()
                                ? last.mixedWith(NEW_AT_LAST, forRows(fitted.components, scale(loss)))
                                        .mixedWith(NEW_AT_LAST, forTranches(fitted.components))
                                : last,
                        SampledRisks.shortestScale(loss, measures));
            }
            proposal = proposal.mixedWith(NEW_IN_PILOT, wanted);
        }
    }

    /** Returns the least scale that the tail is known or seen to have. */
    private double scale(Distribution loss) {
        return DoubleStream.concat(
                        DoubleStream.of(1 / ways.twist(), EmpiricalDistribution.deviation(loss) * 4),
                        Arrays.stream(MeasureForm.levels(measures)).map(level -> QuantileWindow.tailScale(loss, level)))
                .filter(scale -> scale > 0 && Double.isFinite(scale))
                .min()
                .orElse(0);
    }

    /**
     * Returns the wanted ways, each with the share of the variance that it would take off. With the share a for a candidate q′, the variance falls by a·E′[f²·r² / (1 + a·r·q′/p)], for targets f and ratios r. */
    private List<MixtureComponent> wanted(
            ScenarioGenerator generator, FittedMixture fitted, Targets targets, double scale) {
        Probes.Score fall = (losses, ratios, densities) -> {
            double[] scores = targets.sums(losses, true);
            Arrays.setAll(scores, s -> scores[s] * ratios[s] / (1 / ratios[s] + TRIAL_SHARE * densities[s]));
            return scores;
        };
        List<MixtureComponent> largest = fitted.components.subList(0, Math.min(2, fitted.components.size()));
        List<Way> ofUnits =
                ways.ofUnits(scale).stream().map(way -> way.beside(largest)).toList();
        List<MixtureComponent> wanted = new ArrayList<>();
        BiConsumer<List<Way>, Integer> addBest = (some, draws) -> {
            double[] falls = Probes.means(generator, components(some), draws, fall, workers);
            int from = 0;
            for (Way way : some) {
                double[] own =
                        Arrays.copyOfRange(falls, from, from + way.components().size());
                from += own.length;
                Arrays.stream(Vectors.highest(2, own))
                        .filter(best -> own[best] > WANTED * fitted.variance)
                        .forEach(best -> wanted.add(
                                way.components().get(best).withShare(TRIAL_SHARE * own[best] / fitted.variance)));
            }
        };
        addBest.accept(ofUnits, DRAWS_OF_A_UNIT);
        addBest.accept(ways.ofFactors(scale), DRAWS_OF_A_FACTOR);
        return wanted;
    }

    private static List<MixtureComponent> components(List<Way> some) {
        return some.stream().flatMap(way -> way.components().stream()).toList();
    }

    /**
     * Returns the largest components, each moved to where a large name or a steep cohort matters. Such a cohort may add nothing to the measure, but its
     * own contribution comes from there.
     */
    private List<MixtureComponent> forRows(List<MixtureComponent> fitted, double scale) {
        KeyedBook book = impacts.book;
        int[] largest = Vectors.highest(
                COHORTS_TRIED,
                IntStream.range(0, book.obligors())
                        .mapToDouble(impacts::exposure)
                        .toArray());
        Set<List<Integer>> seen = new HashSet<>();
        List<MixtureComponent> added = new ArrayList<>();
        for (int obligor : largest) {
            // A default of r scales takes e^r times as many scenarios into the tail.
            double spared = Double.isFinite(book.count(obligor)) ? 2 * impacts.rise(obligor) / scale : 0;
            for (MixtureComponent main : fitted.subList(0, spared > 2 * DOMINANT ? Math.min(1, fitted.size()) : 0)) {
                double[] shift = Vectors.times(
                        Math.sqrt(Math.max(0, 1 - spared / Vectors.dot(main.shift(), main.shift()))), main.shift());
                if (added.stream().noneMatch(other -> Vectors.distance(other.shift(), shift) < 1)) {
                    added.add(MixtureComponent.shifted(shift).withShare(main.share()));
                }
            }
            if (!seen.add(List.of(book.segment(obligor), book.cohort(obligor)))) {
                continue;
            }
            int[] defaults =
                    IntStream.range(0, book.units(obligor).defaultEvents).toArray();
            double[] point = EventPoint.of(book, obligor, defaults).shift();
            for (MixtureComponent main : fitted.subList(0, Math.min(3, fitted.size()))) {
                double[] shift = Way.reached(main.shift(), point);
                if (Vectors.distance(shift, main.shift()) > FAR
                        && added.stream()
                                .noneMatch(other -> other.twists().equals(main.twists())
                                        && Vectors.distance(other.shift(), shift) < 1)) {
                    added.add(main.movedTo(shift, 1));
                }
            }
        }
        return added;
    }

    /**
     * Returns for each position that has only a rule, such as a tranche, the way to its own mean, alone and in the book's tail. It counts
     * as it is drawn, so its row needs hits however little it adds to the measure.
     */
    private List<MixtureComponent> forTranches(List<MixtureComponent> fitted) {
        KeyedBook book = impacts.book;
        List<MixtureComponent> added = new ArrayList<>();
        for (int position = 0; position < book.book.positions(); position++) {
            if (book.book.root(position) < 0) {
                Aim alone = new Aim(
                        new Impacts(book.select(position)),
                        List.of(MeasureForm.of(MeasureForm.MEAN).withoutKnownMean()),
                        randomness,
                        Workers.SEQUENTIAL);
                alone.fit(SamplingGoals.aimed(Set.of(), false), 0).proposal().components.stream()
                        .skip(1)
                        .max(Comparator.comparingDouble(MixtureComponent::share))
                        .ifPresent(way -> {
                            added.add(way.movedTo(way.shift(), 1).withShare(1));
                            fitted.stream()
                                    .limit(1)
                                    .filter(any -> MeasureForm.levels(measures).length > 0)
                                    .forEach(main -> added.add(MixtureComponent.of(
                                            Way.reached(main.shift(), way.shift()),
                                            main.twists().and(way.twists()))));
                        });
            }
        }
        return added;
    }

    /**
     * Returns a way to lose that a plain sample has missed: one whose losses beyond the largest that was drawn would move a measure by
     * more than twice its error. The batches cannot show that, since they all miss it.
     */
    public Optional<String> missedBy(SampledRisks risks) {
        Distribution loss = risks.distribution;
        List<MeasureForm> open = risks.measures.stream()
                .filter(measure -> !measure.isQuantile() && (!measure.isMean() || measure.bodyWeight() == 0))
                .toList();
        if (open.isEmpty()) {
            return Optional.empty();
        }
        WeightCurves curves = new WeightCurves(
                risks.sample.atoms,
                loss,
                open.stream()
                        .map(measure -> WeightCurves.Row.of(measure, loss, risks.excessWeights(measure, loss)))
                        .toList());
        double top = loss.loss(loss.size() - 1);
        double[] errors = open.stream()
                .map(risks::risk)
                .mapToDouble(risk -> 2 * risk.error() + 1e-6 * Math.abs(risk.value()) + Double.MIN_NORMAL)
                .toArray();
        Probes.Score beyond = (losses, ratios, densities) -> IntStream.range(0, losses.length)
                .mapToDouble(s -> losses[s] <= top
                        ? 0
                        : IntStream.range(0, errors.length)
                                .mapToDouble(row -> (losses[s] - top)
                                        * curves.mean(row, curves.piece(losses[s]), losses[s], curves.piece(top), top)
                                        / errors[row]
                                        / (1 + densities[s]))
                                .max()
                                .orElseThrow())
                .toArray();
        double scale = scale(loss);
        List<Way> all = Stream.concat(ways.ofUnits(scale).stream(), ways.ofFactors(scale).stream())
                .toList();
        // One lucky draw may score far above a way's mean, so a way must show itself in two independent tries.
        double[][] tries = IntStream.of(0, 1)
                .mapToObj(purpose -> Probes.means(
                        new ScenarioGenerator(impacts.book, Proposal.own(direction()), randomness.apart(purpose)),
                        components(all),
                        DRAWS_OF_A_CHECK,
                        beyond,
                        workers))
                .toArray(double[][]::new);
        double[] missed = new double[tries[0].length];
        Arrays.setAll(missed, k -> Math.min(tries[0][k], tries[1][k]));
        List<String> causes = all.stream()
                .flatMap(way -> Collections.nCopies(way.components().size(), way.cause()).stream())
                .toList();
        return Arrays.stream(Vectors.highest(1, missed))
                .filter(worst -> missed[worst] > 1)
                .mapToObj(causes::get)
                .findFirst();
    }
}
