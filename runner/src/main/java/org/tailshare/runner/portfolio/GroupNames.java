package org.tailshare.runner.portfolio;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.tailshare.api.Borrowers;
import org.tailshare.api.Table;

/** Names groups as the decompositions do. Ids and obligors are exact. In any other column a group goes by its first spelling. */
public final class GroupNames {
    /** The name of the rows that have none. */
    public static final String BLANK = "(blank)";

    private final Map<String, String> spellings = new HashMap<>();

    /** Starts with no spellings seen. */
    public GroupNames() {}

    /** Returns the name of each row's group. */
    public IntFunction<String> of(Table portfolio, String column) {
        if (column.equalsIgnoreCase("obligor")) {
            Borrowers borrowers = Borrowers.of(portfolio);
            return row -> borrowers.name(borrowers.ofRow(row));
        }
        List<String> cells = portfolio.text(column);
        if (column.equalsIgnoreCase("id")) {
            return cells::get;
        }
        Map<String, String> named = new HashMap<>();
        Function<String, String> name =
                cell -> cell.isEmpty() ? BLANK : spellings.computeIfAbsent(cell.toLowerCase(Locale.ROOT), any -> cell);
        return row -> named.computeIfAbsent(cells.get(row), name);
    }
}
