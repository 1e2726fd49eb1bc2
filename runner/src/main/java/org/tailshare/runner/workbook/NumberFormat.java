package org.tailshare.runner.workbook;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tailshare.api.Range;

/** What a cell's format says about its number: that it is a date, a percentage, money or a padded id. ECMA-376, 18.8.31. */
final class NumberFormat {

    /** Quoted text, an escaped character, padding as wide as a character, a fill, and anything in square brackets. */
    private static final Pattern TOKEN =
            Pattern.compile("\"([^\"]*)\"|\\\\(.)|[_*].|\\[\\$([^\\]-]*)[^\\]]*]|\\[([^\\]]*)]|(.)");

    private static final Pattern CONDITION = Pattern.compile("([<>=]{1,2})\\s*([-+]?\\d*\\.?\\d+(?:[eE][-+]?\\d+)?)");
    private static final Pattern BASIS_POINTS = Pattern.compile("(?i)\\bbps?\\b");
    private static final Pattern DAY = Pattern.compile("(?i)[yd]|mmm");
    private static final Pattern TIME = Pattern.compile("(?i)[hms]");
    private static final Pattern NUMERIC = Pattern.compile("(?i)general|standard|[#?]|(?<![s.,0])0");
    private static final Pattern WHOLE = Pattern.compile("-?[1-9]\\d{0,39}|0");
    private static final double LAST_DAY = 2_958_465;

    static final NumberFormat GENERAL = new NumberFormat("General");

    private enum Kind {
        NUMBER,
        PERCENT,
        DATE,
        TIME
    }

    /** The part of a format for the numbers that pass a test. */
    private record Section(DoublePredicate applies, Kind kind, int width, String prefix, String suffix) {
        static Section of(DoublePredicate applies, String code, String literal, boolean namesMoney) {
            boolean numeric = NUMERIC.matcher(code).find();
            Kind kind = code.contains("%")
                    ? Kind.PERCENT
                    : numeric
                            ? Kind.NUMBER
                            : DAY.matcher(code).find()
                                    ? Kind.DATE
                                    : TIME.matcher(code).find() ? Kind.TIME : Kind.NUMBER;
            String money = CurrencySigns.written(literal + " " + code).orElse(namesMoney ? CurrencySigns.UNKNOWN : "");
            String suffix = kind == Kind.PERCENT || literal.contains("%")
                    ? "%"
                    : BASIS_POINTS.matcher(literal + " " + code).find() ? " bp" : "";
            return new Section(
                    applies, kind, code.matches("0+") ? code.length() : 0, suffix.isEmpty() ? money : "", suffix);
        }
    }

    private final List<Section> sections = new ArrayList<>();

    /** A section of text alone, as in "&lt;0.01%", says nothing of the number, which is then read as the other sections have it. */
    NumberFormat(String format) {
        StringBuilder code = new StringBuilder();
        StringBuilder literal = new StringBuilder();
        DoublePredicate condition = null;
        boolean namesMoney = false;
        int count = 0;
        for (Matcher token = TOKEN.matcher(format + ";"); token.find(); ) {
            Matcher test = CONDITION.matcher(Objects.requireNonNullElse(token.group(4), ""));
            if (";".equals(token.group(5))) {
                DoublePredicate bySign = count++ == 0 ? value -> value >= 0 : value -> true;
                if (code.codePoints().anyMatch(mark -> Character.isLetterOrDigit(mark) || mark == '#' || mark == '?')) {
                    sections.add(Section.of(
                            Objects.requireNonNullElse(condition, bySign),
                            code.toString(),
                            literal.toString(),
                            namesMoney));
                }
                code.setLength(0);
                literal.setLength(0);
                condition = null;
                namesMoney = false;
            } else if (token.group(5) != null) {
                code.append(token.group(5));
            } else if (test.matches()) {
                condition = condition(test.group(1), Double.parseDouble(test.group(2)));
            } else {
                namesMoney |= token.group(3) != null && !token.group(3).isBlank();
                IntStream.rangeClosed(1, 3)
                        .mapToObj(token::group)
                        .filter(Objects::nonNull)
                        .forEach(literal::append);
            }
        }
        if (sections.isEmpty()) {
            sections.add(Section.of(value -> true, "General", "", false));
        }
    }

    private static DoublePredicate condition(String operator, double bound) {
        return value -> operator.contains(value < bound ? "<" : value > bound ? ">" : "=");
    }

    private Section section(double value) {
        for (Section section : sections) {
            if (section.applies().test(value)) {
                return section;
            }
        }
        return sections.get(0);
    }

    /** Returns a format that a workbook may use without spelling it out. Those of other locales are dates too. */
    static NumberFormat builtIn(int id) {
        if (id == 9 || id == 10) {
            return new NumberFormat("0%");
        }
        if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
            return new NumberFormat("h:mm");
        }
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
                ? new NumberFormat("yyyy-mm-dd")
                : GENERAL;
    }

    /** Returns the cell of a stored number. A whole one keeps every digit, since it may be an id. */
    Cell show(String stored, boolean from1904) {
        double value = Double.parseDouble(stored);
        Section section = section(value);
        if ((section.kind() == Kind.DATE || section.kind() == Kind.TIME) && value >= 0 && value <= LAST_DAY) {
            // Spreadsheets count a 29 February 1900.
            LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, value < 61 ? 31 : 30);
            LocalDateTime moment = epoch.atStartOfDay().plusSeconds(Math.round(value * 86_400));
            return section.kind() == Kind.TIME ? Cell.of(moment.toLocalTime().toString()) : date(moment.toString());
        }
        String digits = section.kind() == Kind.PERCENT && Double.isFinite(value)
                ? Range.format(BigDecimal.valueOf(value).scaleByPowerOfTen(2).doubleValue())
                : WHOLE.matcher(stored).matches() ? stored : Range.format(value);
        String padding = digits.chars().allMatch(Character::isDigit)
                ? "0".repeat(Math.max(0, section.width() - digits.length()))
                : "";
        return new Cell(section.prefix() + padding + digits + section.suffix(), true, false);
    }

    /** Returns the cell of an ISO 8601 date, without a time of midnight. */
    static Cell date(String iso) {
        return Cell.of(iso.replaceFirst("T00:00(:00(\\.0+)?)?Z?$", ""));
    }
}
