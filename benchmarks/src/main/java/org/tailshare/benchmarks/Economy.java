package org.tailshare.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** The made-up countries and industries of {@link WholeBank}, and how they move together. */
final class Economy {
    /**
     * A country or an industry.
     *
     * @param bloc its region, or its group of industries
     * @param weight how often a borrower is in it, against the others
     * @param global its loading on the world's economy
     * @param regional its loading on its bloc
     */
    record Factor(String name, String bloc, double weight, double global, double regional) {}

    final List<Factor> countries = new ArrayList<>();
    final List<Factor> industries = new ArrayList<>();

    Economy() {
        SplittableRandom random = new SplittableRandom(60);
        add(
                countries,
                random,
                0.72,
                "Western Europe",
                "Germany 22, France 10, Netherlands 7, UK 8, Austria 4, Switzerland 3, Belgium 3, Ireland 2");
        add(countries, random, 0.68, "Southern Europe", "Italy 6, Spain 5, Portugal 1");
        add(countries, random, 0.68, "Northern Europe", "Sweden 2, Denmark 2, Norway 1");
        add(countries, random, 0.6, "Eastern Europe", "Poland 3, Czechia 2, Turkey 1");
        add(countries, random, 0.68, "Americas", "USA 9, Canada 2, Brazil 1");
        add(countries, random, 0.56, "Asia and Pacific", "Japan 2, China 2, Singapore 1, Australia 1");
        add(industries, random, 0.74, "Finance", "Banks 5, Insurance 2, Leasing 2, Funds 2");
        add(industries, random, 0.68, "Property", "Offices 6, Housing 6, Warehouses 2, Construction 4, Cement 1");
        add(industries, random, 0.74, "Manufacturing", "Autos 5, Machinery 6, Aerospace 1, Electronics 3, Packaging 1");
        add(industries, random, 0.62, "Resources", "Oil 3, Mining 1, Steel 2, Chemicals 4, Paper 1");
        add(industries, random, 0.68, "Consumers", "Retail 5, Wholesale 5, Hotels 2, Apparel 1, Media 2");
        add(industries, random, 0.66, "Transport", "Shipping 2, Airlines 1, Logistics 3");
        add(industries, random, 0.62, "Technology", "Software 2, Semiconductors 1, Telecoms 2");
        add(industries, random, 0.5, "Staples", "Food 4, Farming 2, Pharma 2, Healthcare 3, Utilities 4, Renewables 3");
    }

    private static void add(List<Factor> factors, SplittableRandom random, double global, String bloc, String members) {
        for (String member : members.split(", ", -1)) {
            String[] words = member.split(" ", -1);
            factors.add(new Factor(
                    words[0],
                    bloc,
                    Integer.parseInt(words[1]),
                    global + random.nextDouble(-0.07, 0.07),
                    random.nextDouble(0.3, 0.48)));
        }
    }

    List<Factor> factors() {
        List<Factor> all = new ArrayList<>(countries);
        all.addAll(industries);
        return all;
    }

    /** Products of loadings, so the matrix is valid, with room to spare for rounding. */
    static double correlation(Factor first, Factor second) {
        return first.equals(second)
                ? 1
                : first.global() * second.global()
                        + (first.bloc().equals(second.bloc()) ? first.regional() * second.regional() : 0);
    }

    /** Returns the lines of the correlation matrix. */
    List<String> matrix() {
        List<Factor> all = factors();
        List<String> lines = new ArrayList<>(
                List.of("factor," + all.stream().map(Factor::name).collect(Collectors.joining(","))));
        all.forEach(row -> lines.add(row.name() + ","
                + all.stream()
                        .map(column -> Books.rounded(correlation(row, column), 2))
                        .collect(Collectors.joining(","))));
        return lines;
    }

    static Factor pick(List<Factor> factors, SplittableRandom random) {
        return factors.get(pick(factors.stream().mapToDouble(Factor::weight).toArray(), random));
    }

    static int pick(double[] weights, SplittableRandom random) {
        double left = random.nextDouble() * Arrays.stream(weights).sum();
        int picked = 0;
        while (picked < weights.length - 1 && left >= weights[picked]) {
            left -= weights[picked++];
        }
        return picked;
    }
}
