package org.tailshare.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The example book, cut short or repeated to a size, with some of the features that banks run. */
record BankBook(int loans, Set<Feature> features) {
    private static final int COUNTRIES = 15;
    private static final Path DATA = Path.of("benchmarks/data").toAbsolutePath();

    enum Feature {
        RANDOM_LGD,
        MIGRATION,
        /** Four loans to a borrower. */
        BORROWERS,
        /** Every borrower has loadings of its own on its sector and on one of 15 countries. */
        OWN_LOADINGS
    }

    BankBook(int loans, Feature... features) {
        this(loans, Set.of(features));
    }

    /** Writes the book, and returns the lines of a job that name it and its model. */
    List<String> write(Books books) throws IOException {
        List<Loan> example = Loan.exampleBook();
        List<String> sectors = Loan.sectors();
        String file = books.write("bank.csv", String.join(",", header(sectors)), loans, row -> {
            int borrower = features.contains(Feature.BORROWERS) ? row - row % 4 : row;
            return String.join(
                    ",",
                    cells(
                            row,
                            example.get(row % example.size()),
                            borrower,
                            example.get(borrower % example.size()),
                            sectors));
        });
        return List.of(
                "portfolio: " + file,
                "model:",
                "  name: gaussian",
                "  factor-correlation: "
                        + (features.contains(Feature.OWN_LOADINGS) ? 0.5 : Loan.FOLDER.resolve("sectors.csv")),
                features.contains(Feature.MIGRATION)
                        ? "  transitions: " + DATA.resolve("transitions.csv") + "\n  spreads: "
                                + DATA.resolve("spreads.csv")
                        : "");
    }

    private List<String> header(List<String> sectors) {
        List<String> names = new ArrayList<>(List.of("id", "sector", "ead", "lgd"));
        names.addAll(features.contains(Feature.MIGRATION) ? List.of("rating", "duration") : List.of("pd"));
        if (features.contains(Feature.RANDOM_LGD)) {
            names.add("lgd_sd");
        }
        if (features.contains(Feature.BORROWERS)) {
            names.add("obligor");
        }
        if (features.contains(Feature.OWN_LOADINGS)) {
            sectors.forEach(sector -> names.add("beta." + sector));
            IntStream.rangeClosed(1, COUNTRIES).forEach(country -> names.add("beta.Country" + country));
        } else {
            names.add("rho");
        }
        return names;
    }

    /** A loan keeps its own exposure and LGD, and takes the rest from its borrower's first loan. */
    private List<String> cells(int row, Loan loan, int borrower, Loan first, List<String> sectors) {
        List<String> cells =
                new ArrayList<>(List.of("L" + row, first.sector(), "" + Math.round(loan.ead()), "" + loan.lgd()));
        SplittableRandom random = new SplittableRandom(borrower);
        if (features.contains(Feature.MIGRATION)) {
            cells.add(first.rating().replaceAll("[+-]", ""));
            cells.add("" + new SplittableRandom(-1L - row).nextInt(100, 700) / 100.0);
        } else {
            cells.add(""
                    + (float)
                            (first.pd() * (features.contains(Feature.OWN_LOADINGS) ? random.nextDouble(0.6, 1.4) : 1)));
        }
        if (features.contains(Feature.RANDOM_LGD)) {
            cells.add("0.2");
        }
        if (features.contains(Feature.BORROWERS)) {
            cells.add("B" + borrower);
        }
        if (features.contains(Feature.OWN_LOADINGS)) {
            int country = random.nextInt(COUNTRIES);
            sectors.forEach(sector -> cells.add(sector.equals(first.sector()) ? loading(random) : "0"));
            IntStream.range(0, COUNTRIES).forEach(other -> cells.add(other == country ? loading(random) : "0"));
        } else {
            cells.add("" + first.rho());
        }
        return cells;
    }

    private static String loading(SplittableRandom random) {
        return "" + random.nextInt(1500, 4000) / 10_000.0;
    }
}
