package org.tailshare.api;

import java.util.List;
import java.util.Map;

/**
 * What the four services share: a name and the declarations from which validation, help and reference pages are made.
 *
 * <p>A provider has a public constructor without arguments, holds no state and may be called from several threads.
 */
public interface Plugin {
    /** Returns the name that job files use: lower-case words joined by hyphens. */
    String name();

    /** Returns one line on what the plugin does. */
    String summary();

    /**
     * Returns every setting that a job may give. The keys {@code name}, {@code label} and {@code version}, and any
     * that starts with {@code tailshare-}, belong to the job file.
     */
    default List<Parameter> parameters() {
        return List.of();
    }

    /** Returns the portfolio columns that the plugin reads. */
    default List<Column> columns() {
        return List.of();
    }

    /** Returns settings that the compatibility kit can test with, where the defaults are not enough. */
    default Map<String, Object> sampleSettings() {
        return Map.of();
    }
}
