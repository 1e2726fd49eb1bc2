package org.tailshare.runner.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tailshare.api.Doubt;
import org.tailshare.api.Settings;

/** What one pass over a table's rows left out, or found odd. */
final class Findings {
    final LineList totals = new LineList();
    final LineList footer = new LineList();
    final LineList remarksBeside = new LineList();
    final LineList hidden = new LineList();
    final LineList splitNumbers = new LineList();
    final LineList headings = new LineList();
    final List<Doubt> ofTotals = new ArrayList<>();
    int filtered;

    /** Returns how many rows below the header are no position, by the reason. */
    Map<String, Integer> leftOut() {
        Map<String, Integer> rows = new LinkedHashMap<>();
        rows.put("totals", totals.size());
        rows.put("headings", headings.size());
        rows.put("footer", footer.size());
        rows.put("where", filtered);
        rows.values().removeIf(count -> count == 0);
        return rows;
    }

    Stream<String> remarks() {
        return Stream.of(
                        totals.describe(
                                totals.size() == 1
                                        ? "the totals row on %s is left out"
                                        : "the totals rows on %s are left out"),
                        headings.describe("what heads a section on %s is left out"),
                        footer.describe("the text below the table on %s is left out"),
                        remarksBeside.describe("the text beside the table on %s has no header, and is left out"),
                        hidden.describe("rows that the sheet hides are read like the others, on %s"),
                        Stream.of("where leaves out " + filtered + (filtered == 1 ? " row" : " rows"))
                                .filter(any -> filtered > 0))
                .flatMap(remarks -> remarks);
    }

    /** Takes the table's name and options. */
    Stream<Doubt> doubts(String name, Settings options) {
        Stream<Doubt> ofHeadings = headings.describe("only a name stands on %s.")
                .filter(any -> !options.has(TableOptions.HEADINGS))
                .map(cause -> Doubt.at(name + ", line " + headings.first(), cause)
                        .orSetting("it heads a section", options, TableOptions.HEADINGS, "skip")
                        .orElse("If it is a loan, fill in its figures."));
        Stream<Doubt> ofNumbers = splitNumbers
                .describe("there are more cells than usual on %s, and a comma may have split a number in two.")
                .map(cause -> Doubt.at(name + ", line " + splitNumbers.first(), cause)
                        .orElse("Quote such numbers, or remove the extra delimiters."));
        return Stream.of(ofTotals.stream(), ofHeadings, ofNumbers).flatMap(doubts -> doubts);
    }
}
