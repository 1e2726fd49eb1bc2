package org.tailshare.runner.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;

/** The option {@code where}: keeps the rows that have one of some values in each of some columns. */
final class RowFilter {
    private RowFilter() {}

    /** Returns the rows to leave out. */
    static BitSet rejected(Cells cells, Headers headers, Settings options) {
        BitSet rejected = new BitSet();
        if (!options.has(TableOptions.WHERE)) {
            return rejected;
        }
        String place = options.place(TableOptions.WHERE);
        List<Fault> faults = new ArrayList<>();
        options.groups(TableOptions.WHERE).forEach((name, values) -> {
            Optional<Header> header = headers.has(name) ? Optional.of(headers.get(name)) : headers.findIgnored(name);
            if (header.isEmpty()) {
                faults.add(Fault.unknown(
                        place,
                        "column",
                        name,
                        headers.all().stream().map(Header::shown).toList()));
                return;
            }
            List<String> column = cells.of(header.get());
            Set<String> wanted = values.stream().map(RowFilter::plain).collect(Collectors.toSet());
            Set<String> met = new HashSet<>();
            for (int row = 0; row < column.size(); row++) {
                String cell = plain(column.get(row));
                if (wanted.contains(cell)) {
                    met.add(cell);
                } else {
                    rejected.set(row);
                }
            }
            values.stream()
                    .filter(value -> !met.contains(plain(value)))
                    .forEach(value -> faults.add(Fault.unknown(
                            place,
                            name,
                            value,
                            column.stream()
                                    .map(RowFilter::oneLine)
                                    .distinct()
                                    .limit(Limits.FAULTS)
                                    .toList())));
        });
        if (faults.isEmpty() && rejected.cardinality() == cells.rows()) {
            faults.add(new Fault(place, "no row meets all these conditions. Loosen one."));
        }
        InputException.throwIfAny(faults);
        return rejected;
    }

    private static String plain(String cell) {
        return oneLine(cell).toLowerCase(Locale.ROOT);
    }

    private static String oneLine(String cell) {
        return cell.indexOf('\n') < 0 && !cell.contains("  ") ? cell : cell.replaceAll("\\s+", " ");
    }
}
