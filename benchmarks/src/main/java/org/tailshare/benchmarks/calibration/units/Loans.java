package org.tailshare.benchmarks.calibration.units;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.tailshare.numerics.Normal;

/**
 * Equal loans to different obligors.
 *
 * @param pooled whether they are written as one row with a count
 * @param size what one loses in default, in the units of its severity
 */
record Loans(String desk, int count, boolean pooled, int size, double pd, double rho, Severity severity)
        implements Unit {
    /** Returns the chance, given the index, that an asset return is below a quantile. */
    double chance(double probability, double index) {
        return Normal.cdf((Normal.quantile(probability) - Math.sqrt(rho) * index) / Math.sqrt(1 - rho));
    }

    @Override
    public DoubleFunction<Law> laws(View view) {
        if (!view.kept().test(desk)) {
            return index -> Law.ZERO;
        }
        DoubleFunction<Law> laws = severity.laws(this, view.points());
        return index -> view.place(desk, laws.apply(index));
    }

    @Override
    public void write(Sheet sheet, Sheet.Place place) {
        for (int row = pooled ? 1 : count; row > 0; row--) {
            sheet.add(desk, cells(place));
        }
    }

    Map<String, Object> cells(Sheet.Place place) {
        Map<String, Object> cells = new HashMap<>(place.cells());
        place.index().forEach((factor, loading) -> cells.put("beta." + factor, Math.sqrt(rho) * loading));
        cells.putAll(severity.cells());
        int members = pooled ? count : 1;
        cells.putAll(Map.of("count", members, "pd", pd, "ead", members * size * severity.exposure()));
        return cells;
    }
}
