package org.tailshare.loans;

import org.tailshare.api.Column;
import org.tailshare.api.Range;

/** The column that makes a row a pool of equal obligors. */
public final class Pools {
    private static final String MEMBERS =
            "(?:loan|obligor|borrower|account|contract|customer|facilit|exposure|name)\\w*";

    private Pools() {}

    /** Declares it. */
    public static Column count(Range range, String help) {
        return Column.number("count", range, help)
                .withDefault(1)
                .mayBeHeaded(
                        "^(?:" + MEMBERS + " ?count|(?:count|number|no|num|nr|#|n) ?(?:of )?" + MEMBERS
                                + "s|pool ?(?:size|count))$",
                        "[2-9]|[1-9][\\d, ]+|inf");
    }
}
