package org.tailshare.benchmarks;

import java.io.BufferedWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the synthetic inputs of the benchmarks. */
record Books(Path folder) {
    /** The example book repeated, with every exposure, PD and correlation moved a little so that no two are alike. */
    String distinct(int loans) throws IOException {
        List<Loan> book = Loan.exampleBook();
        SplittableRandom random = new SplittableRandom(1);
        return write("distinct-" + loans + ".csv", "id,sector,ead,lgd,pd,rho", loans, row -> {
            Loan loan = book.get(row % book.size());
            return "L" + row + "," + loan.sector() + "," + Math.round(loan.ead() * random.nextDouble(0.8, 1.2)) + ","
                    + loan.lgd() + "," + (float) (loan.pd() * random.nextDouble(0.6, 1.4)) + ","
                    + (float) (loan.rho() * random.nextDouble(0.7, 1.3));
        });
    }

    /** The first loans of the example book, dealt into more sectors and without their correlations. */
    String sectors(int loans, int sectors) throws IOException {
        List<Loan> book = Loan.exampleBook();
        return write("sectors-" + loans + ".csv", "id,sector,ead,lgd,pd", loans, row -> {
            Loan loan = book.get(row % book.size());
            return "L" + row + ",S" + row % sectors + "," + Math.round(loan.ead()) + "," + loan.lgd() + "," + loan.pd();
        });
    }

    /** Loans of 10,000 to 400,000 with PDs up to a bound, each in one sector. */
    String poisson(int loans, int sectors, double highestPd) throws IOException {
        SplittableRandom random = new SplittableRandom(2);
        return write(
                "poisson-" + loans + ".csv",
                "id,sector,ead,pd",
                loans,
                row -> "L" + row + ",S" + row % sectors + "," + random.nextInt(10_000, 400_000) + ","
                        + (float) random.nextDouble(highestPd));
    }

    /** Three loans that default often, with losses that never repeat: the most that a sample's totals can take to hold. */
    String uncertainLosses() throws IOException {
        return write("uncertain.csv", "ead,pd,lgd,lgd_sd", 3, row -> (100 + 50 * row) + ",0.1,0.45,0.2");
    }

    /** Returns the file of losses; the positions are in positions.csv. */
    String scenarios(int scenarios, int positions) throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        write("positions.csv", "id", positions, position -> "P" + position);
        String header = IntStream.range(0, positions)
                .mapToObj(position -> "P" + position)
                .collect(Collectors.joining(","));
        return write(
                "losses.csv",
                header,
                scenarios,
                row -> random.ints(positions, -99, 400)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(",")));
    }

    static String rounded(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    String write(String name, String header, int rows, IntFunction<String> row) throws IOException {
        try (BufferedWriter out = Files.newBufferedWriter(folder.resolve(name))) {
            out.write(header + "\n");
            for (int number = 0; number < rows; number++) {
                out.write(row.apply(number) + "\n");
            }
        }
        return name;
    }
}
