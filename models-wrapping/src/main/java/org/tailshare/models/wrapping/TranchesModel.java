package org.tailshare.models.wrapping;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Column;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.InputException;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.api.WrappedLosses;
import org.tailshare.api.Wrapper;

/** Tranches of pools of loans, held or bought as protection, beside the shares of those loans that are kept. */
public final class TranchesModel implements LossModel {
    private static final Parameter BASE = Parameter.of("base", Parameter.Type.MODEL, "The model of the loans.");
    private static final Column EAD = Column.amount(
                    "ead",
                    Range.FINITE,
                    "A loan's whole exposure, or the amount of a tranche; negative for protection bought.")
            .optional();
    private static final Column POOL = Column.text("pool", "The pool that a loan is in, or that a tranche is cut from.")
            .optional();
    private static final Column HELD = Column.number(
                    "held", Range.UNIT, "The share of a loan that is owned; 1 if blank.")
            .optional();
    private static final Column ATTACH = Column.number(
                    "attach",
                    Range.UNIT,
                    "Makes the row a tranche: the share of its pool's exposure that is lost before it loses anything.")
            .optional();
    private static final Column DETACH = Column.number(
                    "detach", Range.UNIT, "The share of its pool's exposure at which a tranche is wholly lost.")
            .optional();

    /** Creates the provider. */
    public TranchesModel() {}

    @Override
    public String name() {
        return "tranches";
    }

    @Override
    public String summary() {
        return "Any model, with tranches of pools of its loans: held, or bought as protection.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(BASE);
    }

    @Override
    public List<Column> columns() {
        return List.of(EAD, POOL, HELD, ATTACH, DETACH);
    }

    @Override
    public Set<Class<?>> capabilities() {
        return Set.of(WrappedLosses.class, CreditTerms.class);
    }

    @Override
    public Optional<Table> samplePortfolio() {
        return Optional.of(Table.of(
                "sample",
                List.of("id", "ead", "lgd", "pd", "rho", "pool", "held", "attach", "detach"),
                List.of(
                        List.of("mill", 300, 0.5, 0.08, 0.2, "Deal", 1, "", ""),
                        List.of("junior", -100, "", "", "", "Deal", "", 0.05, 0.25),
                        List.of("yard", 200, 0.4, 0.05, 0.3, "Deal", 0.5, "", ""),
                        List.of("shop", 100, 0.6, 0.1, 0.1, "", "", "", ""),
                        List.of("senior", 150, "", "", "", "Deal", "", 0.25, 1))));
    }

    @Override
    public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
        InputException.throwIfAny(columns().stream()
                .flatMap(column -> column.check(portfolio).stream())
                .toList());
        if (!portfolio.has(POOL.name())) {
            throw new InputException(
                    portfolio.place(Table.HEADER, ""),
                    "the column 'pool' is missing. Add it, with the pool of each tranche and of its loans; if two models of the job read it, keep one.");
        }
        if (Stream.of(ATTACH, DETACH, HELD).map(Column::name).noneMatch(portfolio::has)) {
            throw new InputException(
                    portfolio.place(Table.HEADER, ""),
                    "the columns 'attach' and 'detach' are missing. Add them, or name their headers in the job's portfolio, as in columns: {attach: Attachment, detach: Detachment}.");
        }
        TranchePools pools = new TranchePools(
                portfolio,
                POOL.text(portfolio),
                EAD.numbers(portfolio),
                HELD.numbers(portfolio),
                ATTACH.numbers(portfolio),
                DETACH.numbers(portfolio));
        int[] loans = pools.loans();
        BoundModel base = settings.model(BASE)
                .bind(
                        portfolio.select(loans).without(POOL.name(), HELD.name(), ATTACH.name(), DETACH.name()),
                        diagnostics);
        int[] inBase = new int[portfolio.rows()];
        Arrays.fill(inBase, -1);
        IntStream.range(0, loans.length).forEach(position -> inBase[loans[position]] = position);
        Wrapper wrapper = new Wrapper(base, inBase);
        for (int loan : loans) {
            double held = pools.held(loan);
            if (held != 1) {
                wrapper.change(loan, new int[0], Wrapper.Rule.share(held));
            }
        }
        Optional<CreditTerms> terms = base.capability(CreditTerms.class);
        List<Tranche> tranches =
                pools.tranches(row -> terms.isPresent() ? terms.get().exposure(inBase[row]) : pools.ead(row));
        tranches.forEach(tranche -> wrapper.change(
                tranche.row(), tranche.members(), outcome -> tranche.loss(outcome.defaultLossOfSources())));
        pools.report(tranches, diagnostics);
        return wrapper.build();
    }
}
