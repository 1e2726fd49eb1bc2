package org.tailshare.runner.output;

import static org.tailshare.runner.output.Json.object;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailshare.api.Range;
import org.tailshare.runner.review.Reading;

/** What a run read, as every output shows it. */
public record ReadingTable(Reading reading) {
    private static final int LONGEST_LIST = 300;
    private static final Map<String, String> LABELS = Map.ofEntries(
            Map.entry("rowsRead", "rows read"),
            Map.entry("rowsLeftOut", "rows left out"),
            Map.entry("borrowers", "borrowers"),
            Map.entry("pools", "pools"),
            Map.entry("exposure", "total exposure"),
            Map.entry("expectedLoss", "expected default loss"),
            Map.entry("averagePd", "average PD"),
            Map.entry("averageLgd", "average LGD"),
            Map.entry("largestExposure", "largest borrower"),
            Map.entry("negativeRows", "negative rows"),
            Map.entry("zeroRows", "zero rows"),
            Map.entry("defaultedRows", "defaulted rows"));

    /** One control total: exact, as people read it, and with what goes with it. */
    record Line(String label, double value, String shown, String remark) {}

    List<Line> lines() {
        return Stream.concat(ofBook().stream(), byCurrency().stream()).toList();
    }

    /** Shown both ways, a rate that is the wrong way round stands out. */
    private List<Line> byCurrency() {
        return reading.totals().byCurrency().stream()
                .map(total -> new Line(
                        "exposure in " + total.currency(),
                        total.converted(),
                        shown("", total.converted()),
                        shown("", total.original()) + " " + total.currency() + " at " + Range.format(total.rate())))
                .toList();
    }

    private List<Line> ofBook() {
        return reading.figures().entrySet().stream()
                .map(figure -> new Line(
                        LABELS.getOrDefault(figure.getKey(), ""),
                        figure.getValue(),
                        shown(figure.getKey(), figure.getValue()),
                        remark(figure.getKey())))
                .toList();
    }

    /** Amounts go to the cent, as a ledger's do, and further where they are small. */
    private static String shown(String key, double value) {
        if (key.startsWith("average")) {
            return Range.format(new BigDecimal(100 * value)
                            .round(new MathContext(4))
                            .doubleValue()) + "%";
        }
        boolean whole = Math.abs(value - Math.rint(value)) < 1e-9 * Math.min(1e6, Math.abs(value));
        return String.format(
                Locale.ROOT, "%,." + (whole || value == 0 ? 0 : Math.max(2, Text.decimals(value))) + "f", value);
    }

    private String remark(String key) {
        return switch (key) {
            case "largestExposure" -> reading.totals().largestBorrower();
            case "rowsLeftOut" ->
                reading.leftOut().entrySet().stream()
                        .map(reason -> reason.getKey() + ": " + reason.getValue())
                        .collect(Collectors.joining(", "));
            default -> "";
        };
    }

    List<String> used() {
        return reading.used().stream()
                .map(column ->
                        column.shown() + (column.shown().equalsIgnoreCase(column.name()) ? "" : " as " + column.name()))
                .toList();
    }

    Map<String, Object> json() {
        Map<String, Object> totals = new LinkedHashMap<>();
        reading.figures()
                .forEach((key, figure) -> totals.put(
                        key, key.matches("rows.*|.*Rows|borrowers|pools") ? (Object) figure.longValue() : figure));
        return object(
                "controlTotals",
                totals,
                "exposureByCurrency",
                reading.totals().byCurrency().stream()
                        .map(total -> object(
                                "currency",
                                total.currency(),
                                "rows",
                                total.rows(),
                                "original",
                                total.original(),
                                "rate",
                                total.rate(),
                                "converted",
                                total.converted()))
                        .toList(),
                "largestBorrower",
                reading.totals().largestBorrower(),
                "rowsLeftOut",
                reading.leftOut(),
                "columnsUsed",
                reading.used().stream()
                        .map(column -> object(
                                "column",
                                column.name(),
                                "header",
                                column.shown(),
                                "table",
                                column.table().name()))
                        .toList(),
                "columnsNotUsed",
                reading.unused());
    }

    /** Prints the totals in two halves, side by side, and then the columns. */
    public void print(PrintWriter out) {
        Map<Boolean, List<Line>> halves = lines().stream()
                .collect(Collectors.partitioningBy(line -> line.label().matches("(.* )?rows.*|borrowers|pools")));
        List<Line> counts = halves.getOrDefault(true, List.of()).stream()
                .filter(line -> line.value() > 0 || !line.label().equals("pools"))
                .toList();
        List<Line> amounts = halves.getOrDefault(false, List.of());
        Grid grid = new Grid(column -> column % 3 == 1);
        for (int row = 0; row < Math.max(counts.size(), amounts.size()); row++) {
            grid.add(Stream.concat(cells(counts, row), cells(amounts, row)).toList());
        }
        grid.print(out);
        list("columns used", used(), out);
        list("not used", reading.unused(), out);
    }

    private static Stream<String> cells(List<Line> lines, int row) {
        return row < lines.size()
                ? Stream.of(
                        lines.get(row).label(),
                        lines.get(row).shown(),
                        lines.get(row).remark())
                : Stream.of("", "", "");
    }

    private static void list(String title, List<String> names, PrintWriter out) {
        int shown = 0;
        for (int length = 0; shown < names.size() && length < LONGEST_LIST; shown++) {
            length += names.get(shown).length() + 2;
        }
        out.println(Text.onTerminal(
                "  " + title + ": " + (names.isEmpty() ? "none" : String.join(", ", names.subList(0, shown)))
                        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "")));
    }
}
