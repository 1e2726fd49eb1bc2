package org.tailshare.models.wrapping;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Column;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.api.WrappedLosses;
import org.tailshare.api.Wrapper;

/** Double default: the covered share of a loan is lost only if its guarantor defaults too. */
public final class GuaranteesModel implements LossModel {
    private static final Parameter BASE =
            Parameter.of("base", Parameter.Type.MODEL, "The model of the borrowers and guarantors.");
    static final Column GUARANTOR = Column.text(
                    "guarantor",
                    "The id or obligor that guarantees the row. It is in the book, with an ead of 0 if need be.")
            .optional();
    static final Column GUARANTEED = Column.number(
                    "guaranteed", Range.UNIT, "The share of the row's loss that is covered; 1 if blank.")
            .optional()
            .mayBeHeaded("(?<!interest |debt service )cover|guarantee|protect");

    /** An exposure that moves no figure, and still makes a base report a default. */
    private static final double TRACE = 1e-100;

    /** Creates the provider. */
    public GuaranteesModel() {}

    @Override
    public String name() {
        return "guarantees";
    }

    @Override
    public String summary() {
        return "Any model, with a guaranteed share lost only if the guarantor defaults too.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(BASE);
    }

    @Override
    public List<Column> columns() {
        return List.of(GUARANTOR, GUARANTEED);
    }

    @Override
    public Set<Class<?>> capabilities() {
        return Set.of(WrappedLosses.class, CreditTerms.class);
    }

    @Override
    public Optional<Table> samplePortfolio() {
        return Optional.of(Table.of(
                "sample",
                List.of("id", "ead", "lgd", "pd", "rho", "guarantor", "guaranteed"),
                List.of(
                        List.of("mill", 300, 0.5, 0.08, 0.2, "insurer", ""),
                        List.of("yard", 200, 0.4, 0.05, 0.3, "mill", 0.6),
                        List.of("shop", 100, 0.6, 0.1, 0.1, "", ""),
                        List.of("insurer", 0, 0.5, 0.04, 0.4, "", ""))));
    }

    @Override
    public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
        Guarantees guarantees = new Guarantees(portfolio, diagnostics);
        Table loans = portfolio.without(GUARANTOR.name(), GUARANTEED.name());
        BoundModel base = settings.model(BASE).bind(loans, diagnostics);
        double[] ead = loans.has("ead") ? loans.numbers("ead") : new double[0];
        int[] silent = base.statesEvents()
                ? new int[0]
                : guarantees
                        .guarantors()
                        .filter(row -> row < ead.length && ead[row] == 0)
                        .toArray();
        if (silent.length > 0) {
            Arrays.stream(silent).forEach(row -> ead[row] = TRACE);
            base = settings.model(BASE).bind(loans.with("ead", ead), diagnostics);
        }
        new GuarantorChecks(portfolio, base, diagnostics)
                .check(guarantees.guarantors().toArray());
        Wrapper wrapper = new Wrapper(base);
        guarantees.covered().forEach(row -> {
            double uncovered = 1 - guarantees.share(row);
            wrapper.change(
                    row,
                    new int[] {guarantees.guarantor(row)},
                    outcome -> outcome.sourceDefaulted(0) ? outcome.loss() : uncovered * outcome.loss());
        });
        Arrays.stream(silent)
                .filter(row -> guarantees.guarantor(row) < 0)
                .forEach(row -> wrapper.change(
                        row, new int[0], outcome -> Math.abs(outcome.loss()) < 1e10 * TRACE ? 0 : outcome.loss()));
        return wrapper.build();
    }
}
