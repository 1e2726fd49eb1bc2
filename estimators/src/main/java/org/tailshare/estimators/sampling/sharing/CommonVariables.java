package org.tailshare.estimators.sampling.sharing;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.tailshare.api.Book;
import org.tailshare.api.Conditioning;
import org.tailshare.api.Factors;

/**
 * One independent normal variable for each factor of several books: its surprise, given the factors before it. So a factor takes the
 * same value in every book that gives it the same correlations, in whatever order the book lists its factors, and a similar value if
 * the correlations are similar.
 */
final class CommonVariables {
    private final List<String> names;

    /** The factors that most books have come first, so that the others disturb nothing. */
    CommonVariables(List<Factors> books) {
        Map<String, Long> counts = books.stream()
                .filter(factors -> factors.dimension() > 0)
                .flatMap(factors -> namesOf(factors).stream())
                .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        names = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static List<String> namesOf(Factors factors) {
        return factors.names().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Returns a book with its factors made from these variables, unless some are missing here. */
    Optional<Book> express(Book book) {
        Factors factors = book.factors();
        List<String> own = namesOf(factors);
        if (factors.dimension() == 0) {
            return Optional.of(book).filter(any -> names.isEmpty());
        }
        if (Set.copyOf(own).size() < own.size() || !Set.copyOf(names).containsAll(own)) {
            return Optional.empty();
        }
        Conditioning law = new Conditioning(factors.correlations());
        double[][] root = new double[own.size()][names.size()];
        for (int variable = 0; variable < names.size(); variable++) {
            int factor = own.indexOf(names.get(variable));
            if (factor >= 0 && law.reveal(factor)) {
                for (int other = 0; other < root.length; other++) {
                    root[other][variable] = law.response(law.steps() - 1, other);
                }
            }
        }
        return Optional.of(book.over(Factors.correlated(factors.names(), root)));
    }
}
