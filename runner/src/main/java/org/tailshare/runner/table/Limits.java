package org.tailshare.runner.table;

/** The largest tables that are read. They lie well above real use, and stop a wrong file early. */
public final class Limits {
    static final int ROWS = 50_000_000;
    static final int COLUMNS = 16_384;
    static final int CELL = 32_767;
    /** Faults of one kind beyond this many add nothing but length. */
    public static final int FAULTS = 1000;

    private Limits() {}
}
