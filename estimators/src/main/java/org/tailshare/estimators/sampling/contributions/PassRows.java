package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Figure;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.distribution.SampledRisks;

/**
 * The weightings that a second pass sums under.
 *
 * @param forms the job's measures, and then the change of each sensitivity
 */
record PassRows(List<MeasureForm> forms, List<QuantileSensitivity> sensitivities) {
    static PassRows of(SampledRisks risks) {
        List<QuantileSensitivity> sensitivities = QuantileSensitivity.of(risks);
        return new PassRows(
                Stream.concat(
                                risks.measures.stream()
                                        .map(form -> risks.isCorrected(form)
                                                ? new CurvatureCorrection(form).corrected()
                                                : form),
                                sensitivities.stream().map(sensitivity -> MeasureForm.plain(sensitivity.change())))
                        .toList(),
                sensitivities);
    }

    int measures() {
        return forms.size() - sensitivities.size();
    }

    /** Returns the measure that a row is, or is the sensitivity of. */
    int measureOf(int row) {
        return row < measures() ? row : sensitivities.get(row - measures()).measure();
    }

    /** Returns whether two samples' rows may be averaged. Those for a step or an uneven density belong to one sample alone. */
    boolean matches(PassRows other) {
        return forms.size() == other.forms.size()
                && IntStream.range(0, sensitivities.size())
                        .allMatch(at -> sensitivities.get(at).isSameWindowEffect(other.sensitivities.get(at)));
    }

    /** Returns the measures' rows of a table, with the errors that the other rows add. */
    Figure[][] widened(Figure[][] table) {
        Figure[][] measured =
                Arrays.stream(table, 0, measures()).map(Figure[]::clone).toArray(Figure[][]::new);
        for (int at = 0; at < sensitivities.size(); at++) {
            QuantileSensitivity sensitivity = sensitivities.get(at);
            Figure[] figures = measured[sensitivity.measure()];
            Figure[] changes = table[measured.length + at];
            Arrays.setAll(figures, part -> sensitivity.widened(figures[part], changes[part]));
        }
        return measured;
    }
}
