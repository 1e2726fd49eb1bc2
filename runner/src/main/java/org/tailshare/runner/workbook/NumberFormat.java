package org.tailshare.runner.workbook;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tailshare.api.Range;

/** What a cell's format says about its number: that it is a date, a percentage, money or a padded id. ECMA-376, 18.8.31. */
final class NumberFormat {

    /** Quoted text, an escaped character, padding as wide as a character, a fill, and anything in square brackets. */
    private static final Pattern TOKEN =
            Pattern.compile("\"([^\"]*)\"|\\\\(.)|[_*].|\\[\\$([^\\]-]*)[^\\]]*]|\\[([^\\]]*)]|(.)");

    private static final Pattern MONEY =
            Pattern.compile("(?:US|C|A|HK|R)?\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|SEK|NOK|DKK|PLN|INR");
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

    /** The part of a format for positive or for negative numbers. */
    private record Section(Kind kind, int width, String prefix, String suffix) {
        static Section of(String code, String literal) {
            boolean numeric = NUMERIC.matcher(code).find();
            Kind kind = code.contains("%")
                    ? Kind.PERCENT
                    : numeric
                            ? Kind.NUMBER
                            : DAY.matcher(code).find()
                                    ? Kind.DATE
                                    : TIME.matcher(code).find() ? Kind.TIME : Kind.NUMBER;
            Matcher money = MONEY.matcher(literal + " " + code);
            String suffix = kind == Kind.PERCENT || literal.contains("%")
                    ? "%"
                    : BASIS_POINTS.matcher(literal + " " + code).find() ? " bp" : "";
            return new Section(
                    kind,
                    code.matches("0+") ? code.length() : 0,
                    suffix.isEmpty() && money.find() ? money.group() : "",
                    suffix);
        }
    }

    private final List<Section> sections = new ArrayList<>();

    NumberFormat(String format) {
        StringBuilder code = new StringBuilder();
        StringBuilder literal = new StringBuilder();
        for (Matcher token = TOKEN.matcher(format + ";"); token.find(); ) {
            if (";".equals(token.group(5))) {
                sections.add(Section.of(code.toString(), literal.toString()));
                code.setLength(0);
                literal.setLength(0);
            } else if (token.group(5) != null) {
                code.append(token.group(5));
            } else {
                IntStream.rangeClosed(1, 3)
                        .mapToObj(token::group)
                        .filter(Objects::nonNull)
                        .forEach(literal::append);
            }
        }
        if (sections.isEmpty()) {
            sections.add(Section.of(code.toString(), literal.toString()));
        }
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
        Section section = sections.get(value < 0 && sections.size() > 1 ? 1 : 0);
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
