package org.tailshare.tck.rules;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.tck.fixtures.Book;
import org.tailshare.tck.fixtures.Loan;

/** Section 11: decompositions. */
final class DecompositionRules {
    static final List<Rule> RULES = List.of(
            Rule.must(
                    "11.1",
                    "A model is either refused in prepare or split, and not all are refused",
                    DecompositionRules::accepts),
            Rule.must(
                    "11.2",
                    "Each measure has rows, which are finite and have labels of their own",
                    DecompositionRules::wellFormed),
            Rule.must("11.3", "Declared additivity holds", DecompositionRules::additive),
            Rule.must("11.4", "The order of the portfolio's rows does not matter", DecompositionRules::rowOrder),
            Rule.must("11.5", "An empty position gets zero", DecompositionRules::emptyPosition),
            Rule.must("11.6", "An unused factor gets zero", DecompositionRules::unusedFactor),
            Rule.must("11.7", "Parts are linear, and only add to their output", Linearity::check),
            Rule.must("11.8", "Parts declare all that they need", DecompositionRules::needs),
            Rule.must(
                    "11.9", "The same estimate gives the same table, on any thread", DecompositionRules::reproducible),
            Rule.should(
                    "11.10",
                    "A refusal names the missing capability",
                    sample -> Check.namesCapability(Split.refusal(sample, Split.bare()))),
            Rule.must("11.11", "Details are finite, and belong to the measures asked for", DecompositionRules::details),
            Rule.must("11.12", "Declared means are those of the parts", PartMeans::check));

    private DecompositionRules() {}

    private static void accepts(Sample sample) {
        sample.splits();
        Split.refusal(sample, Split.bare());
    }

    private static void wellFormed(Sample sample) {
        for (Split split : sample.splits()) {
            Set<String> labels = new HashSet<>();
            for (Contribution row : split.rows()) {
                Check.that(
                        Double.isFinite(row.figure().value() + Check.error(row.figure())),
                        Split.label(row) + " is " + row.figure() + ". Guard against dividing by zero.");
                Check.that(
                        labels.add(Split.label(row)),
                        Split.label(row) + " appears twice. Give each row its own part or driver.");
            }
            Check.that(
                    split.rows().stream()
                            .map(Contribution::measure)
                            .collect(Collectors.toSet())
                            .equals(Set.of(0, 1)),
                    "the rows do not refer to exactly the two measures asked for. Make rows for each, numbered from 0.");
        }
    }

    private static void additive(Sample sample) {
        List<Split> splits = sample.splits().stream()
                .filter(split -> split.breakdown().additive())
                .toList();
        Check.applies(!splits.isEmpty(), "the breakdown does not claim to be additive");
        for (Split split : splits) {
            for (int m = 0; m < Split.MEASURES.size(); m++) {
                int measure = m;
                double sum = split.rows().stream()
                        .filter(row -> row.measure() == measure && !row.subtotal())
                        .mapToDouble(row -> row.figure().value())
                        .sum();
                Check.close(
                        sum,
                        split.risk(m),
                        split.tolerance(),
                        "the sum of the rows",
                        "Mark subtotals, add a row for the rest, or return false from additive().");
            }
        }
    }

    private static void rowOrder(Sample sample) {
        for (Split split : sample.splits()) {
            split.sameAs(
                    Split.of(sample, split.link(), List.of(5, 3, 0, 4, 2, 1)).rows(),
                    "with the portfolio shuffled",
                    "Treat positions alike, and label them by id.");
        }
    }

    private static void emptyPosition(Sample sample) {
        Set<String> ids = Loan.SMALL.stream().map(Loan::id).collect(Collectors.toSet());
        zero(
                sample,
                row -> ids.contains(row.part()),
                "no row is a single position",
                row -> row.part().equals(Loan.EMPTY),
                "Give nothing to a position that cannot lose.");
    }

    private static void unusedFactor(Sample sample) {
        List<String> names = sample.splits().get(0).book().factors().names();
        zero(
                sample,
                row -> names.contains(row.driver()),
                "no row is a single factor",
                row -> row.measure() == Split.CENTRED
                        && List.of(row.driver().split("\\+", -1)).contains(Book.UNUSED),
                "Give nothing to a factor on which no position loads.");
    }

    private static void zero(
            Sample sample,
            Predicate<Contribution> kind,
            String otherwise,
            Predicate<Contribution> idle,
            String remedy) {
        Check.applies(
                sample.splits().stream().flatMap(split -> split.rows().stream()).anyMatch(kind), otherwise);
        for (Split split : sample.splits()) {
            split.rows().stream()
                    .filter(idle)
                    .forEach(row -> Check.close(
                            row.figure().value(),
                            0,
                            split.tolerance() + Check.SIGMAS * Check.error(row.figure()),
                            Split.label(row),
                            remedy));
        }
    }

    /** The reference itself refuses stand-alone and factor risks that were not declared. */
    private static void needs(Sample sample) {
        for (Split split : sample.splits()) {
            split.sameAs(
                    split.rows(2),
                    "with other random numbers",
                    "Add Need.RANDOM_PARTS to Parts.needs(), since the parts draw.");
        }
    }

    private static void reproducible(Sample sample) {
        for (Split split : sample.splits()) {
            for (List<Contribution> rows : Threads.together(2, () -> split.rows(1))) {
                Check.that(
                        rows.equals(split.rows()),
                        "the table changed when it was made again on two threads."
                                + " Keep no state in the parts, and take all chance from the generator passed in.");
            }
        }
    }

    private static void details(Sample sample) {
        List<Detail> details = sample.splits().stream()
                .flatMap(split -> split.details().stream())
                .toList();
        Check.applies(!details.isEmpty(), "the breakdown gives no details");
        for (Detail detail : details) {
            Check.that(
                    Double.isFinite(detail.figure().value() + Check.error(detail.figure()))
                            && detail.measure().stream()
                                    .allMatch(measure -> measure >= 0 && measure < Split.MEASURES.size()),
                    detail + " cannot be reported. Leave out what is undefined, and number measures from 0.");
        }
    }
}
