package org.tailshare.runner.review;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.DefaultMarks;
import org.tailshare.loans.DefaultProbabilities;
import org.tailshare.runner.portfolio.Origin;
import org.tailshare.runner.table.Placeholders;

/**
 * Doubts columns that the model does not read although they look meant for it.
 *
 * @param unread those columns, but for the ones that the job ignores
 */
record UnreadColumns(Review review, List<Origin> unread, Diagnostics diagnostics) {
    private static final Pattern BORROWER = Pattern.compile(
            "(?i)^(?:(?:legal|ultimate|main|primary) )?(?:obligor|borrower|counterparty|cpty|customer|cust|client|debtor|issuer|cif)(?:'?s)?"
                    + "(?: ?(?:legal|entity|full|short|id|identifier|no|nr|num|number|#|name|code|key|ref|reference|lei))*$");
    private static final Pattern UNDRAWN = Pattern.compile(
            "(?i)^(?!.*(?:date|fee|rate|flag))(?=.*(?:undrawn|undisbursed|unutili[sz]ed|unfunded|off.?balance|(?:unused|available|open).?(?:limit|commitment|amount|line)))");
    private static final Pattern LIMIT = Pattern.compile(
            "(?i)^(?:(?:credit|facility|total|approved|current) ?)*(?:limit|commitment|committed)(?: ?amount)?(?: ?\\(.*\\))?$");
    private static final Pattern CCF = Pattern.compile("(?i)\\bccf\\b|conversion factor");
    private static final Pattern AT_DEFAULT = Pattern.compile("(?i)\\bead\\b|at default");
    private static final Pattern NO_WEIGHT = Pattern.compile(
            "(?i)ltv|rate|coupon|margin|spread|yield|ccf|flag|^is\\b|secured|\\b(?:pd|lgd|rho)\\b|risk weight");
    private static final Pattern NOT_ZERO = Pattern.compile("\\P{L}*[1-9].*");
    private static final String DEFAULTED = DefaultProbabilities.DEFAULTED.name();
    private static final int LONGEST_HEADER = 100;

    /** Basel's factor for commitments under the foundation approach of Basel II. */
    private static final double USUAL_CCF = 0.75;

    void check(CreditTerms terms) {
        review.model().stream()
                .filter(column -> review.missedByModel().contains(column.name()))
                .forEach(this::ofLikeness);
        ofObligors();
        if (review.missedByModel().contains(DEFAULTED)) {
            unread.stream()
                    .filter(column -> column.shown().length() < LONGEST_HEADER)
                    .forEach(column ->
                            DefaultMarks.under(spaced(column)).ifPresent(marks -> ofDefaults(column, marks, terms)));
        }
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

    /** Returns the columns in whose header, written as words, a pattern is found. */
    private Stream<Origin> named(Pattern words) {
        return unread.stream()
                .filter(column -> column.shown().length() < LONGEST_HEADER
                        && words.matcher(spaced(column)).find());
    }

    private static String spaced(Origin column) {
        return column.shown().replace('_', ' ').replace('.', ' ').strip();
    }

    private static boolean anyCell(Origin column, Pattern pattern) {
        return column.cells().stream().anyMatch(pattern.asMatchPredicate());
    }

    private void doubt(Origin column, String cause, String condition, String name) {
        diagnostics.doubt(Doubt.at(column.place(), cause)
                .orReadAs(condition, column.table(), column.shown(), name)
                .orIgnore("not", column.table(), List.of(column.shown())));
    }

    /** A column with a default is told by its own name, unless it declares its likeness. */
    private void ofLikeness(Column declared) {
        declared.likeness()
                .or(() -> Optional.of(declared)
                        .filter(any -> declared.defaultValue().isPresent()
                                && !review.settings().containsKey(declared.name()))
                        .map(any -> new Column.Likeness(
                                Pattern.compile("(?i)\\b"
                                        + Pattern.quote(declared.name().replace('_', ' ')) + "\\b"),
                                NOT_ZERO)))
                .ifPresent(likeness -> named(likeness.header())
                        .filter(column -> !declares(column.name()) && anyCell(column, likeness.cell()))
                        .forEach(column -> doubt(
                                column,
                                "there is no column " + declared.name() + ", and '" + column.shown() + "' is not read.",
                                "it is meant for that",
                                declared.name())));
    }

    /** Loans to one borrower that default separately understate the risk, often by much. */
    private void ofObligors() {
        if (declares("obligor") && !portfolio().has("obligor")) {
            named(BORROWER)
                    .filter(column -> !column.cells().stream()
                            .filter(cell -> !cell.isEmpty() && !Placeholders.isPlaceholder(cell))
                            .allMatch(new HashSet<String>()::add))
                    .forEach(column -> doubt(
                            column,
                            "there is no column obligor, so each row would default on its own, but '" + column.shown()
                                    + "' has repeated values.",
                            "it names the borrower",
                            "obligor"));
        }
    }

    /** A mark moves nothing where the PD is 100% already. A joined table's rows are not the portfolio's, so there any mark counts. */
    private void ofDefaults(Origin column, Predicate<String> marks, CreditTerms terms) {
        List<String> cells = column.cells();
        boolean isJoined = !review.tape().source().equals(column.table())
                || cells.size() != portfolio().rows();
        if (IntStream.range(0, cells.size())
                .noneMatch(row -> marks.test(cells.get(row)) && (isJoined || terms.defaultProbability(row) != 1))) {
            return;
        }
        Doubt doubt = Doubt.at(
                column.place(),
                "there is no column defaulted, and '" + column.shown()
                        + "', which marks loans in default, is not read.");
        doubt = cells.stream().allMatch(cell -> marks.test(cell) ? DefaultMarks.isYes(cell) : DefaultMarks.isNo(cell))
                ? doubt.orReadAs("their loss is certain", column.table(), column.shown(), DEFAULTED)
                : doubt.orElse("If their loss is certain, give them a PD of 100%.");
        diagnostics.doubt(doubt.orIgnore("their PDs hold", column.table(), List.of(column.shown())));
    }

    /** A limit beside an exposure at default is no more than a fact about the loan, unless the tape gives conversion factors too. */
    private void ofUndrawnAmounts() {
        if (!declares("ead") || review.modelReads("undrawn") || review.modelReads("limit")) {
            return;
        }
        Optional<Origin> factors =
                named(CCF).filter(column -> anyCell(column, NOT_ZERO)).findFirst();
        List<Origin> undrawn = unread.stream()
                .filter(column -> (column.name().equals("undrawn")
                                || UNDRAWN.matcher(spaced(column)).find())
                        && anyCell(column, NOT_ZERO))
                .toList();
        undrawn.forEach(column -> ofUndrawn(column, "undrawn", factors));
        review.tape()
                .origin("ead")
                .filter(drawn -> undrawn.isEmpty()
                        && (factors.isPresent()
                                || !AT_DEFAULT.matcher(spaced(drawn)).find()))
                .ifPresent(drawn -> named(LIMIT)
                        .filter(limit -> exceeds(limit.numbers(), drawn.numbers()))
                        .forEach(limit -> ofUndrawn(limit, "limit", factors)));
    }

    private static boolean exceeds(double[] limits, double[] drawn) {
        return limits.length == drawn.length
                && IntStream.range(0, limits.length).anyMatch(row -> limits[row] > drawn[row]);
    }

    private void ofUndrawn(Origin column, String name, Optional<Origin> factors) {
        Doubt doubt = Doubt.at(
                column.place(),
                "the undrawn amounts that '" + column.shown() + "' shows are not added to the exposure.");
        Settings model = review.settings().get("ccf");
        if (model == null) {
            doubt = doubt.orElse("Add the part that would be drawn by default to the exposure.");
        } else if (!column.name().equals(name)) {
            doubt = doubt.orReadAs(
                    "part of them would be drawn by default, as the model's ccf will say",
                    column.table(),
                    column.shown(),
                    name);
        } else {
            doubt = doubt.orOption(
                    "this share of them would be drawn by default",
                    model.place(),
                    "ccf",
                    factors.<Object>map(Origin::name).orElse(USUAL_CCF));
        }
        diagnostics.doubt(doubt.orIgnore("the exposure has them already", column.table(), List.of(column.shown())));
    }

    /** Such as beta_Rates for beta.Rates. */
    private void ofFamilies() {
        for (Column family : review.model()) {
            if (family.name().endsWith(".")
                    && !family.isOnDemand()
                    && family.members(portfolio()).isEmpty()) {
                Pattern start =
                        Pattern.compile("(?i)^" + Pattern.quote(family.name().replace(".", "")) + "s?[ _:-]+(?=.)");
                ofMembers(
                        named(start).filter(column -> anyCell(column, NOT_ZERO)).toList(),
                        header -> family.name() + start.matcher(header).replaceFirst(""),
                        "columns such as this one are not read.");
            }
        }
    }

    /** Sector weights are often headed by the sector's name alone. */
    private void ofWeights() {
        if (portfolio().has("sector")
                || review.model().stream()
                        .noneMatch(column -> column.name().equals("weight.")
                                && column.members(portfolio()).isEmpty())) {
            return;
        }
        List<Origin> shares = unread.stream()
                .filter(column -> !declares(column.name())
                        && !NO_WEIGHT.matcher(spaced(column)).find()
                        && !column.shown().matches("(?is)weights?[ _:-].+")
                        && Arrays.stream(column.numbers()).anyMatch(number -> number > 0)
                        && Arrays.stream(column.numbers()).noneMatch(number -> number < 0 || number > 1))
                .toList();
        if (shares.size() > 1
                || shares.stream().anyMatch(column -> column.shown().matches("(?is).*(weight|sector).*"))) {
            ofMembers(
                    shares,
                    header -> "weight." + header,
                    "every row would be in one sector, but this column looks like a sector's weights.");
        }
    }

    private void ofMembers(List<Origin> columns, UnaryOperator<String> name, String cause) {
        if (!columns.isEmpty()) {
            Map<String, String> headers = new LinkedHashMap<>();
            columns.forEach(column -> headers.put(name.apply(column.shown()), column.shown()));
            diagnostics.doubt(Doubt.at(columns.get(0).place(), cause)
                    .orOption("they are meant", columns.get(0).place(), "columns", headers)
                    .orIgnore("not", columns.get(0).table(), List.copyOf(headers.values())));
        }
    }
}
