package org.tailshare.models.basel;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Table;

/** Reads each row's yearly sales, in millions of euros. */
final class Turnovers {
    private static final Column COLUMN = BaselIrbModel.TURNOVER;

    /** No firm sells more, in millions; and few books lend mostly to firms that sell a twentieth of it. */
    private static final double LARGEST = 1e6;

    private static final Pattern MILLIONS = Pattern.compile("(?i)million|(?<![a-z])(?:m|mn|mm|mio|meur|eurm)(?![a-z])");
    private static final Pattern THOUSANDS = Pattern.compile("(?i)thousand|000|(?<![a-z])(?:k|keur|teur)(?![a-z])");
    private static final Pattern BILLIONS = Pattern.compile("(?i)billion|(?<![a-z])bn(?![a-z])");
    private static final Pattern EUROS = Pattern.compile("(?i)eur|\u20ac");

    private Turnovers() {}

    /** Returns them, with NaN for a blank. */
    static double[] read(Table portfolio, Diagnostics diagnostics) {
        double[] turnovers = COLUMN.numbers(portfolio);
        double[] given =
                Arrays.stream(turnovers).filter(sales -> sales > 0).sorted().toArray();
        if (given.length == 0) {
            return turnovers;
        }
        Optional<Table.Heading> heading = portfolio.heading(COLUMN.name());
        String place = portfolio.place(Table.HEADER, COLUMN.name());
        heading.filter(known -> known.unit().isEmpty())
                .flatMap(known -> otherUnit(known.text(), given))
                .or(() -> Optional.of("ones").filter(any -> given[given.length - 1] > LARGEST))
                .map(unit -> Doubt.at(
                                place,
                                "the turnover would be read as millions of euros, but its size or header suggests another unit.")
                        .orOption(
                                "it is in " + (unit.equals("ones") ? "euros" : unit),
                                place,
                                "units",
                                Map.of(COLUMN.name(), unit)))
                .map(doubt -> given[given.length - 1] > LARGEST
                        ? doubt
                        : doubt.orOption("in millions", place, "units", Map.of(COLUMN.name(), "millions")))
                .ifPresent(diagnostics::doubt);
        return turnovers;
    }

    private static Optional<String> otherUnit(String header, double[] sorted) {
        if (THOUSANDS.matcher(header).find() || BILLIONS.matcher(header).find()) {
            return Optional.of(THOUSANDS.matcher(header).find() ? "thousands" : "billions");
        }
        boolean inEuros = !MILLIONS.matcher(header).find()
                && (EUROS.matcher(header).find() || sorted[sorted.length / 2] > LARGEST / 20);
        return inEuros ? Optional.of("ones") : Optional.empty();
    }
}
