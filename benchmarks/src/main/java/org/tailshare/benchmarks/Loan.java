package org.tailshare.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A row of the example book. */
record Loan(String sector, String rating, double ead, double lgd, double pd, double rho) {
    static final Path FOLDER = Path.of("examples/bank-book").toAbsolutePath();

    static List<Loan> exampleBook() throws IOException {
        return rows("loans.csv")
                .skip(1)
                .map(cells -> new Loan(
                        cells[1],
                        cells[3],
                        Double.parseDouble(cells[4]),
                        Double.parseDouble(cells[5]),
                        Double.parseDouble(cells[6]),
                        Double.parseDouble(cells[7])))
                .toList();
    }

    static Stream<String[]> rows(String file) throws IOException {
        return Files.readAllLines(FOLDER.resolve(file)).stream().map(line -> line.split(",", -1));
    }

    static List<String> sectors() throws IOException {
        return rows("sectors.csv").skip(1).map(cells -> cells[0]).toList();
    }

    static double[][] correlation() throws IOException {
        return rows("sectors.csv")
                .skip(1)
                .map(cells -> Arrays.stream(cells)
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }
}
