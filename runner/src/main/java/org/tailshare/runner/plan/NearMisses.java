package org.tailshare.runner.plan;

import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.tailshare.api.Column;
import org.tailshare.api.Range;
import org.tailshare.api.Table;

/** Warns of columns that go unread although they look meant for the model. */
final class NearMisses {
    private static final Pattern BORROWER = Pattern.compile(
            "(?i)(?!.*(?:type|segment|sector|industry|country|region|rating|grade|class|size)).*(?:obligor|borrower|counterparty|customer|client|debtor|issuer).*");

    private NearMisses() {}

    static void warn(Spec spec, Log log) {
        ofDefaults(spec, log);
        ofObligors(spec, log);
    }

    /** Loans to one borrower that default separately understate the risk, often by much. */
    private static void ofObligors(Spec spec, Log log) {
        Table portfolio = spec.portfolio();
        if (!portfolio.has("obligor")
                && spec.model().installed().plugin().columns().stream()
                        .anyMatch(column -> column.name().equals("obligor"))) {
            portfolio.columns().stream()
                    .filter(header -> header.length() < 100
                            && BORROWER.matcher(header).matches()
                            && !portfolio.text(header).stream().allMatch(new HashSet<String>()::add))
                    .forEach(header -> log.warn("There is no column obligor, so each row defaults on its own, but '"
                            + header + "' has repeated values. If it names the borrower, say columns: {obligor: "
                            + header + "} in the job's portfolio."));
        }
    }

    /** A column that silently takes its default while one such as lgd_downturn goes unread is most likely a slip. */
    private static void ofDefaults(Spec spec, Log log) {
        List<Column> declared = spec.model().installed().plugin().columns();
        for (Column column : declared) {
            if (column.defaultValue().isPresent() && !spec.portfolio().has(column.name())) {
                Pattern word = Pattern.compile("(?i)(?<![a-z])" + Pattern.quote(column.name()) + "(?![a-z])");
                spec.portfolio().columns().stream()
                        .filter(header -> word.matcher(header).find()
                                && declared.stream()
                                        .noneMatch(other -> other.name().equalsIgnoreCase(header)))
                        .forEach(header -> log.warn("There is no column " + column.name() + ", so every row takes "
                                + Range.format(column.defaultValue().orElseThrow()) + ". If '" + header
                                + "' is meant, say columns: {" + column.name() + ": " + header
                                + "} in the job's portfolio."));
            }
        }
    }
}
