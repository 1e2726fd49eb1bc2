package org.tailshare.runner.table;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;
import org.tailshare.runner.table.Numerals.Shape;

/** Decides a column's decimal mark: from the job, its own cells, the other columns or the format, but never by guess. */
final class DecimalMark {
    private final Settings options;

    /** Whether the options are those of another file, so that they settle only what this one leaves open. */
    private final boolean borrowed;

    private final boolean impliesPoint;
    private final Supplier<Stream<List<String>>> allColumns;
    private @Nullable Set<Shape> elsewhere;

    DecimalMark(Settings options, boolean borrowed, boolean impliesPoint, Supplier<Stream<List<String>>> allColumns) {
        this.options = options;
        this.borrowed = borrowed;
        this.impliesPoint = impliesPoint;
        this.allColumns = allColumns;
    }

    /** Returns whether a column uses the decimal comma. */
    boolean isComma(List<String> cells, IntFunction<String> place) {
        if (!options.has(TableOptions.DECIMAL)) {
            return shown(cells, place);
        }
        boolean stated = options.choice(TableOptions.DECIMAL).equals("comma");
        if (!borrowed) {
            return stated;
        }
        Set<Shape> own = firstRows(cells).keySet();
        Set<Shape> evidence = own.contains(Shape.POINT) || own.contains(Shape.COMMA) ? own : elsewhere();
        return evidence.contains(Shape.POINT) == evidence.contains(Shape.COMMA)
                ? stated
                : evidence.contains(Shape.COMMA);
    }

    /** Returns whether a column of counts uses the decimal comma, if it shows that: a count is whole, so 1,234 is not one and a bit. */
    static Optional<Boolean> ofCounts(List<String> cells) {
        Set<Shape> shapes = cells.stream()
                .filter(cell -> !cell.endsWith("000"))
                .map(Numerals::shape)
                .filter(shape -> shape != Shape.SILENT)
                .collect(Collectors.toSet());
        return shapes.stream()
                .filter(shape -> shapes.size() == 1 && shape.isAmbiguous())
                .map(shape -> shape == Shape.POINT_OR_GROUP)
                .findFirst();
    }

    private boolean shown(List<String> cells, IntFunction<String> place) {
        Map<Shape, Integer> first = firstRows(cells);
        Integer point = first.get(Shape.POINT);
        Integer comma = first.get(Shape.COMMA);
        if (point != null && comma != null) {
            throw new InputException(
                    place.apply(Math.max(point, comma)),
                    "the column has both " + cells.get(point) + " and " + cells.get(comma)
                            + ", whose decimal marks differ. Use one throughout.");
        }
        Integer likeComma = first.get(Shape.COMMA_OR_GROUP);
        Integer likePoint = first.get(Shape.POINT_OR_GROUP);
        Set<Shape> evidence = point != null || comma != null || (likeComma == null && likePoint == null)
                ? first.keySet()
                : elsewhere();
        boolean isComma = evidence.contains(Shape.COMMA) && !evidence.contains(Shape.POINT);
        boolean shown = evidence.contains(Shape.COMMA) != evidence.contains(Shape.POINT);
        Integer grouped = isComma ? likePoint : likeComma;
        // A lone 1,250 among numbers such as 1250 is more likely a slip than a thousands separator.
        if (grouped != null && (!shown || cells.stream().anyMatch(Numerals::isUngrouped))) {
            throw ambiguous(cells, grouped, place);
        }
        if (likePoint != null && !shown && !impliesPoint) {
            throw ambiguous(cells, likePoint, place);
        }
        return isComma;
    }

    private static InputException ambiguous(List<String> cells, int row, IntFunction<String> place) {
        return new InputException(
                place.apply(row),
                "'" + cells.get(row) + "' is ambiguous: its separator may mark decimals or thousands."
                        + " Say which the file uses in the job, as in {file: ..., decimal: point} or decimal: comma.");
    }

    private Set<Shape> elsewhere() {
        if (elsewhere == null) {
            elsewhere = allColumns
                    .get()
                    .flatMap(cells -> firstRows(cells).keySet().stream())
                    .collect(Collectors.toSet());
        }
        return elsewhere;
    }

    private static Map<Shape, Integer> firstRows(List<String> cells) {
        Map<Shape, Integer> first = new EnumMap<>(Shape.class);
        for (int row = 0; row < cells.size(); row++) {
            Shape shape = Numerals.shape(cells.get(row));
            if (!first.containsKey(shape)) {
                first.put(shape, row);
            }
        }
        return first;
    }
}
