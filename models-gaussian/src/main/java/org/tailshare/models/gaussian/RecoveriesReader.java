package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.Faults;
import org.tailshare.numerics.Numbering;

/** Reads how each row's loss given default moves with the factors. */
final class RecoveriesReader {
    /** Each law takes three tables of about a kilobyte. */
    private static final int MOST_LAWS = 50_000;

    private record Key(int cohort, double lgd, double deviation, double rho) {
        @Override
        public boolean equals(@Nullable Object other) {
            // Written out, since linking the generated methods slows every start.
            return other instanceof Key that
                    && cohort == that.cohort
                    && lgd == that.lgd
                    && deviation == that.deviation
                    && rho == that.rho;
        }

        @Override
        public int hashCode() {
            return 31 * (31 * (31 * cohort + Double.hashCode(lgd + 0.0)) + Double.hashCode(deviation + 0.0))
                    + Double.hashCode(rho + 0.0);
        }
    }

    private final Table portfolio;
    private final Settings settings;
    private final LatentBook book;
    private final Faults faults = new Faults();
    private final Numbering<Key> keys = new Numbering<>();
    private final List<Recoveries.Group> groups = new ArrayList<>();
    private final Map<Key, Optional<CorrelatedLgd.Tables>> tables = new HashMap<>();
    private final int[] groupOf;

    private RecoveriesReader(Table portfolio, Settings settings, LatentBook book) {
        this.portfolio = portfolio;
        this.settings = settings;
        this.book = book;
        groupOf = new int[book.positions()];
    }

    /** Takes the book with fixed recoveries, and whether its factors are only a way to write a matrix of obligors. */
    static Recoveries read(
            Table portfolio, Settings settings, LatentBook book, boolean byPairs, Diagnostics diagnostics) {
        boolean linked = settings.has(LatentInputs.LGD_LINK);
        if (!book.link.hasAssetReturn()
                || !(linked
                        || settings.has(LatentInputs.DEFAULT_LGD_RHO)
                        || portfolio.has(LatentInputs.LGD_RHO.name()))) {
            return Recoveries.FIXED;
        }
        RecoveriesReader reader = new RecoveriesReader(portfolio, settings, book);
        double[] rho = Arrays.stream(LatentInputs.LGD_RHO.numbers(portfolio))
                .map(own -> !Double.isNaN(own)
                        ? own
                        : settings.has(LatentInputs.DEFAULT_LGD_RHO)
                                ? settings.number(LatentInputs.DEFAULT_LGD_RHO)
                                : 0)
                .toArray();
        if (linked) {
            reader.readFryeJacobs(rho, diagnostics);
        } else {
            reader.readCorrelated(rho, diagnostics);
        }
        if (byPairs && !reader.groups.isEmpty()) {
            reader.faults.add(
                    settings.place(),
                    "an LGD cannot move with the factors under a matrix of obligors, which does not say what is systematic. Give rho and sectors instead.");
        }
        reader.faults.throwIfAny();
        return new Recoveries(reader.groups, reader.groupOf);
    }

    private void readFryeJacobs(double[] rho, Diagnostics diagnostics) {
        if (Arrays.stream(rho).anyMatch(own -> own > 0)) {
            throw new InputException(
                    settings.place(LatentInputs.LGD_LINK),
                    "lgd-link and lgd-rho each say how the LGD moves. Keep one; a column lgd_rho may go under the portfolio's ignore.");
        }
        int last = book.exposures.defaultStates - 1; // Over a horizon, the last state of default ends at it.
        for (int row = 0; row < groupOf.length; row++) {
            Cohort cohort = book.cohorts.get(book.cohort[row]);
            double pd = cohort.cumulative[last];
            double lgd = book.exposures.lossGivenDefault(row);
            if (!Range.UNIT.contains(lgd)) {
                faults.add(
                        portfolio.place(row, ""),
                        "the values make the LGD " + Range.format(lgd)
                                + ", and frye-jacobs needs one in [0, 1]. Correct ead or the value in default.");
            } else if (lgd > 0 && lgd < 1 && pd * lgd > 0) {
                Key key = new Key(
                        book.cohort[row], lgd, book.exposures.severity(row).deviation(), 0);
                join(
                        row,
                        key,
                        () -> new FryeJacobsLgd(
                                cohort.cuts[last], book.link.cut(pd * lgd, cohort.deviation), lgd, key.deviation()));
            }
        }
        diagnostics.note(
                "LGD rises with the conditional PD, after Frye and Jacobs. That link keeps each loan's expected loss"
                        + (last == 0
                                ? "."
                                : " only if its default costs the same throughout the horizon, whose PD it takes.")
                        + (book.exposures.anyRandomSeverity()
                                ? " A random LGD is beta distributed about that, with the concentration that lgd and lgd_sd give."
                                : ""));
    }

    private void readCorrelated(double[] rho, Diagnostics diagnostics) {
        int idle = 0;
        for (int row = 0; row < groupOf.length; row++) {
            double deviation = rho[row] == 0 ? 0 : book.cohorts.get(book.cohort[row]).deviation;
            if (deviation > 0 && book.exposures.severityVariance(row) > 0) {
                correlate(row, rho[row], deviation);
            } else if (rho[row] > 0) {
                idle++;
            }
        }
        if (!groups.isEmpty()) {
            diagnostics.note(
                    "LGD moves with each obligor's systematic return. lgd is its mean over all years, so the control total leaves out the expected loss that this adds."
                            + (idle == 0
                                    ? ""
                                    : " It stays as it is on the " + idle
                                            + " rows that have no lgd_sd or no loading."));
            if (IntStream.range(0, groupOf.length)
                    .anyMatch(row -> groupOf[row] > 0
                            && book.count[row] > CorrelatedLgd.MOST_ONE_BY_ONE
                            && Double.isFinite(book.count[row]))) {
                diagnostics.note(
                        "Where more than " + CorrelatedLgd.MOST_ONE_BY_ONE
                                + " members of a pool default, their moving LGDs are drawn from a beta law with the same mean and variance, which is an approximation.");
            }
        } else if (idle > 0 && faults.isEmpty()) {
            String reason = "no row that has one has both an lgd_sd and a loading";
            diagnostics.doubt(
                    (settings.has(LatentInputs.DEFAULT_LGD_RHO)
                                    ? Doubt.ofIdleSetting(settings, LatentInputs.DEFAULT_LGD_RHO, reason)
                                    : Doubt.at(
                                                    portfolio.place(Table.HEADER, LatentInputs.LGD_RHO.name()),
                                                    "lgd_rho has no effect, since " + reason + ".")
                                            .orIgnore("that is meant", portfolio, List.of(LatentInputs.LGD_RHO.name())))
                            .orElse(
                                    "For recoveries that move, add the column lgd_sd, or give lgd-link: frye-jacobs in its place."));
        }
    }

    private void correlate(int row, double rho, double deviation) {
        BetaSeverity law = book.exposures.severity(row);
        Optional<CorrelatedLgd.Tables> found = tables.computeIfAbsent(
                new Key(0, law.mean(), law.deviation(), rho), unseen -> CorrelatedLgd.Tables.of(law, rho));
        if (tables.size() > MOST_LAWS) {
            throw new InputException(
                    portfolio.place(Table.HEADER, "lgd_sd"),
                    "there are over " + MOST_LAWS
                            + " combinations of lgd, lgd_sd and lgd_rho. Round them, to three decimals for instance.");
        }
        if (found.isEmpty()) {
            faults.add(
                    portfolio.place(row, "lgd_sd"),
                    "the LGD is so nearly always 0 or 1 that it cannot be tied to the factors. Lower lgd_sd a little, or set the row's lgd_rho to 0.");
        } else {
            join(
                    row,
                    new Key(book.cohort[row], law.mean(), law.deviation(), rho),
                    () -> new CorrelatedLgd(found.get(), -Math.sqrt(rho) / deviation));
        }
    }

    private void join(int row, Key key, Supplier<MovingLgd> lgd) {
        if (book.exposures.atRisk(row) != 1) {
            faults.add(
                    portfolio.place(row, "lgd_sd"),
                    "a random recovery beside a value in default cannot move with the factors, unless the row stands at par. Give ead and lgd in place of that value.");
        }
        groupOf[row] = keys.add(key) + 1;
        if (groupOf[row] > groups.size()) {
            groups.add(new Recoveries.Group(book.cohorts.get(key.cohort()), lgd.get()));
        }
    }
}
