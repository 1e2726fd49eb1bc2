package org.tailshare.models.creditriskplus;

import static org.tailshare.models.creditriskplus.CreditRiskPlusModel.COUNT;
import static org.tailshare.models.creditriskplus.CreditRiskPlusModel.EAD;
import static org.tailshare.models.creditriskplus.CreditRiskPlusModel.PD;
import static org.tailshare.models.creditriskplus.CreditRiskPlusModel.PD_SD;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.Borrowers;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Fault;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.CreditConversion;
import org.tailshare.loans.DefaultProbabilities;
import org.tailshare.loans.Faults;
import org.tailshare.loans.LossGivenDefault;
import org.tailshare.numerics.Buckets;

/** The portfolio gathered by obligor, before any rounding. The arrays are never changed. */
final class Obligors {
    final List<String> ids;
    final SectorWeights weights;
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
    /** By obligor, the standard deviation of that expectation, if it is needed. */
    final double[] volatility;

    /** The positions that have defaulted. They have no part in the exposures, severities and intensities. */
    final BitSet defaulted = new BitSet();

    /** By position. */
    final double[] ead;

    final double[] lgd;
    private final double[] count;

    Obligors(Table portfolio, Settings settings, Diagnostics diagnostics) {
        Faults faults = new Faults();
        ids = portfolio.text("id");
        weights = new SectorWeights(portfolio, faults);
        of = IntStream.range(0, ids.size()).map(Borrowers.of(portfolio)::ofRow).toArray();
        positions = new Buckets(of);
        ead = CreditConversion.exposures(EAD.numbers(portfolio), portfolio, settings, diagnostics);
        lgd = LossGivenDefault.read(portfolio, settings, true, diagnostics);
        double[] pd = DefaultProbabilities.read(portfolio, PD, settings, diagnostics, faults);
        double[] pdDeviation =
                settings.has(CreditRiskPlusModel.SECTOR_VARIANCE) ? new double[pd.length] : PD_SD.numbers(portfolio);
        count = COUNT.numbers(portfolio);
        exposure = new double[ead.length];
        severity = new double[positions.size()];
        intensity = new double[positions.size()];
        volatility = new double[positions.size()];
        for (int row = 0; row < ead.length; row++) {
            int first = firstRow(of[row]);
            if (ead[row] < 0) {
                faults.add(
                        portfolio.place(row, "undrawn"),
                        "the exposure is negative, and this model has no hedges. Correct the amount.");
            }
            if (count[row] != Math.rint(count[row])) {
                faults.add(new Fault(portfolio.place(row, "count"), "give a whole number of obligors."));
            }
            if (first != row
                    && (pd[row] != pd[first]
                            || count[row] != count[first]
                            || Double.compare(pdDeviation[row], pdDeviation[first]) != 0
                            || !weights.agree(row, first))) {
                faults.add(
                        new Fault(
                                portfolio.place(row, "obligor"),
                                "this obligor has another PD, pd_sd, count or weights at " + portfolio.place(first, "")
                                        + ". Rows of one obligor must agree on these. If they are different borrowers, choose the column or columns that tell them apart, as in columns: {obligor: [Country, Borrower]}."));
            }
            if (pd[row] == 1) {
                defaulted.set(row);
                continue;
            }
            exposure[row] = ead[row] * lgd[row];
            severity[of[row]] += exposure[row] / count[row];
            intensity[of[row]] = pd[row] * count[row];
            volatility[of[row]] = pdDeviation[row] * count[row];
        }
        faults.throwIfAny();
    }

    /** Copies obligors, with other weights. */
    Obligors(Obligors other, SectorWeights weights) {
        this.weights = weights;
        ids = other.ids;
        defaulted.or(other.defaulted);
        of = other.of;
        positions = other.positions;
        exposure = other.exposure;
        severity = other.severity;
        intensity = other.intensity;
        volatility = other.volatility;
        count = other.count;
        ead = other.ead;
        lgd = other.lgd;
    }

    double defaultProbability(int position) {
        return defaulted.get(position) ? 1 : intensity[of[position]] / count[position];
    }

    /** Returns what a position has lost already. */
    double certainLoss(int position) {
        return defaulted.get(position) ? ead[position] * lgd[position] : 0;
    }

    double count(int position) {
        return count[position];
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
