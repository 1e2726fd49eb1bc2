package org.tailshare.runner.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.Borrowers;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Table;
import org.tailshare.runner.portfolio.Origin;
import org.tailshare.runner.portfolio.Spellings;
import org.tailshare.runner.table.Placeholders;
import org.tailshare.runner.table.TableOptions;

/** Doubts where the spelling of names may split one borrower or sector in two, or make one of two. */
record NameChecks(Review review, Borrowers borrowers, Diagnostics diagnostics) {
    private static final Pattern COUNTRY = Pattern.compile(
            "(?i)(?:(?:borrower|obligor|counterparty|risk)(?:'s)?[ _.]?)?(?:country|domicile)(?:[ _.]?(?:code|name|iso\\d?|of[ _.]risk))?");
    private static final Pattern ROUNDED_NUMBER = Pattern.compile("\\d(?:[.,]\\d+)?E\\+\\d\\d");
    private static final Pattern CUT_NUMBER = Pattern.compile("\\d{15}0+");
    private static final int MOST_SHOWN = 3;

    void check() {
        Table portfolio = review.tape().portfolio();
        boolean distinct = review.tape().options().distinctNames().isPresent();
        if (review.modelReads("obligor")) {
            List<String> given = portfolio.text("obligor");
            ofJoinsThroughIds(given);
            ofCountries(portfolio);
            if (!review.tape().options().distinctNames().orElse(false)) {
                ofRoundedNumbers(given);
            }
            if (!distinct) {
                ofSpellings("obligor", borrowers.size(), borrower -> given.get(borrowers.firstRow(borrower)));
            }
        }
        if (review.modelReads("sector") && !distinct) {
            Set<String> sectors = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
            sectors.addAll(new LinkedHashSet<>(portfolio.text("sector")));
            List<String> names = List.copyOf(sectors);
            ofSpellings("sector", names.size(), names::get);
            names.stream()
                    .filter(name -> Placeholders.isPlaceholder(name) && !name.equals("NA"))
                    .forEach(name -> diagnostics.note(
                            "The rows whose sector is '" + name + "' make up one sector of their own."));
        }
    }

    /** Only names whose hash codes meet are kept, since there may be millions. */
    private void ofSpellings(String kind, int count, IntFunction<String> names) {
        int[] codes = IntStream.range(0, count)
                .map(number -> Spellings.essence(names.apply(number)).hashCode())
                .toArray();
        int[] sorted = Arrays.stream(codes).sorted().toArray();
        Set<Integer> shared = IntStream.range(1, count)
                .filter(i -> sorted[i] == sorted[i - 1])
                .mapToObj(i -> sorted[i])
                .collect(Collectors.toSet());
        Map<String, String> first = new HashMap<>();
        List<String> pairs = new ArrayList<>();
        for (int number = 0; number < count && !shared.isEmpty(); number++) {
            String name = shared.contains(codes[number]) ? names.apply(number) : "";
            String other = Spellings.essence(name).isEmpty() ? null : first.putIfAbsent(Spellings.essence(name), name);
            if (other != null) {
                pairs.add("'" + other + "' and '" + name + "'");
            }
        }
        if (!pairs.isEmpty()) {
            String tape = review.tape().source().place(Table.HEADER, "");
            diagnostics.doubt(Doubt.at(
                            review.tape().portfolio().place(Table.HEADER, kind),
                            "these " + kind + "s differ only in case or punctuation: " + some(pairs) + ".")
                    .orOption("they are spellings of one name", tape, TableOptions.DISTINCT_NAMES.name(), false)
                    .orOption("they are different", tape, TableOptions.DISTINCT_NAMES.name(), true));
        }
    }

    private void ofJoinsThroughIds(List<String> given) {
        BitSet blank = new BitSet();
        BitSet named = new BitSet();
        IntStream.range(0, given.size())
                .forEach(row -> (given.get(row).isEmpty() ? blank : named).set(borrowers.ofRow(row)));
        blank.and(named);
        if (!blank.isEmpty()) {
            diagnostics.warn("A row with no obligor is one borrower with the rows that give its id as theirs: "
                    + some(blank.stream()
                            .mapToObj(borrower -> "'" + borrowers.name(borrower) + "'")
                            .toList()) + ". Fill in its obligor, to confirm that or to part them.");
        }
    }

    /** A spreadsheet keeps 15 digits of a number, and writes fewer still to CSV. */
    private void ofRoundedNumbers(List<String> given) {
        BitSet shared = new BitSet();
        IntStream.range(0, given.size())
                .filter(row -> borrowers.firstRow(borrowers.ofRow(row)) != row)
                .forEach(row -> shared.set(borrowers.ofRow(row)));
        boolean allCut = given.stream().filter(name -> name.length() > 15).allMatch(CUT_NUMBER.asMatchPredicate());
        shared.stream()
                .mapToObj(borrowers::name)
                .filter(name -> ROUNDED_NUMBER.matcher(name).matches()
                        || (allCut && CUT_NUMBER.matcher(name).matches()))
                .findFirst()
                .ifPresent(name -> diagnostics.doubt(Doubt.at(
                                review.tape().portfolio().place(given.indexOf(name), "obligor"),
                                "the obligor '" + name
                                        + "' looks like a long number that a spreadsheet has rounded, which can make one borrower of several.")
                        .orElse("Export that column as text.")
                        .orOption(
                                "each name is whole and means one borrower",
                                review.tape().source().place(Table.HEADER, ""),
                                TableOptions.DISTINCT_NAMES.name(),
                                true)));
    }

    private void ofCountries(Table portfolio) {
        portfolio.columns().stream()
                .flatMap(column -> review.tape().origin(column).stream())
                .filter(origin -> COUNTRY.matcher(origin.shown()).matches()
                        && origin.table().equals(review.tape().source()))
                .max(Comparator.comparing(origin -> origin.shown().equalsIgnoreCase("country")))
                .ifPresent(this::ofCountries);
    }

    private void ofCountries(Origin column) {
        List<String> countries = column.cells();
        int[] firstKnown = new int[borrowers.size()];
        Arrays.fill(firstKnown, -1);
        Map<Integer, String> several = new TreeMap<>();
        for (int row = 0; row < countries.size(); row++) {
            int borrower = borrowers.ofRow(row);
            String country = countries.get(row);
            if (country.isEmpty()) {
                continue;
            }
            if (firstKnown[borrower] < 0) {
                firstKnown[borrower] = row;
            } else if (!countries.get(firstKnown[borrower]).equalsIgnoreCase(country)) {
                several.putIfAbsent(
                        borrower,
                        "'" + borrowers.name(borrower) + "' in " + countries.get(firstKnown[borrower]) + " and "
                                + country);
            }
        }
        if (!several.isEmpty()) {
            String obligor = review.tape().origin("obligor").map(Origin::shown).orElse("obligor");
            diagnostics.doubt(Doubt.at(
                            column.place(),
                            "one name stands under several countries: " + some(List.copyOf(several.values())) + ".")
                    .orOption(
                            "they are different borrowers",
                            column.place(),
                            "columns",
                            Map.of("obligor", List.of(column.shown(), obligor)))
                    .orIgnore("each is one", column.table(), List.of(column.shown())));
        }
    }

    private static String some(List<String> items) {
        return items.stream().limit(MOST_SHOWN).collect(Collectors.joining("; "))
                + (items.size() > MOST_SHOWN ? "; and " + (items.size() - MOST_SHOWN) + " more" : "");
    }
}
