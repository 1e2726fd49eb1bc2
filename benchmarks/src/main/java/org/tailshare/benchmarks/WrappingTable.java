package org.tailshare.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moving recoveries and wrapping models on the example book, each against the same job without. */
record WrappingTable(RatioTable table, Books books) {

    private static final int POOLS = 5;
    static final String BASE = "{name: gaussian, factor-correlation: " + Loan.FOLDER.resolve("sectors.csv");
    private static final String HEADER = "id,sector,ead,lgd,pd,rho";
    private static final String LINKED = BASE + ", lgd-link: frye-jacobs}";
    private static final String GUARANTEES = "{name: guarantees, base: " + BASE + "}}";
    private static final String TRANCHES = "{name: tranches, base: " + BASE + "}}";

    /** Prints the table in Markdown. */
    void run() throws IOException, InterruptedException {
        List<Loan> loans = Loan.exampleBook();
        String plain = books.write("plain.csv", HEADER, loans.size(), row -> cells(loans, row, 1, 1));
        table.start("Without");
        recoveries(loans, plain);
        compare("A tenth guaranteed, by 1,000 guarantors", 3, guaranteed(loans, 1000), GUARANTEES, plain);
        compareMeasures("A tenth guaranteed, by 10 guarantors", 3, guaranteed(loans, 10), GUARANTEES, plain);
        smallBooks(loans);
        compare(
                "Five pools of 1,000 loans, with 3% to 10% protected",
                3, pooled(loans, 2, 0.03, 0.10, 1), TRANCHES, plain);
        compareMeasures("Five pools of 2,000 loans, likewise", 3, pooled(loans, 1, 0.03, 0.10, 1), TRANCHES, plain);
        compare(
                "Those pools with 2% to 4% protected, which makes VaR an atom",
                3, pooled(loans, 1, 0.02, 0.04, 1), TRANCHES, plain);
        compareMeasures("Those pools with 4% to 12% protected", 3, pooled(loans, 1, 0.04, 0.12, 1), TRANCHES, plain);
        compareMeasures(
                "Those pools with 3% to 10% held, and 5% of each loan",
                3, pooled(loans, 1, 0.03, 0.10, 0.05), TRANCHES, plain);
    }

    private void recoveries(List<Loan> loans, String plain) throws IOException, InterruptedException {
        compareMeasures("`lgd-link: frye-jacobs`", 2, plain, LINKED, plain);
        String lgds = books.write("lgds.csv", HEADER, loans.size(), row -> cells(loans, row, near(row), 1));
        compare("The link where every LGD differs", 2, lgds, LINKED, lgds);
        String both =
                books.write("both.csv", HEADER, loans.size(), row -> cells(loans, row, near(row), near(-1 - row)));
        compare("The link where every PD differs too", 2, both, LINKED, both);
        String random =
                books.write("random.csv", HEADER + ",lgd_sd", loans.size(), row -> cells(loans, row, 1, 1) + ",0.2");
        compare("`lgd-rho: 0.3`, with `lgd_sd` 0.2", 2, random, BASE + ", lgd-rho: 0.3}", random);
    }

    /** Small books, where one guarantor matters and the splits cost more than the totals. */
    private void smallBooks(List<Loan> loans) throws IOException, InterruptedException {
        compareSplits(
                "Guarantees on 300 loans, with EL and `hoeffding`",
                loans.subList(0, 300),
                "measures: [el, {name: es, level: 0.999}]",
                "decompositions: [hoeffding]");
        compareSplits(
                "Guarantees on 160 loans, with `incremental`",
                loans.subList(0, 160),
                WholeProcess.ES,
                "decompositions: [incremental]");
    }

    private void compareSplits(String name, List<Loan> loans, String measures, String decompositions)
            throws IOException, InterruptedException {
        String plain = books.write("small.csv", HEADER, loans.size(), row -> cells(loans, row, 1, 1));
        String guaranteed = guaranteed(loans, 5);
        String base = "{name: gaussian, global-rho: 0.1}";
        table.add(
                name,
                3,
                withNewSeeds(guaranteed, "{name: guarantees, base: " + base + "}", measures, decompositions),
                withNewSeeds(plain, base, measures, decompositions));
    }

    private static double near(int seed) {
        return new SplittableRandom(seed).nextDouble(0.7, 1.3);
    }

    /** Takes what the loan's LGD and PD are multiplied by. */
    private static String cells(List<Loan> loans, int row, double ofLgd, double ofPd) {
        Loan loan = loans.get(row);
        return Stream.of(
                        "L" + row,
                        loan.sector(),
                        Math.round(loan.ead()),
                        (float) (loan.lgd() * ofLgd),
                        (float) (loan.pd() * ofPd),
                        loan.rho())
                .map(String::valueOf)
                .collect(Collectors.joining(","));
    }

    private String guaranteed(List<Loan> loans, int guarantors) throws IOException {
        int[] strong = IntStream.range(0, loans.size())
                .filter(row -> row % 10 > 0 && loans.get(row).pd() < 0.002)
                .toArray();
        return books.write(
                "guaranteed.csv",
                HEADER + ",guarantor",
                loans.size(),
                row -> cells(loans, row, 1, 1) + (row % 10 == 0 ? ",L" + strong[row / 10 % guarantors] : ","));
    }

    /**
     * Writes a book in which one loan in some is pooled. A whole tranche of each pool is protected if the loans are held
     * whole, and else held.
     */
    private String pooled(List<Loan> loans, int every, double attach, double detach, double held) throws IOException {
        IntUnaryOperator poolOf = row -> row % every == 0 ? row / every % POOLS : -1;
        return books.write("pooled.csv", HEADER + ",pool,held,attach,detach", loans.size() + POOLS, row -> {
            if (row < loans.size()) {
                return cells(loans, row, 1, 1)
                        + (poolOf.applyAsInt(row) < 0 ? ",,,," : ",P" + poolOf.applyAsInt(row) + "," + held + ",,");
            }
            int pool = row - loans.size();
            double exposure = IntStream.range(0, loans.size())
                    .filter(loan -> poolOf.applyAsInt(loan) == pool)
                    .mapToDouble(loan -> loans.get(loan).ead())
                    .sum();
            return "T" + pool + ",Tranches," + Math.round((held == 1 ? -1 : 1) * (detach - attach) * exposure) + ",,,,P"
                    + pool + ",," + attach + "," + detach;
        });
    }

    private void compareMeasures(String name, int limit, String book, String model, String plainBook)
            throws IOException, InterruptedException {
        compare(name, limit, book, model, plainBook);
        compare("The same for VaR", limit, book, model, plainBook, SpeedTable.VAR);
        compare(
                "The same for EL, SD, capital and ES at two levels",
                limit,
                book,
                model,
                plainBook,
                SpeedTable.COMMITTEE);
    }

    private void compare(String name, int limit, String book, String model, String plainBook)
            throws IOException, InterruptedException {
        compare(name, limit, book, model, plainBook, WholeProcess.ES);
    }

    private void compare(String name, int limit, String book, String model, String plainBook, String measures)
            throws IOException, InterruptedException {
        table.add(
                name,
                limit,
                withNewSeeds(book, model, measures, WholeProcess.EULER),
                withNewSeeds(plainBook, BASE + "}", measures, WholeProcess.EULER));
    }

    /** Chance decides how many rounds a run needs, so the runs have the seeds from 1 on. */
    private RatioTable.Timed withNewSeeds(String book, String model, String measures, String decompositions) {
        AtomicInteger seed = new AtomicInteger();
        return () -> table.timer()
                .time(
                        1,
                        "",
                        "run",
                        "portfolio: " + book,
                        "model: " + model,
                        measures,
                        decompositions,
                        WholeProcess.seed(seed.incrementAndGet()));
    }
}
