package org.tailshare.numerics.units;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.BoundModel;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.LatentIndex;
import org.tailshare.api.PoissonDefaults;
import org.tailshare.api.Projections;
import org.tailshare.api.Severities;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Numbering;

/**
 * One model's obligors, from whichever capability it describes them by. A row is a position of the model. A model that describes
 * none has no obligors here, and only its sampler can draw it. Never changed.
 */
public final class Units {
    /** A pool whose severities come only one by one is left to its model's sampler beyond this size. */
    private static final double LARGEST_RANDOM_POOL = 256;

    /** The number of kinds of event; 0 if the model shows no obligors. */
    public final int events;

    /** So many of the events, from the first on, are defaults. */
    public final int defaultEvents;

    public final BoundModel model;
    final @Nullable ConditionalLosses conditional;
    final @Nullable FactorDependentLosses moving;
    final @Nullable Severities severities;
    final @Nullable LatentLink link;
    final @Nullable Projections poisson;

    /** By row. */
    final int[] loans;

    final int[] obligorOf;
    final boolean[] isRandom;

    /** By row and then event, what one member loses; for a granular pool, all of them. */
    final double[] amounts;

    final Buckets rows;

    /** By obligor. */
    final int[] cohorts;

    final double[] counts;
    final long[] keys;
    final BitSet drawable = new BitSet();

    /** Takes for each row a number that the same loan has in every book, from which its random numbers come. */
    Units(BoundModel model, int[] loans) {
        this.model = model;
        this.loans = loans;
        moving = model.capability(FactorDependentLosses.class).orElse(null);
        conditional = moving != null
                ? moving.reference()
                : model.capability(ConditionalLosses.class).orElse(null);
        Optional<PoissonDefaults> defaults =
                conditional == null ? model.capability(PoissonDefaults.class) : Optional.empty();
        poisson = defaults.flatMap(any -> model.capability(Projections.class)).orElse(null);
        link = conditional == null
                ? null
                : model.capability(LatentIndex.class).map(LatentLink::new).orElse(null);
        severities = model.capability(Severities.class).orElse(null);
        events = conditional != null ? conditional.events() : poisson != null ? 1 : 0;
        defaultEvents = conditional != null ? conditional.defaultEvents() : events;
        obligorOf = new int[events == 0 ? 0 : loans.length];
        isRandom = new boolean[obligorOf.length];
        amounts = new double[Math.multiplyExact(obligorOf.length, events)];
        for (int row = 0; row < obligorOf.length; row++) {
            if (conditional != null) {
                read(conditional, row);
            } else {
                obligorOf[row] = defaults.orElseThrow().obligor(row);
                amounts[row] = defaults.orElseThrow().lossInDefault(row);
            }
        }
        closeGaps(obligorOf);
        rows = new Buckets(obligorOf);
        cohorts = new int[rows.size()];
        counts = new double[rows.size()];
        keys = new long[rows.size()];
        boolean hasLaw = link != null
                || (moving != null
                        ? moving.severities(new double[model.factors().size()]).isPresent()
                        : severities != null);
        for (int obligor = 0; obligor < keys.length; obligor++) {
            describe(obligor, hasLaw);
        }
    }

    private void read(ConditionalLosses losses, int row) {
        obligorOf[row] = losses.obligor(row);
        isRandom[row] = losses.severityVariance(row) > 0;
        double count = losses.count(row);
        for (int event = 0; event < events; event++) {
            amounts[row * events + event] = losses.loss(row, event) / (Double.isInfinite(count) ? 1 : count);
        }
    }

    private static void closeGaps(int[] numbers) {
        if (Arrays.stream(numbers).anyMatch(number -> number >= numbers.length)) {
            Numbering<Integer> seen = new Numbering<>();
            Arrays.setAll(numbers, at -> seen.add(numbers[at]));
        }
    }

    /** An obligor's key comes from the lowest of its loans. */
    private void describe(int obligor, boolean hasLaw) {
        int lowest = Integer.MAX_VALUE;
        boolean random = false;
        for (int at = rows.start(obligor); at < rows.start(obligor + 1); at++) {
            int row = rows.item(at);
            lowest = Math.min(lowest, loans[row]);
            random |= isRandom[row];
            cohorts[obligor] = conditional == null ? obligor : conditional.cohort(row);
            counts[obligor] = conditional == null ? 1 : conditional.count(row);
        }
        keys[obligor] = Noise.obligorKey(lowest);
        drawable.set(
                obligor,
                !random
                        || Double.isInfinite(counts[obligor])
                        || (hasLaw && (link != null || counts[obligor] <= LARGEST_RANDOM_POOL)));
    }

    /** Returns whether an obligor may default any number of times. Its chance of default is then the mean of that number. */
    public boolean isPoisson() {
        return poisson != null;
    }

    /** Returns the row on which an obligor's default costs or gains most. */
    int largestRow(int obligor) {
        int largest = rows.item(rows.start(obligor));
        for (int at = rows.start(obligor); at < rows.start(obligor + 1); at++) {
            largest = Math.abs(amount(rows.item(at), 0)) > Math.abs(amount(largest, 0)) ? rows.item(at) : largest;
        }
        return largest;
    }

    /** Returns whether an obligor's chances are unknown. A Poisson obligor's come from its expected loss, which may be none. */
    boolean hidesChances(int obligor) {
        return isPoisson() && amount(largestRow(obligor), 0) == 0;
    }

    /** Returns whether the model's own sampler takes time in proportion to its events. */
    boolean skipsSurvivors() {
        return conditional == null || conditional.samplerSkipsSurvivors();
    }

    /** Returns what one member of a row's pool loses in an event, before its severity. */
    public double amount(int row, int event) {
        return amounts[row * events + event];
    }

    /** Returns the variance of a row's severity, where that does not move. */
    public double severityVariance(int row) {
        return conditional == null ? 0 : conditional.severityVariance(row);
    }

    /** Returns a number that the rows of one cohort share if their mean severities move alike. */
    public int group(int row) {
        return moving == null ? 0 : moving.group(row);
    }

    /** Returns so many of the events, from the first on, as may have a mean severity other than 1. */
    public int movingEvents() {
        return moving == null ? 0 : link == null ? events : defaultEvents;
    }

    /** Returns the model's factors on which a row depends. */
    BitSet support(int row) {
        BitSet support = new BitSet();
        if (link != null && link.latent.mixing().isEmpty()) {
            Arrays.stream(link.latent.indexFactors(cohorts[obligorOf[row]])).forEach(support::set);
        } else {
            support.set(0, model.factors().size());
            model.capability(Projections.class).ifPresent(known -> support.and(known.support(row)));
        }
        return support;
    }

    /** Returns whether a cohort costs nothing to make, since it works out each chance when that is asked for. */
    public boolean hasIndex() {
        return link != null;
    }

    /** Returns the model's index form, if its cohorts depend on nothing but their indices. */
    public Optional<LatentIndex> index() {
        return Optional.ofNullable(link)
                .map(known -> known.latent)
                .filter(latent -> latent.mixing().isEmpty());
    }

    /** Returns each cohort at some distances along the unit vector of its {@link #index}. One thread uses the result. */
    public IntFunction<Cohort> along(double[] distances) {
        return IndexCohort.along(this, distances);
    }

    /** Returns each cohort in a block of the model's own factors. One thread uses the result. */
    IntFunction<Cohort> given(double[][] factors, int scenarios) {
        if (link != null) {
            return IndexCohort.inBlock(this, factors, scenarios);
        }
        return poisson != null
                ? obligor -> new PoissonCohort(this, poisson, obligor, factors, scenarios)
                : TabulatedCohort.inBlock(this, factors, scenarios);
    }
}
