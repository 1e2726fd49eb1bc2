package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Borrowers;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Factors;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.Faults;
import org.tailshare.numerics.Numbering;

/** Reads and checks a portfolio for a latent factor model, and sorts its obligors into cohorts. */
final class BookReader {
    private record Profile(
            RatingProbabilities grade,
            Loading loading,
            @Nullable DefaultCurve curve) {
        @Override
        public boolean equals(@Nullable Object other) {
            // Written out, since linking the generated methods slows every start.
            return other instanceof Profile that
                    && grade.equals(that.grade)
                    && loading.equals(that.loading)
                    && Objects.equals(curve, that.curve);
        }

        @Override
        public int hashCode() {
            return 31 * (31 * grade.hashCode() + loading.hashCode()) + Objects.hashCode(curve);
        }
    }

    private final Table portfolio;
    private final LinkFunction link;
    private final Faults faults = new Faults();

    private BookReader(Table portfolio, LinkFunction link) {
        this.portfolio = portfolio;
        this.link = link;
    }

    static LatentBook read(Table portfolio, Settings settings, LinkFunction link, Diagnostics diagnostics) {
        InputException.throwIfAny((link.hasAssetReturn() ? LatentInputs.COPULA_COLUMNS : LatentInputs.LOGIT_COLUMNS)
                .stream()
                        .filter(column -> !column.isOnDemand())
                        // A column named just "beta." would keep the family's check from its members.
                        .flatMap(column -> column.equals(LatentInputs.BETA)
                                ? column.members(portfolio).values().stream()
                                : Stream.of(column))
                        .flatMap(column -> column.check(portfolio).stream())
                        .toList());
        return new BookReader(portfolio, link).read(settings, diagnostics);
    }

    private LatentBook read(Settings settings, Diagnostics diagnostics) {
        Optional<Transitions> transitions = settings.has(LatentInputs.TRANSITIONS)
                ? Optional.of(Transitions.read(settings.table(LatentInputs.TRANSITIONS), diagnostics))
                : Optional.empty();
        Optional<Transitions> migration =
                transitions.filter(matrix -> Exposures.canMigrate(portfolio, settings, diagnostics));
        Optional<Horizon> horizon = link.hasAssetReturn() ? Horizon.read(settings) : Optional.empty();
        if (horizon.isPresent() && migration.isPresent()) {
            throw new InputException(
                    settings.place(Horizon.YEARS),
                    "a horizon cannot go with migration, which covers one step of the transition matrix. Remove horizon, or the spreads and value columns.");
        }
        Optional<List<DefaultCurve>> curves = horizon.filter(any -> settings.has(Horizon.DEFAULT_CURVES))
                .map(ahead -> DefaultCurve.ofRatings(portfolio, settings, ahead, diagnostics, faults));
        List<RatingProbabilities> grades = curves.map(known -> known.stream()
                        .map(curve -> RatingProbabilities.ofPd(curve.at(1)))
                        .toList())
                .orElseGet(() -> RatingProbabilities.read(
                        portfolio, settings, transitions, migration.isPresent(), diagnostics, faults));
        Exposures exposures = Exposures.read(portfolio, settings, migration, grades, diagnostics, faults);
        double[] count = counts(settings);
        Borrowers borrowers = Borrowers.of(portfolio);
        Loadings loadings;
        double[][] correlation;
        Factors factors;
        boolean byPairs;
        try {
            Optional<ObligorCorrelation> pairs = link.hasAssetReturn()
                    ? ObligorCorrelation.read(portfolio, settings, diagnostics)
                    : Optional.empty();
            byPairs = pairs.isPresent();
            loadings = (pairs.isPresent()
                            ? pairs.get().loadings(portfolio, borrowers, count, faults)
                            : Loadings.read(portfolio, settings, link, grades, diagnostics, faults))
                    .completed(portfolio, link, faults);
            correlation = pairs.isPresent()
                    ? pairs.get().ofFactors(loadings)
                    : FactorCorrelation.read(loadings, settings, diagnostics);
            factors = FactorCorrelation.factors(
                    loadings.names(), correlation, settings.place(LatentInputs.FACTOR_CORRELATION));
        } catch (InputException refused) {
            throw faults.with(refused);
        }

        Numbering<Profile> profiles = new Numbering<>();
        List<Cohort> cohorts = new ArrayList<>();
        int[] cohort = new int[portfolio.rows()];
        for (int row = 0; row < cohort.length; row++) {
            Profile profile = new Profile(
                    grades.get(row),
                    loadings.rows().get(row),
                    curves.isPresent() ? curves.get().get(row) : null);
            cohort[row] = profiles.add(profile);
            double variance = profile.loading().variance(correlation);
            if (link.hasAssetReturn() && !(variance < 1)) {
                faults.add(new Fault(
                        portfolio.place(row, ""),
                        "the loadings explain " + Range.format(variance) + " of the asset return's variance."
                                + " Lower them, so that this is below 1."));
            }
            if (cohort[row] == cohorts.size() && faults.isEmpty()) {
                cohorts.add(cohort(profile, variance));
            }
        }
        int[] obligor = obligors(borrowers, cohort, count);
        faults.throwIfAny();
        if (IntStream.range(0, count.length)
                .anyMatch(row -> count[row] >= BetaSeverity.FEWEST_AT_ONCE
                        && Double.isFinite(count[row])
                        && exposures.severityVariance(row) > 0)) {
            diagnostics.note("Where " + BetaSeverity.FEWEST_AT_ONCE
                    + " or more members of a pool default, the sum of their random losses is drawn at once:"
                    + " an approximation with the right mean, variance and skewness.");
        }
        LatentBook book = new LatentBook(
                link,
                factors,
                correlation,
                cohorts,
                cohort,
                obligor,
                count,
                exposures,
                Recoveries.FIXED,
                Optional.empty());
        if (horizon.isPresent()) {
            diagnostics.note(horizon.get().describe());
            book = new DefaultTimes(
                            book,
                            horizon.get(),
                            new Repayments(portfolio, settings, horizon.get(), book, diagnostics),
                            profiles.values().stream()
                                    .map(profile -> Objects.requireNonNullElseGet(
                                            profile.curve(),
                                            () -> DefaultCurve.ofYearly(
                                                    profile.grade().pd())))
                                    .toList())
                    .book(portfolio);
        }
        return book.with(RecoveriesReader.read(portfolio, settings, book, byPairs, diagnostics));
    }

    private Cohort cohort(Profile profile, double variance) {
        double scale = link.hasAssetReturn() ? 1 / Math.sqrt(1 - variance) : 1;
        double deviation = scale * Math.sqrt(variance);
        double[] cumulative = new double[profile.grade().cumulative().size()];
        double[] cuts = new double[cumulative.length];
        for (int state = 0; state < cuts.length; state++) {
            cumulative[state] = profile.grade().cumulative().get(state);
            cuts[state] = link.cutOfAny(cumulative[state], deviation);
        }
        return new Cohort(
                cumulative,
                cuts,
                profile.grade().today(),
                profile.loading().times(scale),
                deviation,
                profile.grade().pd());
    }

    private double[] counts(Settings settings) {
        double[] count = LatentInputs.COUNT.numbers(portfolio);
        for (int row = 0; row < count.length; row++) {
            if (count[row] != Math.rint(count[row]) || (count[row] > 1e15 && Double.isFinite(count[row]))) {
                faults.add(new Fault(
                        portfolio.place(row, "count"), "give a whole number of obligors up to 1e15, or inf."));
            }
        }
        if (settings.flag(LatentInputs.GRANULAR)) {
            Arrays.fill(count, Double.POSITIVE_INFINITY);
        }
        return count;
    }

    private int[] obligors(Borrowers borrowers, int[] cohort, double[] count) {
        int[] obligor = IntStream.range(0, cohort.length).map(borrowers::ofRow).toArray();
        Set<Integer> reported = new HashSet<>();
        for (int row = 0; row < cohort.length; row++) {
            int first = borrowers.firstRow(obligor[row]);
            if ((cohort[row] != cohort[first] || count[row] != count[first]) && reported.add(first)) {
                faults.add(
                        portfolio.place(row, "obligor"),
                        "obligor '" + borrowers.name(obligor[row]) + "' has another PD, rating, loading or count at "
                                + portfolio.place(first, "")
                                + ". Rows of one obligor must agree on these. If they are different borrowers, choose the column or columns that tell them apart, as in columns: {obligor: [Country, Borrower]}.");
            }
        }
        return obligor;
    }
}
