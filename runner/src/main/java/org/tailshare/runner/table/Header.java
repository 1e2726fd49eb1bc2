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
 * @param shift the power of ten that its unit stands for
 */
public record Header(List<Integer> indexes, String written, String own, String name, int shift) {
    private static final String JOINT = " / ";

    static Header of(int index, String written, String own) {
        int shift = HeaderWords.shift(own);
        return new Header(
                List.of(index),
                written,
                own,
                own.isEmpty() ? "(column " + (index + 1) + ")" : shift == 0 ? own : HeaderWords.bare(own),
                shift);
    }

    /** Returns the column that puts the cells of others together. */
    static Header combining(List<Header> parts, String name) {
        String written = parts.stream().map(Header::written).collect(Collectors.joining(JOINT));
        return new Header(parts.stream().map(Header::index).toList(), written, written, name, 0);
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

    /** Returns what the header has in brackets, such as a currency, in lower case. */
    public String unit() {
        return HeaderWords.bracketed(own);
    }

    /** Returns the header as the user knows it. */
    public String shown() {
        return written.isEmpty() ? name : written;
    }

    Header named(String other) {
        return new Header(indexes, written, own, other, shift);
    }

    /** Returns this as a known column, whose unit may then stand anywhere in its header. */
    Header knownAs(String known) {
        return new Header(
                indexes,
                written,
                own,
                known,
                shift != 0 || indexes.size() > 1 ? shift : HeaderWords.shift(written, known));
    }

    Header shifted(int other) {
        return new Header(indexes, written, own, name, other);
    }
}
