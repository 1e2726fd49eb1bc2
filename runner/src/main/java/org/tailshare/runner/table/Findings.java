package org.tailshare.runner.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one pass over a table's rows left out, or found odd. */
final class Findings {
    final LineList totals = new LineList();
    final LineList footer = new LineList();
    final LineList remarksBeside = new LineList();
    final LineList hidden = new LineList();
    final LineList splitNumbers = new LineList();
    final LineList likeTotals = new LineList();
    final LineList keptTotals = new LineList();
    final List<String> totalsThatDiffer = new ArrayList<>();
    int filtered;

    /** Returns how many rows below the header are no position, by the reason. */
    Map<String, Integer> leftOut() {
        Map<String, Integer> rows = new LinkedHashMap<>();
        rows.put("totals", totals.size());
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
                        footer.describe("the text below the table on %s is left out"),
                        remarksBeside.describe("the text beside the table on %s has no header, and is left out"),
                        hidden.describe("rows that the sheet hides are read like the others, on %s"),
                        Stream.of("where leaves out " + filtered + (filtered == 1 ? " row" : " rows"))
                                .filter(any -> filtered > 0))
                .flatMap(remarks -> remarks);
    }

    Stream<String> warnings() {
        return Stream.of(
                        likeTotals.describe(
                                "what looks like a total or a sum of other rows counts as a loan, on %s. If it is a total, delete it; if not, "
                                        + (totals.size() == 0
                                                ? "say totals: keep"
                                                : "delete the real totals and say totals: keep")),
                        keptTotals.describe(
                                "totals: keep counts as a loan what says that it is a total and is the sum of other rows, on %s. Delete it, or rename it if it is a loan"),
                        totalsThatDiffer.stream().limit(5),
                        splitNumbers.describe(
                                "there are more cells than usual on %s, and a comma may have split a number in two. Quote such numbers, or remove the extra delimiters"))
                .flatMap(warnings -> warnings);
    }
}
