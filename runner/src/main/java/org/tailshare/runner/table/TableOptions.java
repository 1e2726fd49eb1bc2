package org.tailshare.runner.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;

/** What a job may say about a table file, beside its path. */
public final class TableOptions {
    static final Parameter FILE = Parameter.of("file", Parameter.Type.NAMES, "The path, relative to the job file.");
    static final Parameter SHEET = Parameter.of(
                    "sheet", Parameter.Type.NAMES, "The sheet of a workbook. Default: the first that is visible.")
            .optional();
    static final Parameter COLUMNS = Parameter.of(
                    "columns",
                    Parameter.Type.GROUPS,
                    "The header to read for each column, such as {ead: Exposure}. Several are put together, as in {obligor: [Country, Borrower]}.")
            .optional();
    static final Parameter DECIMAL = Parameter.choice(
                    "decimal", List.of("point", "comma"), "The decimal mark, where the numbers do not show it.")
            .optional();
    static final Parameter DELIMITER = Parameter.choice(
                    "delimiter",
                    List.of("comma", "semicolon", "tab", "bar"),
                    "What separates cells. Default: detected.")
            .optional();
    static final Parameter ENCODING = Parameter.of(
                    "encoding", Parameter.Type.NAMES, "The text encoding, such as ISO-8859-2. Default: detected.")
            .optional();
    static final Parameter HEADER = Parameter.integer(
                    "header-line", Range.closed(1, 1000), "The line that holds the headers. Default: detected.")
            .optional();
    static final Parameter TOTALS = Parameter.choice(
                    "totals",
                    List.of("skip", "keep"),
                    "Whether the rows that look like totals are left out, or are data. A map such as {skip: [Loan book], keep: [Fund]} skips them, and settles doubtful rows by name.")
            .or(Parameter.Type.GROUPS)
            .optional();
    static final Parameter HEADINGS = Parameter.choice(
                    "headings", List.of("skip"), "Leaves out the rows that hold only the heading of a section.")
            .optional();

    static final Parameter UNITS = Parameter.of(
                    "units",
                    Parameter.Type.GROUPS,
                    "The unit of a column that does not say, such as {pd: percent}: " + String.join(", ", Unit.words())
                            + ". A model's table may give one for all its columns.")
            .or(Parameter.Type.CHOICE, "fraction", "percent", "bp")
            .optional();

    /** The columns that do not matter. */
    public static final Parameter IGNORE = Parameter.of(
                    "ignore",
                    Parameter.Type.NAMES,
                    "Columns that do not matter: no model reads them, and they raise no doubt. They still serve by.")
            .optional();

    /** The rows to keep. */
    public static final Parameter WHERE = Parameter.of(
                    "where",
                    Parameter.Type.GROUPS,
                    "Keeps only the rows with one of these values in each of these columns, such as {Status: [Live, Watch]}.")
            .optional();

    /** The words that name no borrower. */
    public static final Parameter PLACEHOLDERS = Parameter.of(
                    "placeholders",
                    Parameter.Type.NAMES,
                    "The words that name no obligor. Default: n/a, unknown, a dash and the like, with a warning.")
            .optional();

    /** Whether similar names are known to differ. */
    public static final Parameter DISTINCT_NAMES = Parameter.of(
                    "distinct-names",
                    Parameter.Type.FLAG,
                    "Whether obligors and sectors whose names differ only in case or punctuation are different. If false, each takes its first spelling.")
            .optional();

    /** The options of any table. */
    public static final List<Parameter> ALL =
            List.of(FILE, SHEET, COLUMNS, UNITS, IGNORE, DECIMAL, DELIMITER, ENCODING, HEADER, TOTALS);

    /** The options of the portfolio's own file. */
    public static final List<Parameter> OF_PORTFOLIO = Stream.concat(
                    ALL.stream(), Stream.of(WHERE, HEADINGS, PLACEHOLDERS, DISTINCT_NAMES))
            .toList();

    /** The options of a portfolio that a program built. */
    public static final List<Parameter> OF_MEMORY = List.of(IGNORE, PLACEHOLDERS, DISTINCT_NAMES);

    private TableOptions() {}

    static Optional<Charset> encoding(Settings options) {
        try {
            return options.has(ENCODING)
                    ? Optional.of(Charset.forName(options.names(ENCODING).get(0)))
                    : Optional.empty();
        } catch (IllegalArgumentException unknown) {
            throw new InputException(
                    options.place(ENCODING), "this encoding is not known. Give a name such as UTF-8 or windows-1250.");
        }
    }
}
