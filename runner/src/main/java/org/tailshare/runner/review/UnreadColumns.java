package org.tailshare.runner.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;
import org.tailshare.api.Table;
import org.tailshare.runner.portfolio.Origin;

/**
 * Warns of columns that the model does not read although they look meant for it.
 *
 * @param unread those columns, but for the ones that the job ignores
 */
record UnreadColumns(Review review, List<Origin> unread, Diagnostics diagnostics) {
    private static final Pattern BORROWER = Pattern.compile(
            "(?i)(?!.*(?:type|segment|sector|industry|country|region|rating|grade|class|size)).*(?:obligor|borrower|counterparty|customer|client|debtor|issuer).*");
    private static final Pattern CURRENCY =
            Pattern.compile("(?i)currenc|(?<![a-z])(?:ccy|curr?)(?![a-z])|w[äa]e?hrung|devise|valuta|moneda");
    private static final Pattern UNDRAWN = Pattern.compile(
            "(?i)undrawn|undisbursed|unutili[sz]ed|unfunded|off.?balance|(?:unused|available|open).?(?:limit|commitment|amount|line)");
    private static final int LONGEST_HEADER = 100;
    private static final int MOST_SHOWN = 6;

    void warn() {
        review.model().forEach(this::ofDefault);
        ofObligors();
        ofCurrencies();
        ofUndrawnAmounts();
        ofFamilies();
        ofWeights();
    }

    private Table portfolio() {
        return review.tape().portfolio();
    }

    private boolean declares(String name) {
        return review.model().stream().anyMatch(column -> column.name().equals(name));
    }

    private Stream<Origin> named(Predicate<String> test) {
        return unread.stream().filter(column -> column.shown().length() < LONGEST_HEADER && test.test(column.shown()));
    }

    /** A model that has a setting for a column says itself when both are missing. */
    private void ofDefault(Column column) {
        if (column.defaultValue().isPresent()
                && !portfolio().has(column.name())
                && !review.settings().contains(column.name())) {
            named(Pattern.compile("(?i)(?<![a-z])" + Pattern.quote(column.name()) + "(?![a-z])")
                            .asPredicate())
                    .filter(other -> !declares(other.name()))
                    .forEach(other -> diagnostics.warn("There is no column " + column.name() + ", so every row takes "
                            + Range.format(column.defaultValue().orElseThrow()) + ". If '" + other.shown()
                            + "' is meant, say columns: {" + column.name() + ": " + other.shown()
                            + "} in the job's portfolio; else list it under ignore."));
        }
    }

    /** Loans to one borrower that default separately understate the risk, often by much. */
    private void ofObligors() {
        if (declares("obligor") && !portfolio().has("obligor")) {
            named(BORROWER.asMatchPredicate())
                    .filter(column -> !column.cells().stream().allMatch(new HashSet<String>()::add))
                    .forEach(column -> diagnostics.warn(
                            "There is no column obligor, so each row defaults on its own, but '" + column.shown()
                                    + "' has repeated values. If it names the borrower, say columns: {obligor: "
                                    + column.shown() + "} in the job's portfolio; else list it under ignore."));
        }
    }

    private void ofCurrencies() {
        if (review.tape().isConverted() || review.model().stream().noneMatch(Column::isAmount)) {
            return;
        }
        for (Origin column : unread) {
            boolean named = CURRENCY.matcher(column.shown()).find();
            Stream<String> filled = column.cells().stream().filter(cell -> !cell.isEmpty());
            List<String> values = named
                            || column.cells().stream()
                                    .filter(cell -> !cell.isEmpty())
                                    .limit(1)
                                    .anyMatch(UnreadColumns::isCurrencyCode)
                    ? filled.map(cell -> cell.toUpperCase(Locale.ROOT))
                            .distinct()
                            .limit(200)
                            .toList()
                    : List.of();
            if (values.size() > 1
                    && values.stream()
                            .allMatch(
                                    named
                                            ? value -> value.chars().noneMatch(Character::isDigit)
                                                    || value.matches("\\d{3}")
                                            : UnreadColumns::isCurrencyCode)) {
                diagnostics.warn(
                        "The column '" + column.shown() + "' has several currencies ("
                                + values.stream().limit(MOST_SHOWN).collect(Collectors.joining(", "))
                                + "), but amounts are added as they stand. Say currency: {column: " + column.shown()
                                + ", rates: {...}} in the job's portfolio; if they are converted already, list the column under ignore.");
            }
        }
    }

    /** BBB and the like have three capitals too, and the JDK's list of currencies is slow to load. */
    private static boolean isCurrencyCode(String cell) {
        return cell.length() == 3
                && cell.chars().allMatch(letter -> letter >= 'A' && letter <= 'Z')
                && cell.chars().distinct().count() > 1
                && Currency.getAvailableCurrencies().stream()
                        .anyMatch(currency -> currency.getCurrencyCode().equals(cell));
    }

    private void ofUndrawnAmounts() {
        if (declares("ead") && !review.modelReads("undrawn")) {
            unread.stream()
                    .filter(column -> UNDRAWN.matcher(column.name() + " " + column.shown())
                                    .find()
                            && column.cells().stream()
                                    .anyMatch(cell -> cell.chars().anyMatch(digit -> digit > '0' && digit <= '9')))
                    .forEach(
                            column -> diagnostics.warn(
                                    "The undrawn amounts in '" + column.shown() + "' are not added to the exposure. "
                                            + (review.settings().contains("ccf")
                                                    ? "Give the model a ccf"
                                                            + (column.name().equals("undrawn")
                                                                    ? ""
                                                                    : ", and say columns: {undrawn: " + column.shown()
                                                                            + "} in the portfolio")
                                                    : "Add them to it")
                                            + "; if the exposure has them already, list the column under the portfolio's ignore."));
        }
    }

    /** Such as beta_Rates for beta.Rates. */
    private void ofFamilies() {
        for (Column family : review.model()) {
            if (family.name().endsWith(".")
                    && !family.isOnDemand()
                    && family.members(portfolio()).isEmpty()) {
                String stem = family.name().substring(0, family.name().length() - 1);
                named(Pattern.compile("(?i)" + Pattern.quote(stem) + "s?[ _:-].+")
                                .asMatchPredicate())
                        .findFirst()
                        .ifPresent(column -> diagnostics.warn("Columns such as '" + column.shown()
                                + "' are not read. If they are meant, name each as in columns: {" + family.name()
                                + column.shown().replaceFirst("^.*?[ _:-]+", "") + ": " + column.shown()
                                + "}; else list them under the portfolio's ignore."));
            }
        }
    }

    /** Sector weights are often headed by the sector's name alone.  */
    private void ofWeights() {
        boolean oneSector = review.model().stream()
                        .anyMatch(column -> column.name().equals("weight.")
                                && column.members(portfolio()).isEmpty())
                && !portfolio().has("sector");
        List<Origin> shares = new ArrayList<>();

        for (Origin column : oneSector ? unread : List.<Origin>of()) {
            double[] numbers = numbers(column);
            if (!declares(column.name())
                    && Arrays.stream(numbers).anyMatch(number -> number > 0)
                    && Arrays.stream(numbers).noneMatch(number -> number < 0 || number > 1)) {
                shares.add(column);
            }
        }
        if (shares.size() > 1
                || shares.stream().anyMatch(column -> column.shown().matches("(?is).*(weight|sector).*"))) {
            String first = shares.get(0).shown();
            diagnostics.warn("Every row is in one sector, ECONOMY, but the unread columns "
                    + shares.stream()
                            .limit(MOST_SHOWN)
                            .map(column -> "'" + column.shown() + "'")
                            .collect(Collectors.joining(", "))
                    + " look like sector weights. If they are, name each as in columns: {weight." + first + ": " + first
                    + "}; else list them under the portfolio's ignore.");
        }
    }

    /** A column that nothing reads cannot be at fault. */
    private double[] numbers(Origin column) {
        try {
            return portfolio().numbers(column.name());
        } catch (InputException unreadable) {
            return new double[0];
        }
    }
}
