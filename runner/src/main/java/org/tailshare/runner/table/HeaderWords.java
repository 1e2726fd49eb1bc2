package org.tailshare.runner.table;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the words of a header say: which known column it is, and in what unit. */
final class HeaderWords {
    private static final Pattern UNIT =
            Pattern.compile("(.+?)[\\s_,]*(?:[(\\[]\\s*(?:in\\s+)?([^()\\[\\]]*?)\\s*[)\\]]|(?:\\bin\\s+)?(%))");
    private static final Pattern PERCENT = Pattern.compile(
            "(?i)(?<!\\d)(?<!\\d )%|(?<![a-z])(?:pct|perc|percent|percentage|per cent|prozent)(?![a-z])|(?-i:(?<=\\p{L})(?:Pct|Percent))$");
    private static final Pattern BASIS_POINTS =
            Pattern.compile("(?i)(?<=[\\s_.(\\[,-])(?:bps?|basis[\\s_.]points?)(?![a-z])");
    private static final Pattern UNIT_WORD =
            Pattern.compile("(?i)(?:[\\s_.]in)?[\\s_.]*(?:pct|perc|percent|percentage|bps?)$|^%");
    private static final String MATURITY = "maturity";
    private static final Pattern TIME = Pattern.compile(
            "(?i)(?:[\\s_.]in)?[\\s_.]*(?:(?<years>years|yrs|(?<![a-z])(?:year|yr|y)(?![a-z]))|(?<months>months|mths|(?<![a-z])(?:month|mth|mos?|(?<=.)m)(?![a-z]))|days)(?:[\\s_.]?to)?");
    private static final Pattern FILLER = Pattern.compile("[\\s_\\-\u00a0]+|\\.$");

    /** The patterns backtrack, and no header with a unit is this long. */
    private static final int LONGEST = 100;

    private static final Map<String, List<String>> SYNONYMS = Map.ofEntries(
            Map.entry(
                    "id",
                    List.of(
                            "loanid",
                            "loannumber",
                            "loanno",
                            "facilitynumber",
                            "facilityno",
                            "positionid",
                            "facilityid",
                            "dealid",
                            "accountid",
                            "identifier")),
            Map.entry(
                    "obligor",
                    List.of("obligorid", "borrower", "borrowerid", "counterparty", "counterpartyid", "issuer")),
            Map.entry("ead", List.of("exposure", "exposureatdefault")),
            Map.entry("undrawn", List.of("undrawnamount", "undrawncommitment", "undisbursed", "undisbursedamount")),
            Map.entry(
                    MATURITY,
                    List.of(
                            "residualmaturity",
                            "remainingmaturity",
                            "effectivematurity",
                            "timetomaturity",
                            "remainingterm",
                            "residualterm")),
            Map.entry(
                    "asset_class",
                    List.of(
                            "exposureclass",
                            "baselclass",
                            "baselassetclass",
                            "irbclass",
                            "irbassetclass",
                            "irbexposureclass")),
            Map.entry("lgd", List.of("lossgivendefault")),
            Map.entry("recovery", List.of("recoveryrate", "expectedrecoveryrate")),
            Map.entry("pd", List.of("probabilityofdefault", "defaultprobability")),
            Map.entry("rho", List.of("assetcorrelation", "correlation")),
            Map.entry("sector", List.of("industry")),
            Map.entry("rating", List.of("grade", "creditrating")),
            Map.entry("spread", List.of("creditspread")),
            Map.entry("currency", List.of("ccy", "currencycode")),
            Map.entry("rate", List.of("exchangerate", "fxrate", "fx")));

    /** Taken only if no synonym is there, since a file may have both a borrower's id and its name. */
    private static final Map<String, List<String>> FALLBACKS = Map.of(
            "obligor",
            List.of("obligorname", "borrowername", "counterpartyname", "issuername"),
            MATURITY,
            List.of("maturitydate"));

    /** A percent sign in one of these headers describes the column, as in Exposure (% of total), and scales nothing. */
    private static final Set<String> NOT_RATES = Set.of(
            "id", "obligor", "sector", "rating", "count", "ead", "undrawn", "limit", "income", "turnover", MATURITY);

    private HeaderWords() {}

    /** Returns the ways in which a header may stand for a known column, the surest first. */
    static List<Predicate<String>> rules(String name) {
        String squeezed = squeeze(name);
        List<String> synonyms = SYNONYMS.getOrDefault(name, List.of());
        List<String> fallbacks = FALLBACKS.getOrDefault(name, List.of());
        List<String> anyName =
                Stream.concat(Stream.of(squeezed), synonyms.stream()).toList();
        return List.of(
                name::equalsIgnoreCase,
                header -> squeeze(bare(header)).equals(squeezed),
                header -> synonyms.contains(squeeze(bare(header))),
                header -> fallbacks.contains(squeeze(bare(header))),
                header -> anyName.contains(stem(header, name)),
                header -> !fallbacks.isEmpty() && fallbacks.contains(stem(header, name)));
    }

    /** Returns whether a cell looks like the header of a known column. */
    static boolean isKnown(String cell, List<String> known) {
        String stem = stem(cell, "");
        return known.stream()
                .anyMatch(name -> squeeze(name).equals(stem)
                        || SYNONYMS.getOrDefault(name, List.of()).contains(stem));
    }

    /** Returns a header without the points that R puts for spaces, and without a unit such as pct or months. */
    private static String stem(String header, String name) {
        Pattern unit = name.equals(MATURITY) ? TIME : UNIT_WORD;
        return squeeze(
                        (isRate(name) || name.equals(MATURITY)) && header.length() <= LONGEST
                                ? unit.matcher(bare(header)).replaceFirst("")
                                : bare(header))
                .replace(".", "");
    }

    /** Returns a header without a unit in brackets. */
    static String bare(String header) {
        if (header.isEmpty() || ")]%".indexOf(header.charAt(header.length() - 1)) < 0) { // Nearly every header
            return header;
        }
        Matcher unit = unit(header);
        return unit.matches() ? unit.group(1) : header;
    }

    /** Returns what a header has in brackets at its end, in lower case, or empty text. */
    private static String bracketed(String header) {
        Matcher unit = unit(header);
        return unit.matches() ? Objects.requireNonNullElse(unit.group(2), "%").toLowerCase(Locale.ROOT) : "";
    }

    /** Returns the unit of a rate, if that is all that a header's brackets hold. */
    static Unit unitInBrackets(String header) {
        return switch (bracketed(header)) {
            case "%", "percent", "pct" -> Unit.PERCENT;
            case "bp", "bps" -> Unit.BP;
            default -> Unit.NONE;
        };
    }

    /** Returns a unit anywhere in the header of a known column, as in PD (% p.a.), PD_pct or Months to maturity. */
    static Unit unitOf(String header, String name) {
        if (name.equalsIgnoreCase(MATURITY)) {
            Matcher time = TIME.matcher(header);
            return !time.find()
                    ? Unit.NONE
                    : time.group("years") != null ? Unit.YEARS : time.group("months") != null ? Unit.MONTHS : Unit.DAYS;
        }
        return !isRate(name)
                ? Unit.NONE
                : PERCENT.matcher(header).find()
                        ? Unit.PERCENT
                        : BASIS_POINTS.matcher(header).find() ? Unit.BP : Unit.NONE;
    }

    private static boolean isRate(String name) {
        return !NOT_RATES.contains(name.toLowerCase(Locale.ROOT)) && !name.contains(".");
    }

    private static Matcher unit(String header) {
        return UNIT.matcher(header.length() > LONGEST ? "" : header);
    }

    private static String squeeze(String text) {
        int letters = 0;
        while (letters < text.length() && Character.isLetterOrDigit(text.charAt(letters))) {
            letters++;
        }
        return (letters == text.length() ? text : FILLER.matcher(text).replaceAll("")).toLowerCase(Locale.ROOT);
    }
}
