package org.tailshare.runner.output;

import org.tailshare.api.Contribution;

/** What the rows of one part and driver share across measures. */
record RowKey(String part, String driver) {
    RowKey(Contribution row) {
        this(row.part(), row.driver());
    }
}
