package org.tailshare.runner.portfolio;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;
import org.tailshare.runner.table.Placeholders;
import org.tailshare.runner.workbook.Cell;

/** A portfolio whose column {@code obligor} is blank wherever it names nobody, so that such rows stand alone. If the job says so, names that are spelt alike are one. */
final class NamedBorrowers extends TableView {
    private static final String OBLIGOR = "obligor";
    private static final Pattern COUNTRY_CODE = Pattern.compile("[A-Z]{2}|");
    private static final int MOST_SHOWN = 5;

    /** The codes for no data in the European loan-level templates. */
    private static final Pattern NO_DATA = Pattern.compile("ND,?(?:[1-7]|4-\\d{4}-\\d\\d-\\d\\d)");

    private static final Pattern NUMBERED_ND = Pattern.compile("ND\\d\\d+");

    private final Optional<List<String>> stated;
    private final boolean unifies;
    private final Diagnostics diagnostics;
    private @Nullable List<String> names;

    NamedBorrowers(Table base, TapeOptions options, Diagnostics diagnostics) {
        super(base);
        stated = options.placeholders();
        unifies = options.unifiesNames();
        this.diagnostics = diagnostics;
    }

    @Override
    public synchronized List<String> text(String column) {
        if (!column.equalsIgnoreCase(OBLIGOR)) {
            return unifies && column.equalsIgnoreCase("sector")
                    ? Spellings.unified(base.text(column))
                    : base.text(column);
        }
        if (names == null) {
            names = unifies ? Spellings.unified(blanked(base.text(OBLIGOR))) : blanked(base.text(OBLIGOR));
        }
        return names;
    }

    private List<String> blanked(List<String> cells) {
        Predicate<String> namesNobody = stated.map(NamedBorrowers::listed).orElseGet(() -> usual(cells));
        BitSet nameless = new BitSet();
        Set<String> words = new TreeSet<>();
        for (int row = 0; row < cells.size(); row++) {
            String cell = cells.get(row);
            if (cell.equals(Cell.UNSAVED.text())) {
                throw new InputException(List.of(LoanTape.unsaved(place(row, OBLIGOR))));
            }
            if (namesNobody.test(cell)) {
                nameless.set(row);
                words.add("'" + cell + "'");
            }
        }
        if (nameless.isEmpty()) {
            return cells;
        }
        String list = words.stream().limit(MOST_SHOWN).collect(Collectors.joining(", "));
        String message = place(nameless.nextSetBit(0), OBLIGOR) + ": " + list + " names no borrower, so "
                + (nameless.cardinality() == 1
                        ? "the row stands"
                        : "each of " + nameless.cardinality() + " such rows stands")
                + " alone.";
        if (stated.isPresent()) {
            diagnostics.note(message);
        } else {
            diagnostics.warn(message
                    + " Fill in the borrowers, or list the words that name nobody in the portfolio's placeholders: ["
                    + list + "].");
        }
        return IntStream.range(0, cells.size())
                .mapToObj(row -> nameless.get(row) ? "" : cells.get(row))
                .toList();
    }

    private static Predicate<String> listed(List<String> words) {
        return cell -> Placeholders.isError(cell) || words.stream().anyMatch(cell::equalsIgnoreCase);
    }

    /** Among country codes NA is Namibia. Among names, 0 is what a look-up makes of a blank. */
    private static Predicate<String> usual(List<String> cells) {
        boolean countries =
                cells.stream().allMatch(cell -> COUNTRY_CODE.matcher(cell).matches())
                        && cells.stream().distinct().count() > 10;
        boolean numbered = cells.stream()
                .anyMatch(cell ->
                        !cell.isEmpty() && !cell.equals("0") && cell.chars().allMatch(Character::isDigit));
        boolean coded = cells.stream()
                .noneMatch(cell ->
                        cell.startsWith("ND") && NUMBERED_ND.matcher(cell).matches());
        return cell -> !countries
                && (Placeholders.isPlaceholder(cell)
                        || (coded
                                && cell.startsWith("ND")
                                && NO_DATA.matcher(cell).matches())
                        || (!numbered && cell.equals("0")));
    }
}
