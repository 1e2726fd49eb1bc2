package org.tailshare.runner.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tailshare.api.Doubt;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;

/** What the option {@code totals} says, and the doubts that it settles. */
final class TotalsChoice {
    private static final String SKIP = "skip";
    private static final String KEEP = "keep";

    /** By a row's label, whether it is a total. */
    private final Map<String, Boolean> named = new HashMap<>();

    TotalsChoice(Settings options) {
        if (options.is(TableOptions.TOTALS, Parameter.Type.GROUPS)) {
            options.groups(TableOptions.TOTALS).forEach((verdict, labels) -> {
                if (!verdict.equals(SKIP) && !verdict.equals(KEEP)) {
                    throw new InputException(List.of(
                            Fault.unknown(options.place(TableOptions.TOTALS), "key", verdict, List.of(SKIP, KEEP))));
                }
                labels.forEach(label -> named.put(label, verdict.equals(SKIP)));
            });
        }
    }

    static boolean keepsAll(Settings options) {
        return options.is(TableOptions.TOTALS, Parameter.Type.CHOICE)
                && options.choice(TableOptions.TOTALS).equals(KEEP);
    }

    boolean isNamed(String label) {
        return named.containsKey(label);
    }

    boolean skips(String label) {
        return named.getOrDefault(label, false);
    }

    /** Returns the doubt about a plain total, in a job that says nothing of totals. */
    static Doubt unsettled(String place, String evidence, Settings options) {
        return Doubt.at(place, evidence + ", and a total would count its loans twice.")
                .orSetting("it is one", options, TableOptions.TOTALS, SKIP)
                .orSetting("it is data", options, TableOptions.TOTALS, KEEP);
    }

    /** Returns the doubt about a row that only its name can settle. */
    static Doubt ofRow(String place, String cause, String label, Settings options) {
        return Doubt.at(place, cause)
                .orSetting("it is to be left out", options, TableOptions.TOTALS, Map.of(SKIP, List.of(label)))
                .orSetting("it is a loan", options, TableOptions.TOTALS, Map.of(KEEP, List.of(label)));
    }
}
