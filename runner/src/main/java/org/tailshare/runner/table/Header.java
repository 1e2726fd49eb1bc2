package org.tailshare.runner.table;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One column of a file.
 *
 * @param indexes its place in each row, or the places of the cells that are put together to make it
 * @param written its header as the file has it
 * @param own the same, but of a header on two lines only the one that tells the column from the others
 * @param name what it is read as
 * @param unit what the header or the job says that its cells are in
 */
public record Header(List<Integer> indexes, String written, String own, String name, Unit unit) {
    private static final String JOINT = " / ";

    static Header of(int index, String written, String own) {
        Unit unit = HeaderWords.unitInBrackets(own);
        return new Header(
                List.of(index),
                written,
                own,
                own.isEmpty() ? "(column " + (index + 1) + ")" : unit == Unit.NONE ? own : HeaderWords.bare(own),
                unit);
    }

    /** Returns the column that puts the cells of others together. */
    static Header combining(List<Header> parts, String name) {
        String written = parts.stream().map(Header::written).collect(Collectors.joining(JOINT));
        return new Header(parts.stream().map(Header::index).toList(), written, written, name, Unit.NONE);
    }

    int index() {
        return indexes.get(0);
    }

    /** Returns the column's cell in a row. One that is put together names nothing if one of its parts does not. */
    String cell(Row row) {
        if (indexes.size() == 1) {
            return row.cell(index());
        }
        List<String> parts = indexes.stream().map(row::cell).toList();
        return parts.stream()
                .filter(part -> part.isEmpty() || Placeholders.isPlaceholder(part))
                .findFirst()
                .orElse(String.join(JOINT, parts));
    }

    /** Returns whether a job means this header, with or without its unit. */
    boolean isCalled(String given) {
        return Stream.of(written, own)
                        .anyMatch(text -> text.equalsIgnoreCase(given)
                                || HeaderWords.bare(text).equalsIgnoreCase(given))
                || (own.isEmpty() && name.equalsIgnoreCase(given));
    }

    /** Returns the power of ten that its unit stands for. */
    public int shift() {
        return unit.shift;
    }

    /** Returns the header as the user knows it. */
    public String shown() {
        return written.isEmpty() ? name : written;
    }

    Header named(String other) {
        return new Header(indexes, written, own, other, unit);
    }

    /** Returns this as a known column, whose unit may then stand anywhere in its header. */
    Header knownAs(String known) {
        return new Header(
                indexes,
                written,
                own,
                known,
                unit != Unit.NONE || indexes.size() > 1 ? unit : HeaderWords.unitOf(written, known));
    }

    Header in(Unit other) {
        return new Header(indexes, written, own, name, other);
    }
}
