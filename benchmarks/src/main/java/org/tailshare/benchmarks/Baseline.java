package org.tailshare.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.tailshare.numerics.Normal;
import org.tailshare.numerics.RandomStream;

/** Conventional engines on the example book, on all cores. */
final class Baseline {
    private static final int SCENARIOS = 200_000;

    private Baseline() {}

    /** Returns the scenarios a second with one normal for each obligor, in this process, after a warm-up. */
    static double plainJava() throws IOException {
        List<Loan> book = Loan.exampleBook();
        List<String> sectors = Loan.sectors();
        RealMatrix root = new CholeskyDecomposition(MatrixUtils.createRealMatrix(Loan.correlation())).getL();
        int[] sector =
                book.stream().mapToInt(loan -> sectors.indexOf(loan.sector())).toArray();
        double[] cut = book.stream()
                .mapToDouble(loan -> Normal.quantile(loan.pd()) / Math.sqrt(1 - loan.rho()))
                .toArray();
        double[] slope = book.stream()
                .mapToDouble(loan -> Math.sqrt(loan.rho() / (1 - loan.rho())))
                .toArray();
        double[] loss =
                book.stream().mapToDouble(loan -> loan.ead() * loan.lgd()).toArray();
        IntToDoubleFunction scenario = number -> {
            RandomStream random = new RandomStream(1, 0).moveTo(number);
            double[] factors = root.operate(DoubleStream.generate(random::nextGaussian)
                    .limit(sectors.size())
                    .toArray());
            double total = 0;
            for (int i = 0; i < cut.length; i++) {
                total += random.nextGaussian() < cut[i] - slope[i] * factors[sector[i]] ? loss[i] : 0;
            }
            return total;
        };
        double warmUp = IntStream.range(0, SCENARIOS / 10)
                .parallel()
                .mapToDouble(scenario)
                .sum();
        long start = System.nanoTime();
        double sum =
                IntStream.range(0, SCENARIOS).parallel().mapToDouble(scenario).sum();
        double seconds = (System.nanoTime() - start) / 1e9;
        requireSameBook((sum + warmUp) / (1.1 * SCENARIOS), book);
        return SCENARIOS / seconds;
    }

    /** Returns the seconds that CCruncher takes on the same book at its best: antithetic, and for the total loss alone. */
    static double ccruncher(Path binary, Path folder, int scenarios) throws IOException, InterruptedException {
        Path input = Files.writeString(folder.resolve("book.xml"), input(scenarios));
        ProcessBuilder process = new ProcessBuilder(
                binary.toString(),
                "-w",
                "-o",
                folder.toString(),
                "--threads=" + Runtime.getRuntime().availableProcessors(),
                input.toString());
        double seconds = Timer.median(1, process, folder.resolve("log"));
        requireSameBook(
                Files.readAllLines(folder.resolve("portfolio.csv")).stream()
                        .filter(line -> line.matches("\\d.*"))
                        .mapToDouble(Double::parseDouble)
                        .average()
                        .orElse(0),
                Loan.exampleBook());
        return seconds;
    }

    private static void requireSameBook(double meanLoss, List<Loan> book) throws IOException {
        double expected = book.stream()
                .mapToDouble(loan -> loan.ead() * loan.lgd() * loan.pd())
                .sum();
        if (!(Math.abs(meanLoss / expected - 1) < 0.02)) {
            throw new IOException("the baseline's mean loss is " + meanLoss + ", not " + expected);
        }
    }

    private static String input(int scenarios) throws IOException {
        List<Loan> book = Loan.exampleBook();
        List<Double> pds = book.stream().map(Loan::pd).distinct().toList();
        List<String> sectors = Loan.sectors();
        double[][] correlation = Loan.correlation();
        StringBuilder xml = new StringBuilder("<ccruncher><parameters>");
        Map.of(
                        "time.0",
                        "01/01/2026",
                        "time.T",
                        "01/01/2027",
                        "maxiterations",
                        scenarios,
                        "copula",
                        "gaussian",
                        "rng.seed",
                        1,
                        "antithetic",
                        true,
                        "blocksize",
                        128)
                .forEach((name, value) -> xml.append("<parameter name='" + name + "' value='" + value + "'/>"));
        xml.append(
                "</parameters><interest type='compound'><rate t='0D' r='0'/><rate t='2Y' r='0'/></interest><ratings>");
        IntStream.range(0, pds.size()).forEach(i -> xml.append("<rating name='R" + i + "' description=''/>"));
        xml.append(
                "<rating name='D' description=''/></ratings><dprobs><dprob rating='D' t='0M' value='1'/><dprob rating='D' t='12M' value='1'/>");
        IntStream.range(0, pds.size())
                .forEach(i -> xml.append("<dprob rating='R" + i + "' t='0M' value='0'/><dprob rating='R" + i
                        + "' t='12M' value='" + pds.get(i) + "'/>"));
        xml.append("</dprobs><factors>");
        for (String sector : sectors) {
            double rho = book.stream()
                    .filter(loan -> loan.sector().equals(sector))
                    .findFirst()
                    .orElseThrow()
                    .rho();
            xml.append("<factor name='" + sector + "' loading='" + Math.sqrt(rho) + "' description=''/>");
        }
        xml.append("</factors><correlations>");
        for (int first = 0; first < sectors.size(); first++) {
            for (int second = 0; second < first; second++) {
                xml.append("<correlation factor1='" + sectors.get(first) + "' factor2='" + sectors.get(second)
                        + "' value='" + correlation[first][second] + "'/>");
            }
        }
        xml.append("</correlations><segmentations><segmentation name='portfolio'/></segmentations><portfolio>");
        for (int i = 0; i < book.size(); i++) {
            Loan loan = book.get(i);
            xml.append("<obligor id='O" + i + "' rating='R" + pds.indexOf(loan.pd()) + "' factor='" + loan.sector()
                            + "'><asset id='A" + i + "' date='01/01/2026'><data>")
                    .append("<values t='01/01/2027' ead='" + Math.round(loan.ead()) + "' lgd='" + loan.lgd()
                            + "'/></data></asset></obligor>\n");
        }
        return xml.append("</portfolio></ccruncher>").toString();
    }
}
