package org.tailshare.runner.table;

/** A table that can be told from another without reading its cells. */
public interface Checksummed {
    /** Returns text that is the same for tables with the same content, wherever their files lie. */
    String checksum();
}
