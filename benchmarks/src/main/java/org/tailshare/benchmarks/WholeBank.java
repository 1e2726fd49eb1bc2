package org.tailshare.benchmarks;

import static org.tailshare.benchmarks.Books.rounded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.benchmarks.Economy.Factor;
import org.tailshare.numerics.Normal;

/** A seeded corporate bank of any size. Arguments: a folder and a number of facilities, by default those of the example. */
public final class WholeBank {
    static final Path EXAMPLE = Path.of("examples/whole-bank").toAbsolutePath();
    static final int FACILITIES = 5000;
    private static final double BORROWERS_TO_A_FACILITY = 0.44;
    private static final int CANDIDATES = 20;
    private static final String FACILITY = "id,obligor,ead,lgd,lgd_sd,duration,income";
    private static final String BORROWER = "desk,country,industry,rating";
    private static final List<String> RATINGS = List.of("AAA", "AA", "A", "BBB", "BB", "B", "CCC");
    private static final double[] SPREADS = {0.0035, 0.0055, 0.009, 0.016, 0.031, 0.052, 0.11};

    /** In percent, and made up in the shape of the agencies' tables. The last column is default. */
    private static final double[][] TRANSITIONS = {
        {90.2, 8.9, 0.62, 0.14, 0.08, 0.03, 0.02, 0.01},
        {0.55, 90.4, 8.3, 0.56, 0.08, 0.06, 0.03, 0.02},
        {0.04, 1.8, 91.9, 5.65, 0.38, 0.14, 0.03, 0.06},
        {0.01, 0.12, 3.6, 91.3, 4.05, 0.58, 0.14, 0.2},
        {0.01, 0.04, 0.16, 5.4, 85.3, 7.5, 0.69, 0.9},
        {0.01, 0.02, 0.1, 0.22, 5.6, 84.9, 5.15, 4},
        {0.01, 0.01, 0.13, 0.25, 0.8, 15.3, 61.5, 22}
    };

    /** The mean LGDs of secured, senior unsecured and subordinated facilities, and how common each is. */
    private static final double[] LGDS = {0.25, 0.45, 0.7};

    private static final double[] SENIORITIES = {40, 54, 6};

    /** The score is the normal quantile of the borrower's rank by size. */
    private record Borrower(
            String name,
            double score,
            Factor country,
            Factor industry,
            int rating,
            double onCountry,
            double onIndustry) {
        /** Lognormal, up to the bank's limit for one name. */
        double exposure() {
            return 4e6 * Math.exp(1.35 * Math.min(score, 2.8) + 0.2 * Math.max(0, score - 2.8));
        }

        String desk() {
            return switch (industry.bloc()) {
                case "Finance" -> "Institutions";
                case "Property" -> "Real estate";
                case "Transport", "Resources" -> "Energy and transport";
                default -> score > 0.7 ? "Large corporates" : score > -0.5 ? "Mid-market" : "Business banking";
            };
        }
    }

    private final Economy economy = new Economy();
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Borrower> borrowers = new ArrayList<>();
    private final List<String> facilities = new ArrayList<>();

    private WholeBank(int size) {
        int count = (int) Math.ceil(BORROWERS_TO_A_FACILITY * size);
        // Sizes are dealt out by rank, so that the largest name's share is no matter of luck.
        double[] keys = random.doubles(count).toArray();
        IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(rank -> keys[rank]))
                .forEachOrdered(rank ->
                        borrowers.add(borrower(name("B", borrowers.size()), Normal.quantile((rank + 0.5) / count))));
        int[] loans = new int[count];
        double[] appetite = borrowers.stream()
                .mapToDouble(borrower -> Math.exp(0.6 * borrower.score()))
                .toArray();
        for (int more = size - count; more > 0; more--) {
            loans[Economy.pick(appetite, random)]++;
        }
        for (int number = 0; number < count; number++) {
            Borrower borrower = borrowers.get(number);
            double[] shares = random.doubles(1 + loans[number], 0.2, 1).toArray();
            double sum = Arrays.stream(shares).sum();
            for (double share : shares) {
                facilities.add(facility(name("F", facilities.size()), borrower, borrower.exposure() * share / sum));
            }
        }
    }

    /** Writes the tables. */
    public static void main(String[] arguments) throws IOException {
        write(
                arguments.length > 0 ? Path.of(arguments[0]) : EXAMPLE,
                arguments.length > 1 ? Integer.parseInt(arguments[1]) : FACILITIES);
    }

    /** Writes the example's tables. */
    static void write(Path folder, int size) throws IOException {
        new WholeBank(size).write(Files.createDirectories(folder));
    }

    /** Writes the PDs of the transition matrix, for a model without migration. */
    static void writeRatings(Books books) throws IOException {
        books.write(
                "ratings.csv",
                "rating,pd",
                RATINGS.size(),
                row -> RATINGS.get(row) + "," + rounded(TRANSITIONS[row][RATINGS.size()] / 100, 4));
    }

    private static String name(String prefix, int number) {
        return String.format(Locale.ROOT, "%s%04d", prefix, number + 1);
    }

    /** Larger borrowers are better rated, and follow the economy more closely. */
    private Borrower borrower(String name, double score) {
        Factor country = Economy.pick(economy.countries, random);
        Factor industry = Economy.pick(economy.industries, random);
        double notch = 3.6
                - 0.4 * score
                - (industry.bloc().equals("Finance") ? 0.8 : 0)
                + 0.95 * Normal.quantile(random.nextDouble(1e-4, 1));
        double rho = Math.max(0.06, 0.19 + 0.04 * score) * random.nextDouble(0.75, 1.25);
        double local = random.nextDouble(0.3, 0.7);
        double scale = Math.sqrt(rho / (1 - 2 * local * (1 - local) * (1 - Economy.correlation(country, industry))));
        return new Borrower(
                name,
                score,
                country,
                industry,
                (int) Math.max(0, Math.min(RATINGS.size() - 1, Math.round(notch))),
                scale * local,
                scale * (1 - local));
    }

    private String facility(String id, Borrower borrower, double exposure) {
        double lgd = LGDS[Economy.pick(SENIORITIES, random)] + random.nextInt(-8, 9) / 100.0;
        double margin = (0.003 + SPREADS[borrower.rating()] * 1.4 * lgd) * random.nextDouble(0.8, 1.2);
        return String.join(
                ",",
                id,
                borrower.name(),
                "" + 1000 * Math.max(1, Math.round(exposure / 1000)),
                rounded(lgd, 2),
                rounded(0.45 * Math.sqrt(lgd * (1 - lgd)), 2),
                rounded(0.5 + 3.5 * (random.nextDouble() + random.nextDouble() * random.nextDouble()), 1),
                "" + 100 * Math.round(margin * exposure / 100));
    }

    private String cells(Borrower borrower) {
        return String.join(
                ",",
                borrower.desk(),
                borrower.country().name(),
                borrower.industry().name(),
                RATINGS.get(borrower.rating()),
                economy.factors().stream()
                        .map(factor -> factor.equals(borrower.country())
                                ? rounded(borrower.onCountry(), 3)
                                : factor.equals(borrower.industry()) ? rounded(borrower.onIndustry(), 3) : "")
                        .collect(Collectors.joining(",")));
    }

    private void write(Path folder) throws IOException {
        Books books = new Books(folder);
        String columns = BORROWER
                + economy.factors().stream()
                        .map(factor -> ",beta." + factor.name())
                        .collect(Collectors.joining());
        books.write("portfolio.csv", FACILITY, facilities.size(), facilities::get);
        books.write(
                "borrowers.csv",
                "obligor," + columns,
                borrowers.size(),
                row -> borrowers.get(row).name() + "," + cells(borrowers.get(row)));
        List<String> matrix = economy.matrix();
        books.write("factors.csv", matrix.get(0), matrix.size() - 1, row -> matrix.get(row + 1));
        books.write(
                "spreads.csv",
                "rating,spread",
                RATINGS.size(),
                row -> RATINGS.get(row) + "," + rounded(SPREADS[row], 4));
        books.write(
                "transitions.csv",
                "from," + String.join(",", RATINGS) + ",D",
                RATINGS.size(),
                row -> RATINGS.get(row)
                        + Arrays.stream(TRANSITIONS[row])
                                .mapToObj(chance -> "," + rounded(chance, 2))
                                .collect(Collectors.joining()));
        List<Borrower> bySize = borrowers.stream()
                .sorted(Comparator.comparingDouble(borrower -> -borrower.score()))
                .toList();
        // Half go to the bank's borrowers, from the largest down, and half to new ones.
        books.write("candidates.csv", FACILITY + "," + columns, CANDIDATES, row -> {
            boolean known = row < CANDIDATES / 2;
            Borrower borrower = known
                    ? bySize.get(row * row * row % bySize.size())
                    : borrower(name("N", row - CANDIDATES / 2), random.nextDouble(0, 2.5));
            String id = (known ? "top-up-" : "new-") + borrower.name();
            return facility(id, borrower, 5e6 * random.nextInt(1, 11)) + "," + cells(borrower);
        });
    }
}
