package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Factors;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.numerics.Numbering;

/** Reads the correlation of the factors, and finds its square root. */
final class FactorCorrelation {
    private static final double ZERO_EIGENVALUE = 1e-10;
    private static final double LARGEST_ROUNDING = 0.01;

    private FactorCorrelation() {}

    static double[][] read(Loadings loadings, Settings settings, Diagnostics diagnostics) {
        List<String> names = loadings.names();
        double[][] correlation = new double[names.size()][names.size()];
        int[] listed = new int[names.size()];
        Loading.Covariance given;
        if (settings.is(Inputs.FACTOR_CORRELATION, Parameter.Type.NUMBER)) {
            double common = settings.number(Inputs.FACTOR_CORRELATION);
            given = (first, second) -> common;
            Arrays.setAll(listed, k -> loadings.added().contains(names.get(k)) ? -1 : k);
        } else {
            Matrix matrix = new Matrix(settings.table(Inputs.FACTOR_CORRELATION), Range.closed(-1, 1));
            double[][] whole = symmetric(matrix, diagnostics);
            factors(matrix.rowLabels, whole, matrix.table.name());
            given = (first, second) -> whole[first][second];
            Numbering<String> labels = Numbering.ignoringCase();
            matrix.rowLabels.forEach(labels::add);
            List<Fault> faults = new ArrayList<>();
            for (int k = 0; k < listed.length; k++) {
                String name = names.get(k);
                listed[k] = labels.find(name);
                if (listed[k] < 0 && !loadings.added().contains(name)) {
                    faults.add(Fault.unknown(
                            matrix.table.place(Table.HEADER, ""),
                            "factor or sector of the portfolio",
                            name,
                            matrix.rowLabels));
                } else if (listed[k] >= 0
                        && name.equals("MIXING")
                        && loadings.added().contains(name)) {
                    faults.add(new Fault(
                            matrix.table.place(listed[k], ""),
                            "MIXING is independent of the other factors. Remove it."));
                }
            }
            InputException.throwIfAny(faults);
        }
        for (int k = 0; k < listed.length; k++) {
            for (int j = 0; j < listed.length; j++) {
                correlation[k][j] = k == j ? 1 : listed[k] < 0 || listed[j] < 0 ? 0 : given.of(listed[k], listed[j]);
            }
        }
        return correlation;
    }

    /** Matches columns to rows by label, mirrors a triangle, and averages entries that differ in their last digit. */
    private static double[][] symmetric(Matrix matrix, Diagnostics diagnostics) {
        List<String> labels = matrix.rowLabels;
        Numbering<String> headers = Numbering.ignoringCase();
        matrix.columnLabels.forEach(headers::add);
        int[] columnOf = labels.stream().mapToInt(headers::find).toArray();
        if (labels.size() != matrix.columnLabels.size()
                || Arrays.stream(columnOf).anyMatch(column -> column < 0)) {
            throw new InputException(
                    matrix.table.place(Table.HEADER, ""),
                    "the rows are labelled " + labels + " and the columns " + matrix.columnLabels
                            + ". Give each factor one row and one column.");
        }
        List<Fault> faults = new ArrayList<>();
        double[][] whole = new double[labels.size()][labels.size()];
        double largestGap = 0;
        for (int k = 0; k < whole.length; k++) {
            if (matrix.get(k, columnOf[k]) < 1 - 1e-9) {
                faults.add(new Fault(matrix.place(k, columnOf[k]), "a factor's correlation with itself must be 1."));
            }
            whole[k][k] = 1;
            for (int j = 0; j < k; j++) {
                double lower = matrix.get(k, columnOf[j]);
                double upper = matrix.get(j, columnOf[k]);
                whole[k][j] = Double.isNaN(lower) ? upper : Double.isNaN(upper) ? lower : (lower + upper) / 2;
                whole[j][k] = whole[k][j];
                double gap = Math.abs(lower - upper);
                if (Double.isNaN(whole[k][j])) {
                    faults.add(new Fault(
                            matrix.place(k, columnOf[j]),
                            "the cell is blank, and so is its mirror image. Fill in one."));
                } else if (gap > 1e-12) {
                    largestGap = Math.max(largestGap, gap);
                    if (gap
                            > Math.min(LARGEST_ROUNDING, Math.max(Matrix.lastDigit(lower), Matrix.lastDigit(upper)))
                                    + 1e-9) {
                        faults.add(new Fault(
                                matrix.place(k, columnOf[j]),
                                lower + " differs from " + upper + " at " + matrix.place(j, columnOf[k])
                                        + " by more than rounding. Make them equal."));
                    }
                }
            }
        }
        InputException.throwIfAny(faults);
        if (largestGap > 0) {
            diagnostics.note(String.format(
                    Locale.ROOT,
                    "%s: mirrored entries differ by up to %.2g, and their mean is used.",
                    matrix.table.name(),
                    largestGap));
        }
        return whole;
    }

    /** Returns factors whose root has the principal components as its columns, the largest first. */
    static Factors factors(List<String> names, double[][] correlation, String place) {
        if (Arrays.stream(correlation)
                .allMatch(row -> Arrays.stream(row).filter(entry -> entry != 0).count() == 1)) {
            return Factors.independent(names);
        }
        var eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
        if (!eigen.decompose(new DMatrixRMaj(correlation))) {
            throw new InputException(
                    place, "the eigenvalues of the correlation matrix cannot be found. Check its entries.");
        }
        List<Integer> order = IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -eigen.getEigenvalue(j).real))
                .toList();
        double smallest = eigen.getEigenvalue(order.get(order.size() - 1)).real;
        if (smallest < -ZERO_EIGENVALUE) {
            throw new InputException(
                    place,
                    String.format(
                            Locale.ROOT,
                            "no factors can have these correlations: the matrix's smallest eigenvalue is %.6g. Change the entries until none is below 0.",
                            smallest));
        }
        int[] kept = order.stream()
                .filter(j -> eigen.getEigenvalue(j).real > ZERO_EIGENVALUE)
                .mapToInt(j -> j)
                .toArray();
        double[][] root = new double[names.size()][kept.length];
        for (int column = 0; column < kept.length; column++) {
            DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(kept[column]));
            for (int k = 0; k < root.length; k++) {
                root[k][column] = vector.get(k) * Math.sqrt(eigen.getEigenvalue(kept[column]).real);
            }
        }
        return Factors.correlated(names, root);
    }
}
