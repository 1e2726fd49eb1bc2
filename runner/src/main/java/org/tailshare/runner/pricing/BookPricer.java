package org.tailshare.runner.pricing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Estimate;
import org.tailshare.api.Factors;
import org.tailshare.api.Fault;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Projections;
import org.tailshare.api.Quoter;
import org.tailshare.api.Table;
import org.tailshare.runner.Pricer;
import org.tailshare.runner.Result;
import org.tailshare.runner.plan.Log;
import org.tailshare.runner.plan.Plan;
import org.tailshare.runner.plan.Planner;
import org.tailshare.runner.plan.Spec;
import org.tailshare.runner.portfolio.LoanTape;
import org.tailshare.runner.portfolio.Portfolio;
import org.tailshare.runner.stress.Stress;
import org.tailshare.runner.workers.Threads;

/** Binds each candidate with the job's own model, and has the estimator price it on the book's scenarios. */
public final class BookPricer implements Pricer {

    /** A share of a loan whose square is negligible, and whose effect on other rows still stands well clear of rounding. */
    private static final double SLICE = 0x1p-10;

    private record Priced(
            @Override String id,
            @Override String measure,
            @Override Figure marginal,
            @Override Figure incremental,
            @Override Optional<Figure> rorac,
            @Override List<String> warnings)
            implements Quote {}

    private final Result base;
    private final Spec spec;
    private final Quoter quoter;
    private final int threads;
    private final BookRows book;
    private final Factors factors;
    private final Optional<Stress> stress;

    /** Takes the finished run of a book. */
    public BookPricer(Plan plan, Result base, Estimate estimate, int threads) {
        this.base = base;
        this.threads = threads;
        spec = plan.spec();
        quoter = spec.call(spec.estimator(), estimate::quoter);
        book = spec.call(spec.model(), () -> new BookRows(plan));
        factors = plan.unstressedFactors();
        stress = Planner.stress(spec, factors);
    }

    @Override
    public Result base() {
        return base;
    }

    @Override
    public List<Quote> quote(Table table) {
        Log log = new Log(doubt -> doubt.fault(answer -> answer.instruction() + " under the job's portfolio"));
        LoanTape tape = spec.tape().candidates(table, log);
        Portfolio candidates = tape.portfolio();
        new CandidateChecks(spec, book, log).check(tape);
        double[] income = CandidateChecks.INCOME.numbers(candidates);
        Cells cells = new Cells(candidates);
        Map<Integer, List<Quote>> priced = new ConcurrentHashMap<>();
        Map<Integer, List<Fault>> faults = new ConcurrentHashMap<>();
        new Threads(threads).sum("Pricing", income.length, row -> {
            try {
                priced.put(row, quote(cells, row, income[row], log));
            } catch (InputException refused) {
                faults.put(
                        row,
                        refused.faults().stream()
                                .map(fault -> fault.place().isEmpty()
                                        ? new Fault(candidates.place(row, ""), fault.message())
                                        : fault)
                                .toList());
            }
            return new double[0];
        });
        InputException.throwIfAny(new TreeMap<>(faults)
                .values().stream().flatMap(List::stream).distinct().toList());
        return new TreeMap<>(priced).values().stream().flatMap(List::stream).toList();
    }

    private List<Quote> quote(Cells candidates, int row, double income, Log log) {
        CandidateRows rows = new CandidateRows(book, candidates, row, 1);
        Log said = new Log();
        BoundModel loan = underStress(Planner.rebindUnstressed(spec, rows, said));
        // The other doubts are about the book, which has settled them as a whole.
        Predicate<String> isOwn = place -> (place + ",")
                .replace(":", ",")
                .startsWith(candidates.table.place(row, "").replace(":", ",") + ",");
        InputException.throwIfAny(said.faults(doubt -> isOwn.test(doubt.place())));
        Quoter.Quote quote = spec.call(spec.estimator(), () -> quoter.quote(loan, rows.sibling));
        List<Figure> incremental = quote.incremental();
        Optional<Quoter.Quote> ofSlice = isReadByOthers(Book.of(loan))
                ? Optional.of(quoteSlice(new CandidateRows(book, candidates, row, SLICE)))
                : Optional.empty();
        List<Figure> marginal = ofSlice.map(thin -> thin.marginal().stream()
                        .map(figure -> figure.combine(Figure.of(SLICE), (risk, size) -> risk / size))
                        .toList())
                .orElseGet(quote::marginal);
        String obligor = candidates.text("obligor").get(row);
        List<String> warnings = Stream.of(
                        quote.warnings().stream(),
                        ofSlice.stream()
                                .flatMap(thin -> thin.warnings().stream())
                                .map(warning -> "for the marginal figure, " + warning),
                        log.warnings().stream(),
                        said.warnings().stream().filter(isOwn),
                        rows.sibling.isPresent()
                                ? termsLeftOpen(candidates.table, obligor, rows.sibling.getAsInt())
                                : Stream.<String>empty())
                .flatMap(some -> some)
                .toList();
        double years = loan.capability(CreditTerms.class)
                .map(terms -> terms.years(loan.positions() - 1))
                .orElse(1.0);
        Optional<Figure> profit = Double.isNaN(income)
                ? Optional.empty()
                : expectedLoss(loan)
                        .or(quote::expectedLoss)
                        .map(loss -> Figure.of(income).combine(loss, (earned, lost) -> earned - lost / years));
        return IntStream.range(0, incremental.size())
                .<Quote>mapToObj(measure -> new Priced(
                        candidates.text("id").get(row),
                        base.risks().get(measure).label(),
                        marginal.get(measure),
                        incremental.get(measure),
                        profit.filter(any -> isClearOfZero(
                                        incremental.get(measure),
                                        base.risks().get(measure).figure()))
                                .map(net -> net.combine(incremental.get(measure), (earned, risk) -> earned / risk)),
                        warnings))
                .toList();
    }

    /** Other rows' losses, such as a tranche's, are then not linear in the candidate's size, and only the model knows their slope. */
    private static boolean isReadByOthers(Book joint) {
        int last = joint.positions() - 1;
        return IntStream.range(0, last)
                .anyMatch(other ->
                        joint.hasRule(other) && Arrays.binarySearch(joint.sources(other), joint.root(last)) >= 0);
    }

    private Quoter.Quote quoteSlice(CandidateRows rows) {
        BoundModel slice = underStress(Planner.rebindUnstressed(spec, rows, new Log()));
        return spec.call(spec.estimator(), () -> quoter.quote(slice, rows.sibling));
    }

    private BoundModel underStress(BoundModel loan) {
        InputException.throwIfAny(loan.factors().names().stream()
                .filter(name -> factors.names().stream().noneMatch(name::equalsIgnoreCase))
                .map(name -> Fault.unknown("", "sector or factor", name, factors.names()))
                .toList());
        return stress.<BoundModel>map(given -> given.applyTo(Book.of(loan).over(factors)))
                .orElse(loan);
    }

    private static Optional<Figure> expectedLoss(BoundModel loan) {
        return loan.capability(Projections.class).map(projections -> {
            double[] mean = new double[1];
            projections
                    .project(new int[] {loan.positions() - 1})
                    .apply(new BitSet())
                    .evaluate(new double[loan.factors().size()][1], mean);
            return Figure.of(mean[0]);
        });
    }

    /** Without the column, whoever wrote the candidates may expect the borrower's terms to hold. */
    private Stream<String> termsLeftOpen(Table candidates, String obligor, int sibling) {
        return book.ownTerms.stream()
                .filter(column -> !candidates.has(column)
                        && !book.amounts.contains(column)
                        && !book.cells.text(column).get(sibling).isEmpty())
                .map(column -> "it is priced with a blank " + column + ", though the first row of '" + obligor
                        + "' has '" + book.cells.text(column).get(sibling)
                        + "'. Give the candidates that column; blanks are allowed.");
    }

    /** A ratio over an amount within sampling error or rounding of zero could be anything. */
    private static boolean isClearOfZero(Figure amount, Figure whole) {
        return Math.abs(amount.value()) > 3 * amount.standardError().orElse(0) + 1e-12 * Math.abs(whole.value());
    }
}
