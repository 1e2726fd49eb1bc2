package org.tailshare.runner.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parameter;
import org.tailshare.api.Plugin;
import org.tailshare.api.Range;
import org.tailshare.api.Table;
import org.tailshare.runner.output.Text;
import org.tailshare.runner.plugins.Installed;
import org.tailshare.runner.portfolio.TapeOptions;
import org.tailshare.runner.table.TableOptions;

/** Describes plugins from their own declarations, for the terminal and for the reference page. */
final class PluginHelp {
    private static final List<String> PARAMETER_HEADER = List.of("Parameter", "Takes", "Default", "Meaning");
    private static final List<String> COLUMN_HEADER = List.of("Column", "Takes", "Default", "Meaning");

    private PluginHelp() {}

    static void describe(Installed installed, String origin, PrintWriter out) {
        out.println(Text.onTerminal(
                installed.kind().word() + " " + installed.name() + " " + installed.version() + ", from " + origin));
        out.println(Text.onTerminal(installed.plugin().summary()));
        for (List<List<String>> table : tables(installed.plugin())) {
            out.println();
            for (List<String> row : table.subList(1, table.size())) {
                out.println(Text.onTerminal(
                        "  " + table.get(0).get(0).toLowerCase(Locale.ROOT) + " " + row.get(0) + ": " + row.get(1)
                                + "; " + (row.get(2).matches("required|optional") ? "" : "default ") + row.get(2)));
                out.println(Text.onTerminal("      " + row.get(3)));
            }
        }
        capabilities(installed.plugin()).ifPresent(line -> out.println(System.lineSeparator() + line));
    }

    static void markdown(List<Installed> all, PrintWriter out) {
        out.print(
                "# Plugin reference\n\nThis page is the output of `./tailshare plugins --markdown`, made from the plugins' own declarations.\n");
        out.print("\n## Options of any table file\n");
        markdownTable(rows(PARAMETER_HEADER, TableOptions.ALL.stream().map(PluginHelp::row)), out);
        out.print(
                "\n## Further options of the portfolio\n\nIt also takes `join`, one table or a list of them, and `currency`.\n");
        markdownTable(rows(PARAMETER_HEADER, beyondAnyTable(TableOptions.OF_PORTFOLIO)), out);
        out.print("\n## Further options of a `join`\n");
        markdownTable(rows(PARAMETER_HEADER, beyondAnyTable(TapeOptions.OF_JOIN)), out);
        out.print("\n## Options of `currency`\n");
        markdownTable(rows(PARAMETER_HEADER, beyondAnyTable(TapeOptions.OF_CURRENCY)), out);
        for (Installed installed : all) {
            out.print("\n## " + installed.kind().word() + " `" + installed.name() + "`\n\n"
                    + installed.plugin().summary() + "\n");
            tables(installed.plugin()).forEach(table -> markdownTable(table, out));
            capabilities(installed.plugin()).ifPresent(line -> out.print("\n" + line + "\n"));
        }
    }

    private static void markdownTable(List<List<String>> table, PrintWriter out) {
        out.print("\n| " + String.join(" | ", table.get(0)) + " |\n| --- | --- | --- | --- |\n");
        table.stream()
                .skip(1)
                .forEach(row -> out.print("| `" + row.get(0) + "` | "
                        + row.stream()
                                .skip(1)
                                .map(cell -> cell.replace("|", "\\|").replace("<", "&lt;"))
                                .collect(Collectors.joining(" | "))
                        + " |\n"));
    }

    private static Stream<List<String>> beyondAnyTable(List<Parameter> options) {
        return options.stream()
                .filter(option -> !TableOptions.ALL.contains(option))
                .map(PluginHelp::row);
    }

    private static List<List<List<String>>> tables(Plugin plugin) {
        return Stream.of(
                        rows(PARAMETER_HEADER, plugin.parameters().stream().map(PluginHelp::row)),
                        rows(COLUMN_HEADER, plugin.columns().stream().map(PluginHelp::row)))
                .filter(table -> table.size() > 1)
                .toList();
    }

    private static List<List<String>> rows(List<String> header, Stream<List<String>> rows) {
        return Stream.concat(Stream.of(header), rows).toList();
    }

    private static List<String> row(Parameter parameter) {
        String fallback =
                parameter.defaultValue().map(PluginHelp::show).orElse(parameter.required() ? "required" : "optional");
        return List.of(parameter.name(), parameter.expected(), fallback, parameter.help());
    }

    private static List<String> row(Column column) {
        String fallback = column.defaultValue().isPresent()
                ? Range.format(column.defaultValue().getAsDouble())
                : column.required() ? "required" : "optional";
        String takes = column.range()
                .map(range -> (column.isAmount() ? "an amount" : "a number")
                        + (range.equals(Range.FINITE) ? "" : " in " + range))
                .orElse("text");
        return List.of(
                column.name().endsWith(".") ? column.name() + "*" : column.name(), takes, fallback, column.help());
    }

    private static Optional<String> capabilities(Plugin plugin) {
        return plugin instanceof LossModel model
                ? Optional.of("Capabilities: "
                        + Stream.concat(
                                        Stream.of("scenarios"),
                                        model.capabilities().stream()
                                                .map(Class::getSimpleName)
                                                .sorted())
                                .collect(Collectors.joining(", "))
                        + ".")
                : Optional.empty();
    }

    static String show(Object value) {
        return value instanceof Double number
                ? Range.format(number)
                : value instanceof Table table ? table.name() : value.toString();
    }
}
