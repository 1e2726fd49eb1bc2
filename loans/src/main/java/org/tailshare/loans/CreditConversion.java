package org.tailshare.loans;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** Adds to each row's exposure the part of its undrawn amount that would be drawn by the time of default. */
public final class CreditConversion {
    /** The column of undrawn amounts. */
    public static final Column UNDRAWN = Column.amount(
                    "undrawn",
                    Range.FINITE,
                    "The undrawn part of the commitment, which counts only with the model's ccf.")
            .onDemand();

    /** The column that stands in for it. */
    public static final Column LIMIT = Column.amount(
                    "limit",
                    Range.FINITE,
                    "With ccf and no undrawn: the whole commitment, of which what exceeds ead is undrawn.")
            .onDemand();

    /** The credit conversion factor. */
    public static final Parameter CCF = Parameter.number(
                    "ccf",
                    Range.UNIT,
                    "The credit conversion factor, or the column that holds it. Exposure is then ead + ccf × undrawn.")
            .or(Parameter.Type.NAMES)
            .optional();

    private CreditConversion() {}

    /** Returns the exposures at default, given the drawn amounts. */
    public static double[] exposures(double[] drawn, Table portfolio, Settings settings, Diagnostics diagnostics) {
        if (!settings.has(CCF)) {
            return drawn;
        }
        if (!portfolio.has(UNDRAWN.name()) && !portfolio.has(LIMIT.name())) {
            throw new InputException(
                    settings.place(CCF),
                    portfolio.name()
                            + " has no column undrawn or limit. Name one in the portfolio's columns: {undrawn: HEADER}, or remove ccf.");
        }
        double[] undrawn = undrawn(drawn, portfolio);
        IntToDoubleFunction factor = factors(portfolio, settings);
        double[] exposures = drawn.clone();
        Faults faults = new Faults();
        long blanks = Arrays.stream(undrawn).filter(Double::isNaN).count();
        for (int row = 0; row < drawn.length; row++) {
            if (Math.abs(undrawn[row]) > 0) {
                if (Double.isNaN(factor.applyAsDouble(row))) {
                    faults.add(
                            portfolio.place(row, settings.names(CCF).get(0)),
                            "the cell is blank. Give the conversion factor of the row's undrawn amount.");
                }
                exposures[row] += factor.applyAsDouble(row) * undrawn[row];
            }
        }
        faults.throwIfAny();
        diagnostics.note("Exposure is ead plus ccf times undrawn"
                + (blanks == 0 ? "." : ", where " + blanks + " blank undrawn amounts count as 0."));
        return exposures;
    }

    private static double[] undrawn(double[] drawn, Table portfolio) {
        if (portfolio.has(UNDRAWN.name())) {
            return UNDRAWN.numbers(portfolio);
        }
        double[] limits = LIMIT.numbers(portfolio);
        Arrays.setAll(limits, row -> Math.max(0, limits[row] - Math.max(0, drawn[row])));
        return limits;
    }

    private static IntToDoubleFunction factors(Table portfolio, Settings settings) {
        if (settings.is(CCF, Parameter.Type.NUMBER)) {
            double flat = settings.number(CCF);
            return row -> flat;
        }
        List<String> names = settings.names(CCF);
        if (names.size() > 1 || !portfolio.has(names.get(0))) {
            throw new InputException(
                    settings.place(CCF),
                    "'" + String.join(", ", names)
                            + "' is neither a number in [0, 1] nor a column. Give one such as 0.75, or one of: "
                            + String.join(", ", portfolio.columns()) + ".");
        }
        double[] factors = Column.number(names.get(0), Range.UNIT, "The credit conversion factor.")
                .optional()
                .numbers(portfolio);
        return row -> factors[row];
    }
}
