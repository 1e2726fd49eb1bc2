package org.tailshare.tck.rules;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Breakdown;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Contribution;
import org.tailshare.api.Cumulants;
import org.tailshare.api.Decomposition;
import org.tailshare.api.Detail;
import org.tailshare.api.Estimate;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Fault;
import org.tailshare.api.Figure;
import org.tailshare.api.LinearFactors;
import org.tailshare.api.Projections;
import org.tailshare.api.Table;
import org.tailshare.api.Weighting;
import org.tailshare.tck.fixtures.Book;
import org.tailshare.tck.fixtures.Loan;
import org.tailshare.tck.fixtures.Measures;
import org.tailshare.tck.fixtures.Notes;
import org.tailshare.tck.fixtures.Portfolios;
import org.tailshare.tck.fixtures.Reference;

/**
 * A decomposition of one of the kit's books, computed from the exact reference.
 *
 * @param rows the table, with the needs that the parts declare served and no others
 */
record Split(Sample sample, Book.Link link, Book book, Breakdown breakdown, List<Contribution> rows) {
    static final List<Weighting> MEASURES = List.of(Measures.SHORTFALL, Measures.EXCESS);

    /** The index of the measure that ignores constants. */
    static final int CENTRED = 1;

    private static final List<Integer> IN_ORDER =
            IntStream.range(0, Loan.SMALL.size()).boxed().toList();

    static List<Split> accepted(Sample sample) {
        sample.settings();
        List<Split> splits = Arrays.stream(Book.Link.values())
                .filter(link -> refusal(sample, book(link, IN_ORDER)).isEmpty())
                .map(link -> of(sample, link, IN_ORDER))
                .toList();
        if (splits.isEmpty()) {
            throw Check.failure("the decomposition refuses all of the kit's models, last with "
                    + refusal(sample, book(Book.Link.LINEAR, IN_ORDER))
                    + " Give sample settings that fit the kit's books.");
        }
        return splits;
    }

    static void prepareOnly(Sample sample) {
        Arrays.stream(Book.Link.values()).forEach(link -> refusal(sample, book(link, IN_ORDER)));
    }

    static Split of(Sample sample, Book.Link link, List<Integer> order) {
        Book book = book(link, order);
        Breakdown breakdown = prepare(sample, book, order);
        return new Split(sample, link, book, breakdown, rows(book, breakdown, 1));
    }

    static Book book(Book.Link link, List<Integer> order) {
        Set<Class<?>> offered =
                new HashSet<>(Set.of(Projections.class, ConditionalLosses.class, ExactLoss.class, Cumulants.class));
        if (link == Book.Link.LINEAR) {
            offered.add(LinearFactors.class);
        }
        return new Book(order.stream().map(Loan.SMALL::get).toList(), link, offered);
    }

    static List<Fault> refusal(Sample sample, BoundModel model) {
        return Check.faults(() -> prepare(sample, model, IN_ORDER));
    }

    static BoundModel bare() {
        return book(Book.Link.PROBIT, IN_ORDER).bare();
    }

    private static Breakdown prepare(Sample sample, BoundModel model, List<Integer> order) {
        Table table = Portfolios.reordered(Portfolios.of(Loan.SMALL, sample.portfolio()), order);
        return ((Decomposition) sample.plugin()).prepare(table, model, sample.settings(), new Notes());
    }

    private static List<Contribution> rows(Book book, Breakdown breakdown, long seed) {
        Estimate estimate =
                new Reference(book.enumeration(), MEASURES, breakdown.parts().needs(), seed);
        return breakdown.rows(estimate.split(List.of(breakdown.parts())).get(0), estimate);
    }

    /** Makes the table again. */
    List<Contribution> rows(long seed) {
        return rows(book, breakdown, seed);
    }

    List<Detail> details() {
        return breakdown.details(
                rows,
                new Reference(book.enumeration(), MEASURES, breakdown.parts().needs(), 1));
    }

    double risk(int measure) {
        return new Reference(book.enumeration(), MEASURES, Set.of(), 0)
                .risks()
                .get(measure)
                .value();
    }

    double tolerance() {
        return Check.NUMERICAL * risk(0);
    }

    static String label(Contribution row) {
        return "the row (measure " + row.measure() + ", part '" + row.part() + "', driver '" + row.driver() + "')";
    }

    /** Compares another table with this one. A missing row counts as zero. */
    void sameAs(List<Contribution> other, String circumstance, String remedy) {
        Map<String, Figure> expected = byLabel(rows);
        Map<String, Figure> actual = byLabel(other);
        double tolerance = tolerance();
        Stream.concat(expected.keySet().stream(), actual.keySet().stream()).forEach(label -> {
            Figure first = expected.getOrDefault(label, Figure.of(0));
            Figure second = actual.getOrDefault(label, Figure.of(0));
            Check.close(
                    second.value(),
                    first.value(),
                    tolerance + Check.SIGMAS * Math.hypot(Check.error(first), Check.error(second)),
                    circumstance + ", " + label,
                    remedy);
        });
    }

    private static Map<String, Figure> byLabel(List<Contribution> rows) {
        return rows.stream()
                .collect(Collectors.toMap(
                        Split::label, Contribution::figure, (first, second) -> first, LinkedHashMap::new));
    }
}
