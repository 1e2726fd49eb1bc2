package org.tailshare.models.basel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Fault;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.CreditConversion;
import org.tailshare.loans.DefaultProbabilities;
import org.tailshare.loans.Faults;
import org.tailshare.loans.LossGivenDefault;
import org.tailshare.loans.Maturities;

/** Reads a portfolio into the formula's terms, and says what it assumed or adjusted on the way. Used once. */
final class IrbReader {
    private static final double USUAL_MATURITY = 2.5;
    private static final double LONGEST_MATURITY = 5;

    /** Most loans to firms, banks and states end sooner. */
    private static final double LONG_TERM = 10;

    /** Below this PD the maturity adjustment nears its pole, and capital no longer falls with the PD. */
    private static final double TINY_PD = 1e-5;

    /** What is said of the rows that it applies to. */
    private enum Remark {
        NO_CLASS("Rows with no asset_class count as the model's asset-class, or else as corporate"),
        NO_MATURITY("Rows with no maturity count as 2.5 years"),
        BOUNDED_MATURITY(
                "Maturities are held between min-maturity and 5 years, as Basel requires. Rows that this changes"),
        PD_FLOOR("Rows whose PD is raised to its Basel III floor"),
        LGD_FLOOR(
                "Rows whose LGD is raised to its Basel III floor, which is that of an unsecured exposure unless lgd_floor gives another"),
        ZERO_PD("Rows with a PD of 0 need no capital, which is the formula's limit"),
        DEFAULTED("A defaulted row needs its lgd less its elbe, if that is above 0. Such rows"),
        NO_ESTIMATE(
                "A defaulted row with no elbe has all of its lgd as expected loss and needs no capital, as in the foundation approach. Such rows"),
        NEGATIVE("Basel allows no offset by a negative exposure, so it counts as 0. Such rows");

        final String text;

        Remark(String text) {
            this.text = text;
        }
    }

    private final Table portfolio;
    private final Settings settings;
    private final Faults faults = new Faults();
    private final Map<Remark, BitSet> remarks = new EnumMap<>(Remark.class);
    private final BitSet belowFloor = new BitSet();
    private final boolean isFloored;
    private final List<AssetClass> classes;
    private final double[] exposures;
    private final double[] pds;
    private final double[] lgds;
    private final double[] maturities;
    private final double[] turnovers;
    private final double[] bestEstimates;
    private final double[] lgdFloors;

    private IrbReader(Table portfolio, Settings settings, Diagnostics diagnostics) {
        this.portfolio = portfolio;
        this.settings = settings;
        isFloored = settings.has(BaselIrbModel.FLOORS)
                && !settings.choice(BaselIrbModel.FLOORS).equals("none");
        classes = classes(diagnostics);
        exposures = CreditConversion.exposures(BaselIrbModel.EAD.numbers(portfolio), portfolio, settings, diagnostics);
        pds = DefaultProbabilities.read(portfolio, BaselIrbModel.PD, settings, diagnostics, faults);
        lgds = LossGivenDefault.read(portfolio, settings, true, diagnostics);
        double[] blanks =
                DoubleStream.generate(() -> Double.NaN).limit(portfolio.rows()).toArray();
        maturities = classes.stream().allMatch(AssetClass::isRetail)
                ? blanks
                : Maturities.read(portfolio, settings, row -> !classes.get(row).isRetail(), LONG_TERM, diagnostics);
        turnovers = classes.contains(AssetClass.CORPORATE) ? Turnovers.read(portfolio, diagnostics) : blanks;
        bestEstimates = BaselIrbModel.ELBE.numbers(portfolio);
        lgdFloors =
                isFloored || !settings.has(BaselIrbModel.FLOORS) ? BaselIrbModel.LGD_FLOOR.numbers(portfolio) : blanks;
    }

    static List<IrbLoan> read(Table portfolio, Settings settings, Diagnostics diagnostics) {
        IrbReader reader = new IrbReader(portfolio, settings, diagnostics);
        List<IrbLoan> loans =
                IntStream.range(0, portfolio.rows()).mapToObj(reader::loan).toList();
        if (!settings.has(BaselIrbModel.FLOORS) && !reader.belowFloor.isEmpty()) {
            diagnostics.doubt(Doubt.at(
                            portfolio.place(reader.belowFloor.nextSetBit(0), ""),
                            "the PD or LGD lies below its Basel III input floor. Such rows in all: "
                                    + reader.belowFloor.cardinality() + ".")
                    .orSetting("the floors apply", settings, BaselIrbModel.FLOORS, "basel-iii")
                    .orSetting("not", settings, BaselIrbModel.FLOORS, "none"));
        }
        reader.faults.throwIfAny();
        reader.remarks.forEach((remark, rows) -> diagnostics.note(remark.text + ": " + rows.cardinality() + "."));
        return loans;
    }

    private void remark(Remark remark, int row, boolean applies) {
        if (applies) {
            remarks.computeIfAbsent(remark, any -> new BitSet()).set(row);
        }
    }

    private IrbLoan loan(int row) {
        AssetClass assetClass = classes.get(row);
        double exposure = Math.max(0, exposures[row]);
        double scaling = settings.number(BaselIrbModel.SCALING);
        // CRE32.59: collateral does not lower the floor of a mortgage.
        double lgdFloor = Double.isNaN(lgdFloors[row])
                ? assetClass.lgdFloor
                : assetClass == AssetClass.MORTGAGE ? Math.max(assetClass.lgdFloor, lgdFloors[row]) : lgdFloors[row];
        belowFloor.set(row, exposure > 0 && (pds[row] < assetClass.pdFloor || lgds[row] < lgdFloor));
        double pd = isFloored ? Math.max(pds[row], assetClass.pdFloor) : pds[row];
        double lgd = isFloored ? Math.max(lgds[row], lgdFloor) : lgds[row];
        remark(Remark.PD_FLOOR, row, pd > pds[row]);
        remark(Remark.LGD_FLOOR, row, lgd > lgds[row]);
        remark(Remark.NEGATIVE, row, exposures[row] < 0);
        remark(Remark.ZERO_PD, row, pd == 0);
        if (pd == 1) {
            boolean estimated = !Double.isNaN(bestEstimates[row]);
            remark(estimated ? Remark.DEFAULTED : Remark.NO_ESTIMATE, row, true);
            return IrbLoan.defaulted(assetClass, exposure, lgd, estimated ? bestEstimates[row] : lgd, scaling);
        }
        double adjustment = assetClass.isRetail() || pd == 0 ? 1 : maturityAdjustment(row, pd);
        return new IrbLoan(
                assetClass,
                exposure,
                pd,
                lgd,
                exposure * lgd * pd,
                scaling * exposure * lgd * adjustment,
                IrbLoan.Curve.of(pd, assetClass.correlation(pd, turnovers[row])));
    }

    private double maturityAdjustment(int row, double pd) {
        double given = Double.isNaN(maturities[row]) ? USUAL_MATURITY : maturities[row];
        double maturity = Math.max(settings.number(BaselIrbModel.MIN_MATURITY), Math.min(LONGEST_MATURITY, given));
        remark(Remark.NO_MATURITY, row, Double.isNaN(maturities[row]));
        remark(Remark.BOUNDED_MATURITY, row, maturity != given);
        if (pd < TINY_PD && maturity != 1 && exposures[row] > 0) {
            faults.add(
                    portfolio.place(row, ""),
                    "below a PD of 0.001% the maturity adjustment nears its pole, and a safer borrower would need more capital."
                            + " Give the row a PD of 0.001% or more, or of 0; floors: basel-iii raises any but a sovereign's.");
        }
        return Math.max(0, IrbLoan.maturityAdjustment(pd, maturity)); // Basel II, footnote 72
    }

    private List<AssetClass> classes(Diagnostics diagnostics) {
        List<String> cells = BaselIrbModel.ASSET_CLASS.text(portfolio);
        boolean isStated = settings.has(BaselIrbModel.USUAL_CLASS);
        AssetClass usual = isStated
                ? AssetClass.of(settings.choice(BaselIrbModel.USUAL_CLASS)).orElseThrow()
                : AssetClass.CORPORATE;
        Map<String, Optional<AssetClass>> known = new HashMap<>();
        List<AssetClass> found = new ArrayList<>(cells.size());
        for (int row = 0; row < cells.size(); row++) {
            String cell = cells.get(row);
            Optional<AssetClass> named = known.computeIfAbsent(cell, AssetClass::of);
            remark(Remark.NO_CLASS, row, cell.isEmpty());
            if (named.isEmpty() && !cell.isEmpty()) {
                faults.add(Fault.unknown(
                        portfolio.place(row, BaselIrbModel.ASSET_CLASS.name()),
                        "asset class",
                        cell,
                        BaselIrbModel.USUAL_CLASS.choices()));
            }
            found.add(named.orElse(usual));
        }
        int blank = cells.indexOf("");
        Optional<AssetClass> other =
                found.stream().filter(assetClass -> assetClass != usual).findFirst();
        if (isStated && blank < 0) {
            diagnostics.doubt(
                    Doubt.ofIdleSetting(settings, BaselIrbModel.USUAL_CLASS, "every row has a class of its own"));
        } else if (!isStated && blank >= 0 && other.isPresent()) {
            diagnostics.doubt(Doubt.at(
                            portfolio.place(blank, BaselIrbModel.ASSET_CLASS.name()),
                            "the asset class is blank, and not every row is a corporate.")
                    .orSetting("all such rows are corporates", settings, BaselIrbModel.USUAL_CLASS, usual.label())
                    .orSetting(
                            "all are " + other.get().label(),
                            settings,
                            BaselIrbModel.USUAL_CLASS,
                            other.get().label())
                    .orElse("Else fill them in."));
        }
        return found;
    }
}
