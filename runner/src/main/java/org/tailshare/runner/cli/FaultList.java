package org.tailshare.runner.cli;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tailshare.api.Fault;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.table.Limits;

/** Prints faults so that many of one kind hide no other: each kind once, with its count. */
final class FaultList {
    private static final int MOST_KINDS = 200;

    /** Kinds in one column that differ only in the cell that they quote, such as repeated ids. */
    private static final int MOST_ALIKE = 30;

    private static final int MOST_LINES = 5;
    private static final Pattern QUOTED = Pattern.compile("\\B'[^']*+'");
    private static final Pattern LINE = Pattern.compile(", (?:line|row) (\\d+)");

    private FaultList() {}

    static void print(List<Fault> faults, PrintWriter err) {
        Map<String, List<Fault>> kinds =
                faults.stream().collect(Collectors.groupingBy(Fault::kind, LinkedHashMap::new, Collectors.toList()));
        Map<String, Integer> alike = new HashMap<>();
        List<List<Fault>> shown = kinds.entrySet().stream()
                .filter(kind ->
                        alike.merge(QUOTED.matcher(kind.getKey()).replaceAll(""), 1, Integer::sum) <= MOST_ALIKE)
                .limit(MOST_KINDS)
                .map(Map.Entry::getValue)
                .toList();
        shown.forEach(same ->
                err.println("error: " + Text.onTerminal(shorten(same.get(0).toString()) + others(same))));
        long all = count(faults);
        long left = all - shown.stream().mapToLong(FaultList::count).sum();
        if (all > 1) {
            err.println(String.format(Locale.ROOT, "%s%,d faults", kinds.size() < Limits.FAULTS ? "" : "At least ", all)
                    + (left == 0 ? "." : String.format(Locale.ROOT, ", of which %,d are not shown.", left)));
        }
    }

    private static long count(List<Fault> faults) {
        return faults.stream().mapToLong(Fault::count).sum();
    }

    private static String others(List<Fault> same) {
        long more = count(same) - 1;
        String lines = same.stream()
                .skip(1)
                .limit(MOST_LINES)
                .flatMap(fault -> LINE.matcher(fault.place()).results().limit(1))
                .map(line -> line.group(1))
                .collect(Collectors.joining(", "));
        return more == 0
                ? ""
                : String.format(Locale.ROOT, " And %,d more like it", more)
                        + (lines.isEmpty()
                                ? "."
                                : ", on line" + (more == 1 ? " " : "s ") + lines + (more > MOST_LINES ? ", ..." : "."));
    }

    /** Keeps both the place and the remedy of a message that quotes a huge cell. */
    private static String shorten(String message) {
        return message.length() <= 2400
                ? message
                : message.substring(0, 600) + " ... " + message.substring(message.length() - 500);
    }
}
