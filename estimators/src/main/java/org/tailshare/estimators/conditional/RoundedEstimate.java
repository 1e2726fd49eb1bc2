package org.tailshare.estimators.conditional;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.Figure;
import org.tailshare.api.Parts;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.common.MeasureForm;

/**
 * Figures from a rounded lattice, each with its distance from the figure on a lattice of twice the unit as one more
 * error. Rounding's bias grows with the unit or with its square, so that distance is one to three times the bias.
 */
record RoundedEstimate(Estimate fine, Estimate coarse, double unit, List<Weighting> measures) implements Estimate {
    @Override
    public Distribution distribution() {
        return fine.distribution();
    }

    @Override
    public List<Figure> risks() {
        List<Figure> own = fine.risks();
        List<Figure> other = coarse.risks();
        // A quantile may lie on a point that both lattices share, though the true one is anywhere within half a unit.
        // A uniform error across one unit has the deviation unit / √12.
        return IntStream.range(0, own.size())
                .mapToObj(row -> compared(own.get(row), other.get(row))
                        .plusError(MeasureForm.of(measures.get(row)).mayJump() ? unit / Math.sqrt(12) : 0))
                .toList();
    }

    @Override
    public List<Figure[][]> split(List<Parts> parts) {
        List<Figure[][]> tables = fine.split(parts);
        List<Figure[][]> others = coarse.split(parts);
        for (int table = 0; table < tables.size(); table++) {
            for (int row = 0; row < measures.size(); row++) {
                Figure[] own = tables.get(table)[row];
                Figure[] other = others.get(table)[row];
                Arrays.setAll(own, part -> compared(own[part], other[part]));
            }
        }
        return tables;
    }

    private static Figure compared(Figure fine, Figure coarse) {
        return fine.plusError(Math.abs(fine.value() - coarse.value()));
    }

    @Override
    public Optional<Estimate> withMeasure(Weighting measure) {
        return fine.withMeasure(measure)
                .map(own ->
                        new RoundedEstimate(own, coarse.withMeasure(measure).orElseThrow(), unit, List.of(measure)));
    }
}
