package org.tailshare.runner.portfolio;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Header;

/**
 * Where a column comes from.
 *
 * @param name what it is read as
 * @param header its header, if the table is a file
 */
public record Origin(Table table, String name, Optional<Header> header) {
    /** Returns a table's column by any of its names. */
    public static Optional<Origin> of(Table table, String column) {
        return table instanceof FileTable file
                ? file.header(column).map(header -> new Origin(table, header.name(), Optional.of(header)))
                : table.columns().stream()
                        .filter(column::equalsIgnoreCase)
                        .findFirst()
                        .map(name -> new Origin(table, name, Optional.empty()));
    }

    /** Returns the header as the user knows it. */
    public String shown() {
        return header.map(Header::shown).orElse(name);
    }

    /** Returns the cells as they stand in their own table. */
    public List<String> cells() {
        return table instanceof FileTable file ? file.text(header.orElseThrow()) : table.text(name);
    }

    /** Returns the numbers as they stand in their own table, or none if they are ambiguous: a column that nothing reads cannot be at fault. */
    public double[] numbers() {
        try {
            return table.numbers(name);
        } catch (InputException unreadable) {
            return new double[0];
        }
    }

    /** Returns the place of the header. */
    public String place() {
        return table.place(Table.HEADER, name);
    }

    /** Returns whether the job gives the unit. */
    public boolean hasStatedUnit() {
        return table instanceof FileTable file && file.hasStatedUnit(header.orElseThrow());
    }

    /** Returns whether another column has the same cells of the same table, or is made from them. */
    public boolean feeds(Origin other) {
        return table.equals(other.table)
                && (header.isPresent()
                        ? other.header
                                .orElseThrow()
                                .indexes()
                                .containsAll(header.get().indexes())
                        : name.equals(other.name));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        // Written out, since linking the generated methods slows every start.
        return other instanceof Origin that && name.equals(that.name) && feeds(that) && that.feeds(this);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
