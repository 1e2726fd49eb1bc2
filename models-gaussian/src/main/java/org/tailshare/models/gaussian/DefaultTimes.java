package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailshare.api.Detail;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Numbering;

/**
 * Turns a book of one year into one over a horizon. An obligor has defaulted by time t if its one asset return is below the
 * quantile of its default curve at t (Li 2000). So its time is cut wherever the cost of a default changes, at the end of a period or
 * at a maturity, and a default in each of those spans is an event of its own.
 */
final class DefaultTimes {
    /** The most losses, one for each position and event, that are held. */
    private static final long ROOM = 100_000_000;

    /** The obligors of a cohort of the yearly book whose spans end at the same times. */
    private record Timing(int cohort, List<Double> ends) {}

    private final LatentBook yearly;
    private final Horizon horizon;
    private final Repayments repayments;
    private final List<DefaultCurve> curves;
    private final Buckets rowsOf;

    /** Takes the default curve of each cohort. */
    DefaultTimes(LatentBook yearly, Horizon horizon, Repayments repayments, List<DefaultCurve> curves) {
        this.yearly = yearly;
        this.horizon = horizon;
        this.repayments = repayments;
        this.curves = curves;
        rowsOf = new Buckets(yearly.obligor);
    }

    LatentBook book(Table portfolio) {
        List<Timing> timings = IntStream.range(0, rowsOf.size())
                .mapToObj(rowsOf::items)
                .map(rows -> new Timing(yearly.cohort[rows[0]], ends(rows)))
                .toList();
        int longest = IntStream.range(0, timings.size())
                .boxed()
                .max(Comparator.comparingInt(
                        obligor -> timings.get(obligor).ends().size()))
                .orElseThrow();
        int events = timings.get(longest).ends().size();
        if ((long) events * yearly.positions() > ROOM) {
            throw new InputException(
                    portfolio.place(rowsOf.items(longest)[0], ""),
                    "this borrower's default can cost " + events
                            + " different amounts, too many for so large a book. Use fewer periods, or round its maturities.");
        }
        // Cohorts that share their first cuts are numbered together, so that those are worked out once.
        Numbering<Timing> numbers = new Numbering<>();
        timings.stream().sorted(Comparator.comparingInt(Timing::cohort)).forEach(numbers::add);
        int[] cohortOf = timings.stream().mapToInt(numbers::add).toArray();
        double[][] losses = new double[events][yearly.positions()];
        for (int row = 0; row < yearly.positions(); row++) {
            List<Double> ends = timings.get(yearly.obligor[row]).ends();
            for (int event = 0; event < ends.size(); event++) {
                losses[event][row] = yearly.exposures.loss(row, 0) * share(row, ends.get(event));
            }
        }
        return new LatentBook(
                yearly.link,
                yearly.factors,
                yearly.correlation,
                numbers.values().stream().map(timing -> cohort(timing, events)).toList(),
                Arrays.stream(yearly.obligor).map(obligor -> cohortOf[obligor]).toArray(),
                yearly.obligor,
                yearly.count,
                yearly.exposures.byTimeOfDefault(losses),
                Recoveries.FIXED,
                Optional.of(this));
    }

    /** The last span ends at the horizon even if it costs nothing, since a wrapping model may ask who defaulted. */
    private List<Double> ends(int[] rows) {
        double[] times = DoubleStream.concat(
                        IntStream.range(0, horizon.periods()).mapToDouble(horizon::end),
                        Arrays.stream(rows)
                                .mapToDouble(repayments::maturity)
                                .filter(maturity -> maturity > 0 && maturity < horizon.years()))
                .sorted()
                .distinct()
                .toArray();
        return IntStream.range(0, times.length)
                .filter(at -> at + 1 == times.length
                        || Arrays.stream(rows).anyMatch(row -> share(row, times[at]) != share(row, times[at + 1])))
                .mapToObj(at -> times[at])
                .toList();
    }

    /** Returns what a default just before some time costs, as a share of one today. */
    private double share(int row, double time) {
        int period = Math.max(0, (int) (time / horizon.years() * horizon.periods()) - 1);
        while (horizon.end(period) < time) {
            period++;
        }
        return time > repayments.maturity(row) ? 0 : repayments.share(row, period);
    }

    /** Events beyond the cohort's own repeat its last cut, and so never happen. */
    private Cohort cohort(Timing timing, int events) {
        Cohort own = yearly.cohorts.get(timing.cohort());
        double[] cumulative = new double[events];
        double[] cuts = new double[events];
        for (int event = 0; event < events; event++) {
            boolean happens = event < timing.ends().size();
            cumulative[event] =
                    happens ? curves.get(timing.cohort()).at(timing.ends().get(event)) : cumulative[event - 1];
            cuts[event] = happens ? yearly.link.cutOfAny(cumulative[event], own.deviation) : cuts[event - 1];
        }
        return new Cohort(cumulative, cuts, events, own.slopes, own.deviation, own.defaultProbability);
    }

    /** Returns the discounted years for which a row's balance stays lent. Each period counts for those that have survived to its start. */
    double years(int row) {
        DefaultCurve curve = curves.get(yearly.cohort[row]);
        double years = 0;
        for (int period = 0;
                period < horizon.periods() && horizon.end(period - 1) < repayments.maturity(row);
                period++) {
            double start = horizon.end(period - 1);
            years += (Math.min(horizon.end(period), repayments.maturity(row)) - start)
                    * repayments.share(row, period)
                    * (1 - curve.at(start));
        }
        return years == 0 || curve.at(1) == 1 ? 1 : years;
    }

    /**
     * Takes the book over the horizon, with its recoveries, and the values of the factors that are fixed. A span may cover several periods,
     * so its cuts do not serve.
     */
    List<Detail> expectedLosses(LatentBook book, Map<Integer, Double> fixed) {
        double[] sums = new double[horizon.periods()];
        DefaultsGiven defaults = new DefaultsGiven(book, fixed);
        for (int row = 0; row < book.positions(); row++) {
            DefaultCurve curve = curves.get(yearly.cohort[row]);
            double before = 0;
            for (int period = 0; period < sums.length && horizon.end(period - 1) < repayments.maturity(row); period++) {
                double upTo = defaults.weighted(row, curve.at(Math.min(horizon.end(period), repayments.maturity(row))));
                sums[period] += yearly.exposures.loss(row, 0) * repayments.share(row, period) * (upTo - before);
                before = upTo;
            }
        }
        return IntStream.range(0, sums.length)
                .mapToObj(period -> Detail.of("expected loss in the period", Figure.of(sums[period]))
                        .withDriver("year")
                        .withAt(horizon.end(period)))
                .toList();
    }
}
