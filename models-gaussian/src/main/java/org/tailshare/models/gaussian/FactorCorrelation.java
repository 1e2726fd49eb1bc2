package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Factors;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.Faults;
import org.tailshare.numerics.Numbering;

/** Reads the correlation of the factors, and finds its square root. */
final class FactorCorrelation {

    private FactorCorrelation() {}

    static double[][] read(Loadings loadings, Settings settings, Diagnostics diagnostics) {
        List<String> names = loadings.names();
        double[][] correlation = new double[names.size()][names.size()];
        int[] listed = new int[names.size()];
        NearestCorrelation.Entries given;
        if (settings.is(LatentInputs.FACTOR_CORRELATION, Parameter.Type.NUMBER)) {
            double common = settings.number(LatentInputs.FACTOR_CORRELATION);
            given = (first, second) -> common;
            if (settings.flag(LatentInputs.NEAREST_CORRELATION)) {
                diagnostics.doubt(Doubt.ofIdleSetting(
                        settings, LatentInputs.NEAREST_CORRELATION, "the model has no matrix of correlations"));
            }
            Arrays.setAll(listed, k -> loadings.added().contains(names.get(k)) ? -1 : k);
        } else {
            LabelledMatrix matrix = new LabelledMatrix(
                    settings.table(LatentInputs.FACTOR_CORRELATION), Range.closed(-1, 1), diagnostics);
            double[][] whole = CorrelationMatrix.read(matrix, settings, diagnostics);
            given = (first, second) -> whole[first][second];
            Numbering<String> labels = Numbering.ignoringCase();
            matrix.rowLabels.forEach(labels::add);
            Faults faults = new Faults();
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
                            matrix.place(listed[k]), "MIXING is independent of the other factors. Remove it."));
                }
            }
            faults.throwIfAny();
        }
        for (int k = 0; k < listed.length; k++) {
            for (int j = 0; j < listed.length; j++) {
                correlation[k][j] = k == j ? 1 : listed[k] < 0 || listed[j] < 0 ? 0 : given.of(listed[k], listed[j]);
            }
        }
        return correlation;
    }

    /** Returns factors whose root has the principal components as its columns, the largest first. */
    static Factors factors(List<String> names, double[][] correlation, String place) {
        if (Arrays.stream(correlation)
                .allMatch(row -> Arrays.stream(row).filter(entry -> entry != 0).count() == 1)) {
            return Factors.independent(names);
        }
        Eigensystem eigen = new Eigensystem(correlation, place);
        if (!eigen.isSemidefinite()) {
            throw new InputException(
                    place,
                    String.format(
                            Locale.ROOT,
                            "no factors can have these correlations: the matrix's smallest eigenvalue is %.6g. Change the entries until none is below 0.",
                            eigen.smallest()));
        }
        return Factors.correlated(names, eigen.root());
    }
}
