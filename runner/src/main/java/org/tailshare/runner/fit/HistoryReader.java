package org.tailshare.runner.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Table;
import org.tailshare.loans.AgencyRating;
import org.tailshare.runner.portfolio.Spellings;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Limits;

/** Reads a history in any of its forms, and finds every cell that cannot be right. Used once. */
final class HistoryReader {
    /** A row or column with such a name repeats the others' defaults. */
    private static final Pattern AGGREGATE = Pattern.compile(
            "(?i)(?:grand |sub-?)?totals?:?|sum|mean|median|average|min(?:imum)?|max(?:imum)?|st(?:an)?d(?:ard)?[ .]*dev\\w*|all(?: rat(?:ed|ings)| sectors| years)?|(?:inv|spec)\\w*[ .-]*grade");

    private static final Pattern ECONOMIC = Pattern.compile(
            "(?i)\\b(?:gdp|cpi|hpi)\\b|growth|unemploy|inflation|interest|\\bindex\\b|price|spread|recover");
    private static final Pattern GRADE = Pattern.compile("(?i).{1,5}|.*(?:rat(?:ing|ed)|grade|class|pool|band).*");
    private static final Range COUNT = Range.closed(0, 1e10);

    private final Table table;
    private final HistoryColumns columns;
    private final Diagnostics diagnostics;
    private final List<Fault> faults = new ArrayList<>();
    private final Names periods = new Names();
    private final Names sectors = new Names();
    private final Names ratings = new Names();
    private final Map<List<Integer>, Integer> firstRows = new HashMap<>();
    private final List<History.Cohort> cohorts = new ArrayList<>();
    private int empty;

    /** Numbers names in the order met, whatever their case. */
    private static final class Names {
        final List<String> spellings = new ArrayList<>();
        private final Map<String, Integer> numbers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

        int number(String name) {
            return numbers.computeIfAbsent(name, unseen -> {
                spellings.add(name);
                return spellings.size() - 1;
            });
        }
    }

    private HistoryReader(Table table, Diagnostics diagnostics) {
        this.table = table;
        this.diagnostics = diagnostics;
        columns = HistoryColumns.of(table);
        if (table instanceof FileTable file && columns.hasCounts()) {
            columns.measurements().stream()
                    .flatMap(measured -> Stream.concat(measured.obligors().stream(), Stream.of(measured.defaults())))
                    .forEach(file::holdsCounts);
        }
    }

    /** Reads a table. The unit is that of rates without a percent sign, if the user has stated it. */
    static History read(Table table, Optional<RateUnit> unit, Diagnostics diagnostics) {
        return new HistoryReader(table, diagnostics).read(unit);
    }

    private History read(Optional<RateUnit> stated) {
        List<String> periodNames = periods();
        List<String> sectorNames = labels(columns.sector());
        List<String> ratingNames = labels(columns.rating());
        requireRatings();
        double unit = columns.hasCounts() ? 1 : RateUnit.size(table, columns, stated, diagnostics);
        columns.measurements().forEach(measurement -> check(measurement, unit));
        InputException.throwIfAny(faults);
        for (HistoryColumns.Measurement measurement : columns.measurements()) {
            double[] defaults = table.numbers(measurement.defaults());
            Optional<double[]> obligors = measurement.obligors().map(table::numbers);
            for (int row = 0; row < table.rows(); row++) {
                double size = obligors.isPresent() ? obligors.get()[row] : 1;
                if (Double.isNaN(defaults[row]) || size == 0) {
                    empty++;
                } else {
                    add(
                            row,
                            new History.Cohort(
                                    periods.number(periodNames.get(row)),
                                    sectors.number(sectorNames.get(row)),
                                    ratings.number(measurement.rating() + ratingNames.get(row)),
                                    size,
                                    defaults[row] * unit));
                }
            }
        }
        InputException.throwIfAny(faults.stream().distinct().toList());
        columns.rating().ifPresent(column -> doubtSpellings(column, ratings));
        columns.sector().ifPresent(column -> doubtSpellings(column, sectors));
        if (empty > 0) {
            diagnostics.note("Cohorts that are blank or have no obligors are left out: " + empty + ".");
        }
        if (!columns.unused().isEmpty()) {
            diagnostics.warn(table.name() + ": these columns are not used: " + String.join(", ", columns.unused())
                    + ". To fit by one, call it sector or rating.");
        }
        return new History(
                table.name(),
                List.copyOf(periods.spellings),
                List.copyOf(sectors.spellings),
                List.copyOf(ratings.spellings),
                List.copyOf(cohorts),
                columns.hasCounts());
    }

    /** Every further column of rates is taken for a rating, so an economic series must not stand among them. */
    private void requireRatings() {
        List<String> names = columns.measurements().stream()
                .filter(measured -> measured.obligors().isEmpty()
                        && !measured.rating().isEmpty()
                        && !AGGREGATE.matcher(measured.rating()).matches())
                .map(HistoryColumns.Measurement::rating)
                .toList();
        boolean anyAgency =
                names.stream().anyMatch(name -> AgencyRating.of(name).isPresent());
        InputException.throwIfAny(names.stream()
                .filter(name -> ECONOMIC.matcher(name).find()
                        || (anyAgency
                                && AgencyRating.of(name).isEmpty()
                                && !GRADE.matcher(name).matches()))
                .map(name -> new Fault(
                        table.place(Table.HEADER, name),
                        "'" + name
                                + "' would be fitted as a rating, and does not look like one. Leave it out with --set 'ignore="
                                + name + "'; if it is a rating, put the word rating in its header."))
                .toList());
    }

    private void doubtSpellings(String column, Names names) {
        Map<String, String> first = new HashMap<>();
        for (String name : names.spellings) {
            String other = first.putIfAbsent(Spellings.essence(name), name);
            if (other != null) {
                diagnostics.doubt(Doubt.at(
                                table.place(table.text(column).indexOf(name), column),
                                "'" + name + "' differs from '" + other
                                        + "' only in punctuation, and would be fitted apart.")
                        .orElse("Spell it one way, or give it a name that is less like the other."));
            }
        }
    }

    private void add(int row, History.Cohort cohort) {
        Integer first = firstRows.putIfAbsent(List.of(cohort.period(), cohort.sector(), cohort.rating()), row);
        if (first == null) {
            cohorts.add(cohort);
        } else if (faults.size() < Limits.FAULTS) {
            faults.add(new Fault(
                    table.place(row, columns.period()),
                    "the same cohort is at " + table.place(first, "")
                            + ". Keep one row for each period, sector and rating."));
        }
    }

    /** 2000.0 is the year 2000. Among numbers, any other label is a summary row or a year in another spelling, and the reverse. */
    private List<String> periods() {
        List<String> cells = labels(Optional.of(columns.period()));
        Predicate<String> isNumber = cell -> cell.matches("\\d+(?:[.,]\\d+)?");
        boolean usuallyNumber = 2 * cells.stream().filter(isNumber).count() >= cells.size();
        IntStream.range(0, cells.size())
                .filter(row -> !cells.get(row).isEmpty()
                        && isNumber.test(cells.get(row)) != usuallyNumber
                        && !AGGREGATE.matcher(cells.get(row)).matches())
                .limit(Limits.FAULTS)
                .forEach(
                        row -> faults.add(
                                new Fault(
                                        table.place(row, columns.period()),
                                        "'" + cells.get(row)
                                                + "' is not written as the other periods are. Write all alike; if the row sums up others, delete it.")));
        return cells.stream()
                .map(cell -> cell.replaceFirst("^(\\d+)[.,]0+$", "$1"))
                .toList();
    }

    private List<String> labels(Optional<String> column) {
        if (column.isEmpty()) {
            return Collections.nCopies(table.rows(), "");
        }
        faults.addAll(Column.text(column.get(), "every row needs one.").check(table));
        List<String> cells = table.text(column.get());
        IntStream.range(0, cells.size())
                .filter(row -> AGGREGATE.matcher(cells.get(row)).matches()
                        && !cells.stream().allMatch(cells.get(row)::equals))
                .forEach(
                        row -> faults.add(
                                new Fault(
                                        table.place(row, column.get()),
                                        "'" + cells.get(row)
                                                + "' sums other rows, whose defaults would count twice. Delete the row; if it is data, rename it.")));
        return cells;
    }

    private void check(HistoryColumns.Measurement measurement, double unit) {
        if (columns.measurements().size() > 1
                && AGGREGATE.matcher(measurement.rating()).matches()) {
            faults.add(
                    new Fault(
                            table.place(Table.HEADER, measurement.defaults()),
                            "this column sums others, whose defaults would count twice. Delete it, or leave it out with --set ignore=NAME; if it is data, rename it."));
        }
        if (measurement.obligors().isEmpty()) {
            check(measurement.defaults(), Range.closed(0, 1 / unit), "the default rate.");
            return;
        }
        String ofObligors = measurement.obligors().get();
        check(ofObligors, COUNT, "the obligors at the start of the period.");
        check(measurement.defaults(), COUNT, "how many of them defaulted.");
        double[] obligors = table.numbers(ofObligors);
        double[] defaults = table.numbers(measurement.defaults());
        List<String> written = table.text(measurement.defaults());
        List<String> writtenObligors = table.text(ofObligors);
        for (int row = 0; row < defaults.length && faults.size() < Limits.FAULTS; row++) {
            String place = table.place(row, measurement.defaults());
            if (defaults[row] > obligors[row] && obligors[row] >= 0) {
                faults.add(
                        new Fault(
                                place,
                                "there are more defaults (" + written.get(row) + ") than obligors ("
                                        + writtenObligors.get(row)
                                        + "). Count the obligors at the start of the period, and check that the columns are not swapped."));
            } else if (Double.isFinite(defaults[row]) && defaults[row] != Math.rint(defaults[row])) {
                faults.add(
                        new Fault(
                                place,
                                written.get(row)
                                        + " is not a whole number. Give a count; or give rates alone, in a column called rate."));
            } else if (columns.isWide()
                    && written.get(row).isEmpty() != writtenObligors.get(row).isEmpty()
                    && obligors[row] != 0) {
                faults.add(new Fault(
                        place, "only one of the obligors and the defaults is given. Fill in both, or neither."));
            }
        }
    }

    /** In the wide form a rating may be missing from some periods. */
    private void check(String name, Range range, String help) {
        Column column = Column.number(name, range, help);
        faults.addAll((columns.isWide() ? column.optional() : column).check(table));
    }
}
