package org.tailshare.models.basel;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The asset classes, with their correlations from the Basel Framework's CRE31 and their input floors from its CRE32.
 *
 * <p>A wholesale correlation is R = 0.12·w + 0.24·(1 − w), with w = (1 − exp(−50·PD)) / (1 − exp(−50)). Other retail
 * has 0.03, 0.16 and 35 in place of 0.12, 0.24 and 50.
 */
enum AssetClass {
    CORPORATE(0.0005, 0.25, "corp(?:orate)?s?(?: (?:sme|other|large))?|(?:sme|large|other|general) corporates?"),
    SOVEREIGN(0, 0, "sovereigns?|(?:central )?governments?(?: (?:and|or) central banks?)?|central banks?"),
    /** Basel III gives banks and other financial institutions supervisory LGDs, and so no floor on their own. */
    BANK(0.0005, 0, "banks?|(?:credit )?institutions?"),
    LARGE_FINANCIAL(0.0005, 0, "large financials?(?: (?:institutions?|sector entit(?:y|ies)))?"),
    MORTGAGE(
            0.0005,
            0.05,
            "(?:retail )?(?:residential )?mortgages?|retail secured by (?:residential )?(?:real estate|(?:immovable )?property)"),
    /** The floor is that of revolvers; transactors have 0.05%. */
    REVOLVING(0.001, 0.5, "qrre|(?:retail )?(?:qualifying )?revolving(?: retail)?(?: exposures?)?"),
    OTHER_RETAIL(0.0005, 0.3, "other retail|retail other(?: (?:non )?sme)?|retail sme|sme retail");

    final double pdFloor;

    /** For an unsecured exposure, except that a mortgage is secured. */
    final double lgdFloor;

    /** Its names in the Basel Framework and in the EU's rules. */
    private final Pattern names;

    AssetClass(double pdFloor, double lgdFloor, String names) {
        this.names = Pattern.compile(names);
        this.pdFloor = pdFloor;
        this.lgdFloor = lgdFloor;
    }

    /** Finds a class by a usual name, whatever the case and the marks between its words. */
    static Optional<AssetClass> of(String text) {
        String plain = text.toLowerCase(Locale.ROOT)
                .replace("&", " and ")
                .replaceAll("\\P{L}+", " ")
                .strip();
        return Arrays.stream(values())
                .filter(assetClass -> assetClass.names.matcher(plain).matches())
                .findFirst();
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean isRetail() {
        return this == MORTGAGE || this == REVOLVING || this == OTHER_RETAIL;
    }

    /** Returns the asset correlation R. The turnover is in millions of euros, or NaN. */
    double correlation(double pd, double turnover) {
        double wholesale = between(0.24, 0.12, 50, pd);
        return switch (this) {
            case CORPORATE -> turnover < 50 ? wholesale - 0.04 * (1 - (Math.max(5, turnover) - 5) / 45) : wholesale;
            case SOVEREIGN, BANK -> wholesale;
            case LARGE_FINANCIAL -> 1.25 * wholesale;
            case MORTGAGE -> 0.15;
            case REVOLVING -> 0.04;
            case OTHER_RETAIL -> between(0.16, 0.03, 35, pd);
        };
    }

    private static double between(double atZero, double atOne, double decay, double pd) {
        return atZero + (atOne - atZero) * Math.expm1(-decay * pd) / Math.expm1(-decay);
    }
}
