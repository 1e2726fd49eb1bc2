package org.tailshare.runner.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;

/** Refuses a history from which the model cannot be estimated, and says what limits one from which it can. */
final class HistoryChecks {
    private static final int FEWEST_PERIODS = 3;
    private static final int SHORT_HISTORY = 15;

    private static final Pattern YEAR = Pattern.compile("(?<!\\d)(?:19|20)\\d\\d");

    private HistoryChecks() {}

    static void run(History history, Diagnostics diagnostics) {
        int periods = history.periods().size();
        if (periods < FEWEST_PERIODS) {
            throw new InputException(
                    history.place(),
                    "too few periods: " + periods + ". A correlation shows only in how defaults vary over time. Give "
                            + FEWEST_PERIODS + " periods at the least, and 20 if you can.");
        }
        if (History.pooledRate(history.cohorts()) == 0) {
            throw new InputException(
                    history.place(),
                    "there are no defaults at all, so neither a PD nor a correlation can be estimated. Add periods or weaker ratings, or use an agency's history.");
        }
        List<Fault> faults = new ArrayList<>();
        IntStream.range(0, history.sectors().size())
                .forEach(sector ->
                        ofSector(history, sector).ifPresent(text -> faults.add(new Fault(history.place(), text))));
        IntStream.range(0, history.ratings().size())
                .forEach(rating ->
                        ofRating(history, rating).ifPresent(text -> faults.add(new Fault(history.place(), text))));
        if (history.hasCounts()
                && history.byPeriodAndSector().stream()
                        .flatMap(List::stream)
                        .allMatch(cohorts -> cohorts.stream()
                                        .mapToDouble(History.Cohort::obligors)
                                        .sum()
                                <= 1)) {
            faults.add(
                    new Fault(
                            history.place(),
                            "no period has two obligors of one sector, so no correlation can show. Give the counts of whole cohorts."));
        }
        InputException.throwIfAny(faults);
        diagnostics.note(
                "Each PD is for one period of the history. A job takes it for one year, so the periods should be years.");
        diagnostics.note("Periods are taken as independent. If bad years come in runs, the intervals are too narrow.");
        String bias = "Maximum likelihood biases rho downward in a short history, by roughly one part in " + periods
                + " here";
        if (periods < SHORT_HISTORY) {
            diagnostics.warn("There are only " + periods + " periods. " + bias
                    + ", and they may hold no crisis. Look at capital at the interval's upper end.");
        } else {
            diagnostics.note(bias + ".");
        }
    }

    static void doubtPeriods(History history, boolean anyPeriods, Diagnostics diagnostics) {
        if (!anyPeriods && hasPeriodsWithinAYear(history)) {
            diagnostics.doubt(
                    Doubt.at(
                                    history.place(),
                                    "several periods name the same year, so they look shorter than a year. A job would take each PD for a whole year, and understate the risk.")
                            .orElse(
                                    "Give yearly cohorts. If each does cover a year, or the PD of one period is what you want, add --any-periods."));
        }
    }

    private static boolean hasPeriodsWithinAYear(History history) {
        List<String> years = history.periods().stream()
                .flatMap(period -> YEAR.matcher(period).results().limit(1))
                .map(year -> year.group())
                .toList();
        return Set.copyOf(years).size() < years.size();
    }

    private static Optional<String> ofSector(History history, int sector) {
        List<History.Cohort> own = history.where(cohort -> cohort.sector() == sector);
        long periods = own.stream().map(History.Cohort::period).distinct().count();
        String name = "the sector '" + history.sectors().get(sector) + "' has ";
        String remedy = ", so its correlation cannot be estimated. Merge it with a similar sector, or leave it out.";
        return periods < FEWEST_PERIODS
                ? Optional.of(name + "too few periods (" + periods + ")" + remedy)
                : Optional.of(name + "no defaults" + remedy).filter(any -> History.pooledRate(own) == 0);
    }

    private static Optional<String> ofRating(History history, int rating) {
        List<History.Cohort> own = history.where(cohort -> cohort.rating() == rating);
        String name = history.ratings().get(rating).isEmpty()
                ? ""
                : " in the rating '" + history.ratings().get(rating) + "'";
        if (History.pooledRate(own) == 1) {
            return Optional.of("every obligor defaults" + name
                    + ". Leave out those that were in default at the start of the period.");
        }
        boolean allOrNone = !history.hasCounts()
                && History.pooledRate(own) > 0
                && own.stream().allMatch(cohort -> cohort.defaults() % 1 == 0);
        return Optional.of("every rate" + name
                        + " is 0 or 100%, as no large pool's is. Give counts of obligors and defaults.")
                .filter(any -> allOrNone);
    }
}
