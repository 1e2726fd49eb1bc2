package org.tailshare.runner.workbook;

import java.util.Currency;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The signs and codes that amounts are written with. */
public final class CurrencySigns {
    /** Matches a sign, or three capitals that may be a code: see {@link #of}. */
    public static final String PATTERN = "(?:(?:US|C|A|HK|R|S|NZ)?\\p{Sc}|[A-Z]{3}|kr\\.?|z\u0142|Ft|K\u010d|lei)";

    /** The sign of a currency that has no other here. */
    static final String UNKNOWN = "\u00a4";

    private static final Pattern SIGN = Pattern.compile("(?<![A-Za-z])" + PATTERN + "(?![A-Za-z])");
    private static final Map<String, String> CODES = Map.of(
            "$", "USD", "US$", "USD", "C$", "CAD", "A$", "AUD", "\u20ac", "EUR", "\u00a3", "GBP", "\u00a5", "JPY",
            "\u20b9", "INR");

    /** Loaded only if three capitals are met, since that is slow. */
    private static final class Iso {
        static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toSet());
    }

    private CurrencySigns() {}

    /** Returns whether some text is the ISO 4217 code of a currency. Ratings such as BBB have three capitals too. */
    public static boolean isCode(String text) {
        return text.length() == 3
                && text.chars().allMatch(letter -> letter >= 'A' && letter <= 'Z')
                && text.chars().distinct().count() > 1
                && Iso.CODES.contains(text);
    }

    /** Returns the first sign or code in some text, as it is written. */
    static Optional<String> written(String text) {
        return SIGN.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(sign -> !sign.matches("[A-Z]{3}") || isCode(sign))
                .findFirst();
    }

    /** Returns the currency that some text names, as its code where the sign has a usual one. */
    public static Optional<String> of(String text) {
        return written(text).map(sign -> CODES.getOrDefault(sign, sign));
    }
}
