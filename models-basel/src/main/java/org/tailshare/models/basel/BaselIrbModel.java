package org.tailshare.models.basel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Column;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.InputException;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parameter;
import org.tailshare.api.Projections;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.CreditConversion;
import org.tailshare.loans.DefaultProbabilities;
import org.tailshare.loans.LossGivenDefault;
import org.tailshare.loans.Maturities;

/**
 * The internal ratings-based formula of the Basel Framework, CRE31, as a model whose {@code ec} at 0.999 is the capital
 * requirement.
 *
 * <p>For each unit of exposure, K = LGD·(Φ((Φ⁻¹(PD) + √R·Φ⁻¹(0.999)) / √(1 − R)) − PD) × the maturity adjustment, where
 * R is the asset correlation. Retail classes have no maturity adjustment.
 */
public final class BaselIrbModel implements LossModel {
    static final Column EAD = Column.amount("ead", Range.FINITE, "Exposure at default.");
    static final Column PD = Column.number(
                    "pd",
                    Range.UNIT,
                    "One-year default probability; 1 for a defaulted loan. Needed unless it comes from the rating.")
            .optional();
    static final Column ASSET_CLASS = Column.text(
                    "asset_class",
                    "corporate, sovereign, bank, large-financial, mortgage, revolving or other-retail, or a usual name for one.")
            .optional()
            .mayBeHeaded(
                    "class|segment|portfolio|product|category|\\btype\\b",
                    ".*(?:mortgage|retail|revolving|qrre|sovereign|central government|\\bbanks?\\b|institution).*");
    static final Column TURNOVER = Column.number(
                    "turnover",
                    Range.atLeast(0),
                    "A corporate's yearly sales in millions of euros, unless the table's units say otherwise. Below 50 million it lowers the correlation.")
            .optional()
            .inUnitsOf(1e6)
            .mayBeHeaded("turnover|\\bsales\\b|annual revenue|umsatz");
    static final Column ELBE = Column.number(
                    "elbe",
                    Range.UNIT,
                    "For a defaulted loan: the best estimate of its loss, as a share of its exposure.")
            .optional()
            .mayBeHeaded("elbe|best estimate|\\bbeel\\b");
    static final Column LGD_FLOOR = Column.number(
                    "lgd_floor",
                    Range.UNIT,
                    "The row's own LGD floor, where collateral lowers it. A mortgage's stays 5%.")
            .onDemand();

    static final Parameter FLOORS = Parameter.choice(
                    "floors",
                    List.of("basel-iii", "none"),
                    "Whether each PD and LGD is raised to the input floor of its asset class. Needed if one lies below it.")
            .optional();
    static final Parameter USUAL_CLASS = Parameter.choice(
                    "asset-class",
                    Arrays.stream(AssetClass.values()).map(AssetClass::label).toList(),
                    "The class of the rows that give none. Default: corporate, if no row has another.")
            .optional();
    static final Parameter SCALING = Parameter.number(
                    "scaling", Range.closed(0.1, 10), "A factor on the capital, such as Basel II's 1.06.")
            .withDefault(1);
    static final Parameter MIN_MATURITY = Parameter.number(
                    "min-maturity",
                    Range.closed(0, 5),
                    "The least effective maturity in years. Lower it for exposures that are exempt from Basel's one year.")
            .withDefault(1);

    /** Creates the provider. */
    public BaselIrbModel() {}

    @Override
    public String name() {
        return "basel-irb";
    }

    @Override
    public String summary() {
        return "Basel's IRB formula: ec at 0.999 is the capital requirement.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                FLOORS,
                USUAL_CLASS,
                SCALING,
                MIN_MATURITY,
                Maturities.AS_OF,
                DefaultProbabilities.RATINGS,
                LossGivenDefault.FLAT,
                CreditConversion.CCF);
    }

    @Override
    public List<Column> columns() {
        return List.of(
                EAD,
                CreditConversion.UNDRAWN,
                CreditConversion.LIMIT,
                PD,
                DefaultProbabilities.RATING,
                DefaultProbabilities.DEFAULTED,
                LossGivenDefault.LGD,
                LossGivenDefault.RECOVERY,
                ASSET_CLASS,
                Maturities.MATURITY,
                TURNOVER,
                ELBE,
                LGD_FLOOR);
    }

    @Override
    public Set<Class<?>> capabilities() {
        return Set.of(ConditionalLosses.class, Projections.class, CreditTerms.class);
    }

    @Override
    public Optional<Table> samplePortfolio() {
        return Optional.of(Table.of(
                "sample",
                List.of("id", "ead", "pd", "lgd", "asset_class", "maturity", "turnover", "elbe"),
                List.of(
                        List.of("mill", 300, 0.02, 0.45, "corporate", 4, 20, ""),
                        List.of("insurer", 500, 0.003, 0.45, "large-financial", 1, "", ""),
                        List.of("homes", 900, 0.01, 0.15, "mortgage", "", "", ""),
                        List.of("workout", 40, 1, 0.6, "corporate", 2, "", 0.5))));
    }

    @Override
    public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
        InputException.throwIfAny(columns().stream()
                .filter(column -> !column.isOnDemand())
                .flatMap(column -> column.check(portfolio).stream())
                .toList());
        return new IrbLoss(portfolio.text("id"), IrbReader.read(portfolio, settings, diagnostics));
    }
}
