package org.tailshare.models.creditriskplus;

import static org.tailshare.models.creditriskplus.CreditRiskPlusModel.COUNT;
import static org.tailshare.models.creditriskplus.CreditRiskPlusModel.EAD;
import static org.tailshare.models.creditriskplus.CreditRiskPlusModel.LGD;
import static org.tailshare.models.creditriskplus.CreditRiskPlusModel.OBLIGOR;
import static org.tailshare.models.creditriskplus.CreditRiskPlusModel.PD;
import static org.tailshare.models.creditriskplus.CreditRiskPlusModel.PD_SD;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Table;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Numbering;

/** The portfolio gathered by obligor, before any rounding. The arrays are never changed. */
final class Obligors {
    final List<String> ids;
    final Weights weights;
    /** The obligor of each position. */
    final int[] of;
    /** The positions of each obligor. */
    final Buckets positions;
    /** Each position's exposure times its loss given default. */
    final double[] exposure;
    /** By obligor, the loss in one default. */
    final double[] severity;
    /** By obligor, the expected number of defaults. */
    final double[] intensity;
    /** By obligor, the standard deviation of that expectation, or NaN. */
    final double[] volatility;

    private final double[] count;

    Obligors(Table portfolio) {
        List<Fault> faults = new ArrayList<>();
        ids = portfolio.text("id");
        weights = new Weights(portfolio, faults);
        of = number(portfolio);
        positions = new Buckets(of);
        double[] ead = EAD.numbers(portfolio);
        double[] lgd = LGD.numbers(portfolio);
        double[] pd = PD.numbers(portfolio);
        double[] pdDeviation = PD_SD.numbers(portfolio);
        count = COUNT.numbers(portfolio);
        exposure = new double[ead.length];
        severity = new double[positions.size()];
        intensity = new double[positions.size()];
        volatility = new double[positions.size()];
        for (int row = 0; row < ead.length; row++) {
            int first = firstRow(of[row]);
            if (count[row] != Math.rint(count[row])) {
                faults.add(new Fault(portfolio.place(row, "count"), "give a whole number of obligors."));
            }
            if (first != row
                    && (pd[row] != pd[first]
                            || count[row] != count[first]
                            || Double.compare(pdDeviation[row], pdDeviation[first]) != 0
                            || !weights.agree(row, first))) {
                faults.add(new Fault(
                        portfolio.place(row, "obligor"),
                        "this obligor has another PD, pd_sd, count or weights at " + portfolio.place(first, "")
                                + ". Rows of one obligor must agree on these."));
            }
            exposure[row] = ead[row] * lgd[row];
            severity[of[row]] += exposure[row] / count[row];
            intensity[of[row]] = pd[row] * count[row];
            volatility[of[row]] = pdDeviation[row] * count[row];
        }
        InputException.throwIfAny(faults);
    }

    /** Copies obligors, with other weights. */
    Obligors(Obligors other, Weights weights) {
        this.weights = weights;
        ids = other.ids;
        of = other.of;
        positions = other.positions;
        exposure = other.exposure;
        severity = other.severity;
        intensity = other.intensity;
        volatility = other.volatility;
        count = other.count;
    }

    private int[] number(Table portfolio) {
        if (!portfolio.has(OBLIGOR.name())) {
            return IntStream.range(0, ids.size()).toArray();
        }
        List<String> names = OBLIGOR.text(portfolio);
        Numbering<String> obligors = new Numbering<>();
        return IntStream.range(0, ids.size())
                .map(row -> obligors.add(names.get(row).isEmpty() ? ids.get(row) : names.get(row)))
                .toArray();
    }

    int size() {
        return severity.length;
    }

    int firstRow(int obligor) {
        return positions.item(positions.start(obligor));
    }

    /** Returns a position's share of its obligor's loss. */
    double share(int position) {
        return exposure[position] == 0 ? 0 : exposure[position] / count[position] / severity[of[position]];
    }

    double expectedLoss(int position) {
        return exposure[position] / count[position] * intensity[of[position]];
    }
}
