package org.tailshare.benchmarks.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.benchmarks.calibration.units.UnitBook;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;

/**
 * The true figures of a book, by the keys of {@link #figures}. No part of them is sampled.
 *
 * @param whole whether every figure of a run is scored, and is 0 if not listed. Otherwise the listed ones are
 * @param relative the share of a figure to which they are good
 * @param absolute the share of the largest figure that comes on top
 */
record Truth(Map<String, Double> values, boolean whole, double relative, double absolute) {
    /** A name of this size stands apart from the rest in the exact distribution, which so shows their joint law. */
    private static final double MARKER = 1e7 + 0.37;

    /** Returns every figure of a result by its decomposition, measure, part and driver. */
    static Map<String, Figure> figures(Result result) {
        Map<String, Figure> figures = new LinkedHashMap<>();
        result.risks().forEach(risk -> figures.put(risk.label(), risk.figure()));
        result.splits()
                .forEach(split -> split.rows()
                        .forEach(row -> figures.put(
                                split.label() + " "
                                        + result.risks().get(row.measure()).label() + " " + row.part() + row.driver(),
                                row.figure())));
        return figures;
    }

    static Truth of(UnitBook book) {
        return new Truth(book.truth(), false, book.accuracy(), book.absoluteAccuracy());
    }

    static Truth of(HardBook book, Tailshare tailshare) {
        return new Truth(values(book, tailshare), true, 2e-7, 1e-9);
    }

    private static Map<String, Double> values(HardBook book, Tailshare tailshare) {
        if (book.kind == HardBook.Kind.RANDOM_LGD) {
            return withRandomLgd(book, tailshare);
        }
        Map<String, Double> truth = new HashMap<>();
        figures(exactly(book.job(), book, tailshare)).forEach((key, figure) -> truth.put(key, figure.value()));
        return truth;
    }

    private static Result exactly(Job job, HardBook book, Tailshare tailshare) {
        Result result = tailshare.run(
                book.kind == HardBook.Kind.CREDITRISKPLUS
                        ? job.estimator("exact", Map.of())
                        : job.estimator("convolution", Map.of("scenarios", 200_000)));
        if (result.distribution().isSampled()
                || result.diagnostics().containsKey("scenarios")
                || result.notes().stream().anyMatch(note -> note.contains("approximation"))) {
            throw new IllegalStateException("no exact answer for " + book);
        }
        return result;
    }

    /** The loss is the rest's, plus a beta variable where the name defaults. Its tail and shortfall are incomplete betas. */
    private static Map<String, Double> withRandomLgd(HardBook book, Tailshare tailshare) {
        HardBook.Row name = book.rows.get(book.rows.size() - 1);
        List<HardBook.Row> rows = new ArrayList<>(book.rows);
        rows.set(
                rows.size() - 1,
                new HardBook.Row(name.id(), name.desk(), name.sector(), 1, MARKER, name.pd(), name.rho()));
        Distribution joint = exactly(book.model(rows, false).measure("el", Map.of()), book, tailshare)
                .distribution();
        BetaMixture whole = new BetaMixture(joint, MARKER, 1, name.size() / HardBook.MEAN_LGD, book);
        double[] shortfall = whole.shortfall();
        double rest = new BetaMixture(joint, MARKER, 1, 0, book).shortfall()[0];
        double alone = new BetaMixture(joint, MARKER, 0, name.size() / HardBook.MEAN_LGD, book).shortfall()[0];
        return Map.of(
                "es",
                shortfall[0],
                "var",
                whole.quantile(),
                "euler es Names",
                shortfall[1],
                "euler es Rest",
                shortfall[0] - shortfall[1],
                "stand-alone es Names",
                alone,
                "stand-alone es Rest",
                rest,
                "incremental es Names",
                shortfall[0] - rest,
                "incremental es Rest",
                shortfall[0] - alone);
    }
}
