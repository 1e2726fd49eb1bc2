package org.tailshare.runner.spark;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;
import org.tailshare.runner.table.Checksummed;
import org.tailshare.runner.workers.ClusterException;

/**
 * What a job read of one table, as an executor gets it: the rows that count, and the cells of the columns that were read. Of the others it has
 * only the headers.
 */
final class Extract implements Table, Checksummed {
    /** One column's text in one string, with where each cell ends; and its numbers, unless they are ambiguous. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Cells(String text, int[] ends, double[] numbers) implements Serializable {}

    /** All but the cells. A table that was streamed has none, and its numbers follow row by row. */
    private record Outline(
            String name, String checksum, List<String> columns, List<String> read, List<String> scanned, int rows)
            implements Serializable {}

    private final Path file;
    private final Outline outline;
    private final Map<String, Cells> cells = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Reads what {@link #write} wrote. */
    Extract(Path file) throws IOException {
        this.file = file;
        try (ObjectInputStream in = open()) {
            outline = (Outline) in.readObject();
            for (String column : outline.read()) {
                cells.put(column, (Cells) in.readObject());
            }
        } catch (ClassNotFoundException impossible) {
            throw new IllegalStateException("both sides have the same jar", impossible);
        }
    }

    private ObjectInputStream open() throws IOException {
        return new ObjectInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16));
    }

    /** Writes some columns of a table, and those that were streamed. It leaves the stream open. */
    static void write(Table table, Collection<String> read, List<String> scanned, OutputStream stream)
            throws IOException {
        ObjectOutputStream out = new ObjectOutputStream(stream);
        List<String> names = read.stream().filter(table::has).sorted().toList();
        out.writeObject(new Outline(
                table.name(),
                table instanceof Checksummed known ? known.checksum() : "",
                List.copyOf(table.columns()),
                names,
                scanned,
                scanned.isEmpty() || !names.isEmpty() ? table.rows() : 0));
        for (String column : names) {
            out.writeObject(cells(table, column));
            out.reset();
        }
        if (!scanned.isEmpty()) {
            table.scan(scanned, (numbers, row) -> {
                try {
                    out.writeObject(numbers);
                    out.reset();
                } catch (IOException failed) {
                    throw new UncheckedIOException(failed);
                }
            });
        }
        out.writeObject(null);
        out.flush();
    }

    private static Cells cells(Table table, String column) {
        StringBuilder text = new StringBuilder();
        int[] ends = table.text(column).stream()
                .mapToInt(cell -> text.append(cell).length())
                .toArray();
        try {
            return new Cells(text.toString(), ends, table.numbers(column));
        } catch (InputException onlyText) {
            return new Cells(
                    text.toString(),
                    ends,
                    DoubleStream.generate(() -> Double.NaN).limit(ends.length).toArray());
        }
    }

    private Cells of(String column) {
        Cells found = cells.get(column);
        if (found == null) {
            throw new ClusterException("a plugin reads the column " + column + " of " + name()
                    + " only as it computes, so that was not sent to Spark. It must read it when it is bound.");
        }
        return found;
    }

    @Override
    public String name() {
        return outline.name();
    }

    @Override
    public String checksum() {
        return outline.checksum();
    }

    @Override
    public List<String> columns() {
        return outline.columns();
    }

    @Override
    public boolean has(String column) {
        return cells.containsKey(column) || Table.super.has(column);
    }

    @Override
    public int rows() {
        return outline.rows();
    }

    @Override
    public List<String> text(String column) {
        Cells found = of(column);
        return new AbstractList<>() {
            @Override
            public String get(int row) {
                return found.text().substring(row == 0 ? 0 : found.ends()[row - 1], found.ends()[row]);
            }

            @Override
            public int size() {
                return found.ends().length;
            }
        };
    }

    @Override
    public double[] numbers(String column) {
        return of(column).numbers().clone();
    }

    @Override
    public void scan(List<String> columns, ObjIntConsumer<double[]> visitor) {
        if (!columns.equals(outline.scanned())) {
            Table.super.scan(columns, visitor);
            return;
        }
        try (ObjectInputStream in = open()) {
            for (int skipped = 0; skipped <= outline.read().size(); skipped++) {
                in.readObject();
            }
            for (int row = 0; in.readObject() instanceof double[] numbers; row++) {
                visitor.accept(numbers, row);
            }
        } catch (IOException | ClassNotFoundException failed) {
            throw new ClusterException("a Spark executor cannot read its copy of " + name() + ": " + failed);
        }
    }
}
