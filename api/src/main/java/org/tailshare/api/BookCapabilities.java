package org.tailshare.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What a {@link Book} can offer of its models' capabilities. Every operation on a book passes them on here, once. */
record BookCapabilities(Book book) {
    Optional<?> find(Class<?> type) {
        if (type == CreditTerms.class) {
            return ofAll(segment -> segment.model().capability(CreditTerms.class))
                    .map(terms -> new Terms(book, terms));
        }
        if (book.wrappers > 0) {
            return type == WrappedLosses.class ? Optional.of(new Wrapped(book)) : Optional.empty();
        }
        if (type == Projections.class) {
            return ofAll(segment -> segment.map.readsAll(book.factors().size())
                            ? segment.projections()
                            : Optional.<Projections>empty())
                    .map(each -> new Summed(book, each));
        }
        return book.segments().size() == 1 ? new SegmentCapabilities(book).find(type) : Optional.empty();
    }

    private <C> Optional<List<C>> ofAll(Function<Segment, Optional<C>> capability) {
        List<C> found = book.segments().stream()
                .flatMap(segment -> capability.apply(segment).stream())
                .toList();
        return found.size() == book.segments().size() ? Optional.of(found) : Optional.empty();
    }

    /** The models' terms, before any rule or scale. A row that no model has counts for nothing. */
    private record Terms(Book book, List<CreditTerms> terms) implements CreditTerms {
        @Override
        public double exposure(int position) {
            int root = book.root(position);
            return root < 0 ? 0 : terms.get(book.segment(root)).exposure(book.row(root));
        }

        @Override
        public double defaultProbability(int position) {
            int root = book.root(position);
            return root < 0 ? 0 : terms.get(book.segment(root)).defaultProbability(book.row(root));
        }

        @Override
        public double lossGivenDefault(int position) {
            int root = book.root(position);
            return root < 0 ? 0 : terms.get(book.segment(root)).lossGivenDefault(book.row(root));
        }

        @Override
        public double held(int position) {
            int root = book.root(position);
            return book.share(position)
                    * (root < 0 ? 1 : terms.get(book.segment(root)).held(book.row(root)));
        }

        /** A row that no model has, such as a tranche, lasts as long as the rows that it rests on. */
        @Override
        public double years(int position) {
            int own = book.root(position);
            return (own < 0 ? Arrays.stream(book.sources(position)) : IntStream.of(own))
                    .mapToDouble(root -> terms.get(book.segment(root)).years(book.row(root)))
                    .average()
                    .orElse(1);
        }
    }

    private record Wrapped(Book book) implements WrappedLosses {
        @Override
        public BoundModel base() {
            return book.base();
        }

        @Override
        public int basePosition(int position) {
            return book.root(position);
        }

        @Override
        public boolean isChanged(int position) {
            return book.hasRule(position) || book.scale(position) != 1;
        }

        @Override
        public int[] sources(int position) {
            return book.sources(position);
        }

        @Override
        public Scenario scenario() {
            return book.scenario();
        }
    }

    /** A sum of the segments' projections, with one term for each scale. */
    private record Summed(Book book, List<Projections> ofSegments) implements Projections {
        @Override
        public BitSet support(int position) {
            int root = book.root(position);
            return ofSegments.get(book.segment(root)).support(book.row(root));
        }

        @Override
        public Function<BitSet, FactorFunction> project(int[] positions) {
            Map<Map.Entry<Integer, Double>, IntStream.Builder> alike = new LinkedHashMap<>();
            for (int position : positions) {
                int root = book.root(position);
                alike.computeIfAbsent(Map.entry(book.segment(root), book.scale(position)), any -> IntStream.builder())
                        .add(book.row(root));
            }
            double[] scales =
                    alike.keySet().stream().mapToDouble(Map.Entry::getValue).toArray();
            List<Function<BitSet, FactorFunction>> parts = new ArrayList<>();
            alike.forEach((key, rows) ->
                    parts.add(ofSegments.get(key.getKey()).project(rows.build().toArray())));
            return given -> {
                List<FactorFunction> terms =
                        parts.stream().map(part -> part.apply(given)).toList();
                return (factors, values) -> {
                    Arrays.fill(values, 0);
                    double[] own = new double[values.length];
                    for (int term = 0; term < scales.length; term++) {
                        terms.get(term).evaluate(factors, own);
                        for (int s = 0; s < own.length; s++) {
                            values[s] += scales[term] * own[s];
                        }
                    }
                };
            };
        }
    }
}
