package org.tailshare.runner.portfolio;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tailshare.api.Table;

/**
 * Another table, whose columns are added to each row by a key.
 *
 * @param keys the columns that both tables have
 * @param place where the job names them
 */
record Join(Table side, List<String> keys, String place) {
    /** Returns the keys' columns in one table. Each may go by the name that it has in the other. */
    List<String> keysIn(Table table, Function<String, Optional<Origin>> other) {
        return keys.stream()
                .map(key -> table.has(key)
                        ? key
                        : other.apply(key).map(Origin::name).filter(table::has).orElse(key))
                .toList();
    }
}
