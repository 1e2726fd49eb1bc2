package org.tailshare.runner.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tailshare.api.Factors;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;
import org.tailshare.api.Workers;
import org.tailshare.runner.Fit;
import org.tailshare.runner.plan.Log;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.SourceFile;

/** Takes a history from its table to the estimates and their intervals. Used once. */
public final class Fitter {
    private static final int MOST_RESTARTS = 3;

    /** Angles that give a rho of 0.1, a factor correlation of 0.5 and a scatter of 0.3. */
    private static final double FIRST_RHO = 0.6;

    private static final double FIRST_FACTOR_CORRELATION = Math.PI / 4;
    private static final double FIRST_SCATTER = 0.32;

    private final Log log = new Log(
            doubt -> doubt.fault(answer -> "add `--set '" + answer.line().replaceFirst(": ", "=") + "'`"));
    private final History history;
    private final Likelihood likelihood;
    private final List<SourceFile> files;

    /**
     * Reads and checks a history.
     *
     * @param unit that of rates without a percent sign, if the user has stated it
     * @param anyPeriods whether the user knows that the periods may not be years
     */
    public Fitter(Table table, Optional<RateUnit> unit, boolean anyPeriods) {
        history = HistoryReader.read(table, unit, log);
        if (table instanceof FileTable file) {
            file.doubts().forEach(log::doubt);
        }
        HistoryChecks.doubtPeriods(history, anyPeriods, log);
        log.requireSettled();
        HistoryChecks.run(history, log);
        likelihood = Likelihood.of(history);
        files = table instanceof FileTable file ? List.of(file.file()) : List.of();
        if (table instanceof FileTable file) {
            file.remarks().forEach(log::note);
        }
    }

    /** Returns whether the history has ratings. */
    public boolean hasRatings() {
        return history.ratings().stream().anyMatch(rating -> !rating.isEmpty());
    }

    /** Returns the file that was read, if any. */
    public List<SourceFile> files() {
        return files;
    }

    /** Computes. A profile may climb a higher peak than the first search did, and everything then starts again from there. */
    public FittedModel fit(Workers workers) {
        double[] start = start();
        for (int round = 0; ; round++) {
            Maximum maximum = Maximum.find(likelihood, start, workers);
            List<ProfileEnd> ends = Arrays.stream(workers.gather(
                            "Finding the intervals",
                            2 * likelihood.coordinates.ofScatter(),
                            task -> end(maximum, task / 2, task % 2 == 0 ? -1 : 1)
                                    .toArray()))
                    .map(ProfileEnd::of)
                    .toList();
            Optional<ProfileEnd> higher =
                    ends.stream().filter(end -> !end.better().isEmpty()).findFirst();
            if (higher.isEmpty()) {
                List<Fit.Estimate> estimates = new Estimates(history, maximum, ends, log).all();
                return new FittedModel(
                        history,
                        files,
                        estimates,
                        maximum.likelihood.fittedRates(maximum.best.point),
                        log.warnings(),
                        log.notes());
            }
            if (round == MOST_RESTARTS) {
                throw new InputException(
                        history.place(),
                        "the likelihood has no clear maximum. Merge the sectors or ratings that have few defaults.");
            }
            start = higher.get().better().stream().mapToDouble(x -> x).toArray();
        }
    }

    /** Rates of zero alone set no limit on a PD, so they have no profile. */
    private ProfileEnd end(Maximum maximum, int variable, int side) {
        return !history.hasCounts() && maximum.best.point[variable] <= Coordinates.LOWEST_THRESHOLD
                ? new ProfileEnd(Double.NaN, 0, List.of())
                : ProfileEnd.find(maximum, variable, side);
    }

    private double[] start() {
        Coordinates coordinates = likelihood.coordinates;
        return IntStream.range(0, coordinates.size())
                .mapToDouble(variable -> {
                    if (!coordinates.isAngle(variable)) {
                        double rate = History.pooledRate(history.where(cohort -> cohort.rating() == variable));
                        return Math.max(Coordinates.LOWEST_THRESHOLD, Factors.quantile(rate));
                    }
                    return variable < coordinates.ofFactorCorrelation()
                            ? FIRST_RHO
                            : variable < coordinates.ofScatter() ? FIRST_FACTOR_CORRELATION : FIRST_SCATTER;
                })
                .toArray();
    }
}
