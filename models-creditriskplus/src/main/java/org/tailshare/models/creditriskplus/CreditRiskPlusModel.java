package org.tailshare.models.creditriskplus;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Column;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Cumulants;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.InputException;
import org.tailshare.api.LinearFactors;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parameter;
import org.tailshare.api.PoissonDefaults;
import org.tailshare.api.Projections;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.CreditConversion;
import org.tailshare.loans.DefaultProbabilities;
import org.tailshare.loans.LossGivenDefault;
import org.tailshare.loans.Pools;

/**
 * Poisson defaults whose intensities move with independent gamma sectors: Haaf and Tasche (2002), assumption 3.1.
 *
 * <p>L = Σ νᵢ·Nᵢ, where νᵢ is obligor i's rounded loss in default. Given the sectors' variables Sₖ, each with mean 1,
 * Nᵢ is Poisson with mean PDᵢ·Σ wᵢₖ·Sₖ. The idiosyncratic share of the weights w has S = 1.
 */
public final class CreditRiskPlusModel implements LossModel {
    static final Column OBLIGOR = Column.text(
                    "obligor", "Rows with the same obligor default together. Default: the row stands alone.")
            .optional();
    static final Column EAD = Column.amount("ead", Range.atLeast(0), "Exposure at default. This model has no hedges.");

    static final Column LGD_SD = Column.number(
                    "lgd_sd", Range.closed(0, 0), "Must be 0 if present: loss given default is certain in this model.")
            .optional();
    static final Column PD = Column.number(
                    "pd",
                    Range.UNIT,
                    "The PD of one obligor, taken as its expected number of defaults; 1 is a certain loss. A pool gives its size in count.")
            .optional();
    static final Column PD_SD = Column.number(
                    "pd_sd", Range.atLeast(0), "Volatility of the PD, from which sector variances are calibrated.")
            .onDemand();
    static final Column COUNT = Pools.count(
            Range.closed(1, 1e15), "The row is a pool of this many equal obligors, which share its exposure.");
    static final Column SECTOR = Column.text(
                    "sector",
                    "The sector with weight 1, for rows without weights. Without either there is one, ECONOMY.")
            .optional();
    static final Column WEIGHT = Column.number(
                    "weight.",
                    Range.UNIT,
                    "The weight on the sector named after the point; a blank is 0, and the rest of 1 is idiosyncratic.")
            .optional();

    static final Parameter LOSS_UNIT = Parameter.number(
                    "loss-unit",
                    Range.POSITIVE,
                    "Exposures are rounded to whole multiples of this. Default: chosen, and reported.")
            .optional();
    static final Parameter ROUNDING = Parameter.choice(
                    "rounding",
                    List.of("nearest", "up"),
                    "How exposures are rounded; at least to one unit. PDs are rescaled to keep expected loss.")
            .withDefault("nearest");
    static final Parameter SECTOR_VARIANCE = Parameter.number(
                    "sector-variance", Range.closed(0, 1000), "The variance of each sector's factor, whose mean is 1.")
            .or(Parameter.Type.NUMBERS)
            .optional();
    static final Parameter CALIBRATION = Parameter.choice(
                    "calibration",
                    List.of("linear", "square-root"),
                    "Instead: how weights enter when variances come from pd_sd. Default: linear.")
            .optional();

    @Override
    public String name() {
        return "creditriskplus";
    }

    @Override
    public String summary() {
        return "CreditRisk+: Poisson defaults in independent gamma sectors, with an exact distribution.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                LOSS_UNIT,
                ROUNDING,
                SECTOR_VARIANCE,
                CALIBRATION,
                DefaultProbabilities.RATINGS,
                LossGivenDefault.FLAT,
                CreditConversion.CCF);
    }

    @Override
    public List<Column> columns() {
        return List.of(
                OBLIGOR,
                EAD,
                CreditConversion.UNDRAWN,
                CreditConversion.LIMIT,
                LossGivenDefault.LGD,
                LossGivenDefault.RECOVERY,
                LGD_SD,
                PD,
                DefaultProbabilities.RATING,
                DefaultProbabilities.DEFAULTED,
                PD_SD,
                COUNT,
                SECTOR,
                WEIGHT);
    }

    @Override
    public Set<Class<?>> capabilities() {
        return Set.of(
                ExactLoss.class,
                Projections.class,
                LinearFactors.class,
                Cumulants.class,
                PoissonDefaults.class,
                Book.class,
                CreditTerms.class);
    }

    @Override
    public Optional<Table> samplePortfolio() {
        return Optional.of(Table.of(
                "sample",
                List.of("id", "obligor", "ead", "pd", "pd_sd", "count", "weight.Trade", "weight.Farming"),
                List.of(
                        List.of("loan", "A", 30, 0.05, 0.04, 1, 0.6, 0.2),
                        List.of("bond", "A", 20, 0.05, 0.04, 1, 0.6, 0.2),
                        List.of("farm", "B", 70, 0.08, 0.08, 1, 0, 1),
                        List.of("shops", "C", 600, 0.04, 0.02, 60, 0.5, 0))));
    }

    @Override
    public Map<String, Object> sampleSettings() {
        return Map.of(LossGivenDefault.FLAT.name(), 1);
    }

    @Override
    public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
        InputException.throwIfAny(columns().stream()
                .filter(column -> !column.isOnDemand())
                .flatMap(column -> column.check(portfolio).stream())
                .toList());
        Obligors obligors = new Obligors(portfolio, settings, diagnostics);
        PoissonLoss performing = new PoissonLoss(
                LossUnit.apply(
                        obligors,
                        SectorVariances.of(portfolio, obligors, settings, diagnostics),
                        settings,
                        diagnostics),
                !settings.has(LOSS_UNIT));
        return WithDefaultedLoans.of(performing, obligors);
    }
}
