package org.tailshare.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moving recoveries and wrapping models on the example book, each against the same job without. */
record WrappingTable(RatioTable table, Books books) {

    private static final int POOLS = 5;
    static final String BASE = "{name: gaussian, factor-correlation: " + Loan.FOLDER.resolve("sectors.csv");
    private static final String HEADER = "id,sector,ead,lgd,pd,rho";

    /** Prints the table in Markdown. */
    void run() throws IOException, InterruptedException {
        List<Loan> loans = Loan.exampleBook();
        IntFunction<String> cells = row -> Stream.of(
                        "L" + row,
                        loans.get(row).sector(),
                        Math.round(loans.get(row).ead()),
                        loans.get(row).lgd(),
                        loans.get(row).pd(),
                        loans.get(row).rho())
                .map(String::valueOf)
                .collect(Collectors.joining(","));
        String plain = books.write("plain.csv", HEADER, loans.size(), cells);
        String random = books.write("random.csv", HEADER + ",lgd_sd", loans.size(), row -> cells.apply(row) + ",0.2");
        table.start("Without");
        compare("`lgd-link: frye-jacobs`", 2, plain, BASE + ", lgd-link: frye-jacobs}", plain);
        compare(
                "The same for EL, SD, capital and ES at two levels",
                2,
                plain,
                BASE + ", lgd-link: frye-jacobs}",
                plain,
                SpeedTable.COMMITTEE);
        compare("`lgd-rho: 0.3`, with `lgd_sd` 0.2", 2, random, BASE + ", lgd-rho: 0.3}", random);
        int[] strong = IntStream.range(0, loans.size())
                .filter(row -> row % 10 > 0 && loans.get(row).pd() < 0.002)
                .toArray();
        for (int guarantors : new int[] {10, 1000}) {
            String book = books.write(
                    "guaranteed.csv",
                    HEADER + ",guarantor",
                    loans.size(),
                    row -> cells.apply(row) + (row % 10 == 0 ? ",L" + strong[row / 10 % guarantors] : ","));
            compare(
                    String.format(Locale.ROOT, "A tenth guaranteed, by %,d guarantors", guarantors),
                    3,
                    book,
                    "{name: guarantees, base: " + BASE + "}}",
                    plain);
        }
        String tranches = "{name: tranches, base: " + BASE + "}}";
        compare(
                "Five pools of 1,000 loans, with 3% to 10% protected",
                3, pooled(loans, cells, 2, 0.03, 0.10), tranches, plain);
        compare("Five pools of 2,000 loans, likewise", 3, pooled(loans, cells, 1, 0.03, 0.10), tranches, plain);
        compare(
                "The same with 2% to 4% protected, which makes VaR an atom",
                3, pooled(loans, cells, 1, 0.02, 0.04), tranches, plain);
    }

    /** Writes a book in which one loan in some is pooled, with protection on a whole tranche of each pool. */
    private String pooled(List<Loan> loans, IntFunction<String> cells, int every, double attach, double detach)
            throws IOException {
        IntUnaryOperator poolOf = row -> row % every == 0 ? row / every % POOLS : -1;
        return books.write("pooled.csv", HEADER + ",pool,attach,detach", loans.size() + POOLS, row -> {
            if (row < loans.size()) {
                return cells.apply(row) + (poolOf.applyAsInt(row) < 0 ? ",,," : ",P" + poolOf.applyAsInt(row) + ",,");
            }
            int pool = row - loans.size();
            double exposure = IntStream.range(0, loans.size())
                    .filter(loan -> poolOf.applyAsInt(loan) == pool)
                    .mapToDouble(loan -> loans.get(loan).ead())
                    .sum();
            return "T" + pool + ",Tranches," + Math.round((attach - detach) * exposure) + ",,,,P" + pool + "," + attach
                    + "," + detach;
        });
    }

    private void compare(String name, int limit, String book, String model, String plainBook)
            throws IOException, InterruptedException {
        compare(name, limit, book, model, plainBook, WholeProcess.ES);
    }

    private void compare(String name, int limit, String book, String model, String plainBook, String measures)
            throws IOException, InterruptedException {
        table.add(name, limit, withNewSeeds(book, model, measures), withNewSeeds(plainBook, BASE + "}", measures));
    }

    /** Chance decides how many rounds a run needs, so the runs have the seeds from 1 on. */
    private RatioTable.Timed withNewSeeds(String book, String model, String measures) {
        AtomicInteger seed = new AtomicInteger();
        return () -> table.run(book, model, measures + "\n" + WholeProcess.seed(seed.incrementAndGet()))
                .seconds();
    }
}
