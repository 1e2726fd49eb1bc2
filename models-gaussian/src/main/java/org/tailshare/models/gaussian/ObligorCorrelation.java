package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Borrowers;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.Faults;
import org.tailshare.numerics.Numbering;

/**
 * Asset correlations R given pair by pair, as a factor model with one factor for each obligor.
 *
 * <p>For any diagonal D that leaves R − D semidefinite, the returns are factors with covariance R − D plus independent
 * noise with variances D. More noise makes every estimator's work easier, so D is the largest such multiple of the
 * variances that the other obligors leave unexplained, 1 / (R⁻¹)ₖₖ.
 */
final class ObligorCorrelation {
    /** A matrix with a smaller eigenvalue is shrunk towards the identity, to leave each obligor some noise. */
    private static final double LEAST_NOISE = 1e-4;

    /** Leaves even an uncorrelated obligor a factor. */
    private static final double NOISE_SHARE = 0.999;

    private final LabelledMatrix matrix;
    private final boolean bySector;
    private final double[][] returns;
    private final double[] rho;

    private ObligorCorrelation(LabelledMatrix matrix, boolean bySector, Settings settings, Diagnostics diagnostics) {
        this.matrix = matrix;
        this.bySector = bySector;
        String name = matrix.table.name();
        int size = matrix.rowLabels.size();
        if (size > Loadings.MOST_FACTORS) {
            throw new InputException(
                    name,
                    "the matrix has " + size + " rows, and the limit is " + Loadings.MOST_FACTORS
                            + ". Use sectors and a factor-correlation.");
        }
        double[][] given = CorrelationMatrix.read(matrix, settings, diagnostics);
        Eigensystem eigen = new Eigensystem(given, name);
        double shrink = Math.max(0, LEAST_NOISE - eigen.smallest());
        if (shrink > 0) {
            diagnostics.note(name
                    + ": the matrix is singular or nearly so, and its correlations are lowered by at most 0.0001.");
        }
        returns = NearestCorrelation.fill(size, (k, j) -> k == j ? 1 : (1 - shrink) * given[k][j]);
        double[] unexplained = IntStream.range(0, size)
                .mapToDouble(k -> 1 / eigen.entry(k, k, value -> 1 / ((1 - shrink) * value + shrink)))
                .toArray();
        double multiple = NOISE_SHARE
                * new Eigensystem(
                                NearestCorrelation.fill(
                                        size, (k, j) -> returns[k][j] / Math.sqrt(unexplained[k] * unexplained[j])),
                                name)
                        .smallest();
        rho = Arrays.stream(unexplained)
                .map(variance -> 1 - multiple * variance)
                .toArray();
    }

    /** Returns the matrix if the job gives one: as such, or as the correlation of factors that every row loads on fully. */
    static Optional<ObligorCorrelation> read(Table portfolio, Settings settings, Diagnostics diagnostics) {
        if (settings.has(LatentInputs.OBLIGOR_CORRELATION)) {
            Stream.of(LatentInputs.DEFAULT_RHO, LatentInputs.GLOBAL_RHO, LatentInputs.FACTOR_CORRELATION)
                    .filter(other -> isSet(settings, other))
                    .findFirst()
                    .ifPresent(other -> {
                        throw new InputException(
                                settings.place(other),
                                "obligor-correlation gives every correlation. Remove " + other.name() + ".");
                    });
            List<String> unread = Stream.concat(
                            Stream.of("rho").filter(portfolio::has),
                            LatentInputs.BETA.members(portfolio).values().stream()
                                    .map(Column::name))
                    .toList();
            if (!unread.isEmpty()) {
                diagnostics.doubt(Doubt.at(
                                portfolio.place(Table.HEADER, unread.get(0)),
                                "both this column and obligor-correlation give the correlations.")
                        .orIgnore("the matrix holds", portfolio, unread)
                        .orElse("If the columns do, remove obligor-correlation."));
            }
            return Optional.of(new ObligorCorrelation(
                    new LabelledMatrix(
                            settings.table(LatentInputs.OBLIGOR_CORRELATION), Range.closed(-1, 1), diagnostics),
                    false,
                    settings,
                    diagnostics));
        }
        boolean fullyLoaded = settings.is(LatentInputs.FACTOR_CORRELATION, Parameter.Type.TABLE)
                && !settings.has(LatentInputs.GLOBAL_RHO)
                && LatentInputs.BETA.members(portfolio).isEmpty()
                && (portfolio.has("rho")
                        ? Arrays.stream(LatentInputs.RHO.numbers(portfolio)).allMatch(own -> own == 1)
                        : settings.is(LatentInputs.DEFAULT_RHO, Parameter.Type.NUMBER)
                                && settings.number(LatentInputs.DEFAULT_RHO) == 1);
        return fullyLoaded
                ? Optional.of(new ObligorCorrelation(
                        new LabelledMatrix(
                                settings.table(LatentInputs.FACTOR_CORRELATION), Range.closed(-1, 1), diagnostics),
                        portfolio.has("sector"),
                        settings,
                        diagnostics))
                : Optional.empty();
    }

    /** A stored job spells out the default of 0, which says nothing. */
    private static boolean isSet(Settings settings, Parameter parameter) {
        return settings.has(parameter)
                && !(settings.is(parameter, Parameter.Type.NUMBER) && settings.number(parameter) == 0);
    }

    Loadings loadings(Table portfolio, Borrowers borrowers, double[] count, Faults faults) {
        Numbering<String> labels = Numbering.ignoringCase();
        matrix.rowLabels.forEach(labels::add);
        List<String> sectors = bySector ? LatentInputs.SECTOR.text(portfolio) : List.of();
        String column = bySector ? "sector" : portfolio.has("obligor") ? "obligor" : "id";
        Numbering<String> used = new Numbering<>();
        Map<Integer, Integer> owners = new HashMap<>();
        List<Loading> rows = new ArrayList<>();
        for (int row = 0; row < count.length; row++) {
            int borrower = borrowers.ofRow(row);
            String name = bySector ? sectors.get(row) : borrowers.name(borrower);
            int label = labels.find(name);
            Loading loading = Loadings.NONE;
            if (label < 0) {
                faults.add(
                        portfolio.place(row, column),
                        matrix.table.name() + " has no row for '" + name + "'. Add a row and a column for it.");
            } else if (count[row] != 1 || owners.computeIfAbsent(label, any -> borrower) != borrower) {
                faults.add(
                        portfolio.place(row, column),
                        "several obligors would share the row '" + name + "' of " + matrix.table.name()
                                + ", which does not say how they move together. Give each a row of its own, or use sectors with a rho below 1.");
            } else {
                loading = Loading.of(
                        new int[] {used.add(matrix.rowLabels.get(label))}, new double[] {Math.sqrt(rho[label])});
            }
            rows.add(loading);
        }
        return new Loadings(used.values(), Set.of(), rows);
    }

    /** Returns the correlation of the factors. One that the model adds is independent. */
    double[][] ofFactors(Loadings loadings) {
        int[] labels = loadings.names().stream()
                .mapToInt(name -> loadings.added().contains(name) ? -1 : matrix.rowLabels.indexOf(name))
                .toArray();
        return NearestCorrelation.fill(
                labels.length,
                (k, j) -> k == j
                        ? 1
                        : labels[k] < 0 || labels[j] < 0
                                ? 0
                                : returns[labels[k]][labels[j]] / Math.sqrt(rho[labels[k]] * rho[labels[j]]));
    }
}
