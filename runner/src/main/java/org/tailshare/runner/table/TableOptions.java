package org.tailshare.runner.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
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
                    "columns", Parameter.Type.GROUPS, "The header to read for each column, such as {ead: Exposure}.")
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
                    "totals", List.of("skip", "keep"), "Whether a row labelled as a total is left out, or is data.")
            .optional();

    /** Every option. */
    public static final List<Parameter> ALL =
            List.of(FILE, SHEET, COLUMNS, DECIMAL, DELIMITER, ENCODING, HEADER, TOTALS);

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
