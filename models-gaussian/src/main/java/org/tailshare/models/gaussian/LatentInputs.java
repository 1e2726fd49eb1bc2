package org.tailshare.models.gaussian;

import java.util.List;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Table;
import org.tailshare.loans.CreditConversion;
import org.tailshare.loans.DefaultProbabilities;
import org.tailshare.loans.LossGivenDefault;
import org.tailshare.loans.Maturities;
import org.tailshare.loans.Pools;

/** The columns and parameters that the latent factor models share. */
final class LatentInputs {
    private static final Range CORRELATION = new Range(0, true, 1, false);

    static final Column OBLIGOR = Column.text(
                    "obligor", "Rows with the same obligor default together. Default: the row stands alone.")
            .optional();
    static final Column EAD = Column.amount(
                    "ead",
                    Range.FINITE,
                    "Exposure at default; negative for a hedge. Needed unless value columns are given.")
            .optional();

    static final Column LGD_SD = Column.number(
                    "lgd_sd",
                    Range.closed(0, 0.5),
                    "Standard deviation of a beta-distributed, independent loss given default.")
            .optional()
            .mayBeHeaded(
                    "(?:lgd|recovery).*(?:\\bsd\\b|\\bst(?:an)?d|\\bvol|sigma)|(?:\\bsd|\\bstd?(?:ev)?|vol\\w*|sigma) (?:of )?(?:lgd|recovery)");
    static final Column LGD_RHO = Column.number(
                    "lgd_rho",
                    Range.UNIT,
                    "With lgd_sd: the share of the LGD's normal score that the obligor's systematic return explains.")
            .onDemand()
            .mayBeHeaded("(?:lgd|recovery).?(?:corr|rho)");
    static final Column PD = Column.number(
                    "pd",
                    Range.UNIT,
                    "Default probability; 1 for a defaulted loan. Needed unless it comes from the rating.")
            .optional();

    static final Column COUNT = Pools.count(
            Range.closed(1, Double.POSITIVE_INFINITY),
            "The row is a pool of this many equal obligors, which share its exposure; inf is infinitely granular.");
    static final Column RHO = Column.number(
                    "rho", Range.UNIT, "Asset correlation: the square of the loading on the sector's factor.")
            .optional()
            .mayBeHeaded("^(?:r ?squared?|rsq|r2|asset ?corr\\w*)$");
    static final Column SECTOR = Column.text(
                    "sector", "The factor that rho refers to. Without it there is one, ECONOMY.")
            .onDemand();
    static final Column BETA = Column.number(
                    "beta.", Range.FINITE, "The loading on the factor named after the point; a blank is 0.")
            .optional();
    static final Column VALUE = Column.amount(
                    "value.", Range.FINITE, "Migration: the horizon value in the rating named after the point.")
            .onDemand();
    static final Column DURATION = Column.number(
                    "duration",
                    Range.closed(0, 100),
                    "Migration: spread duration in years, used with the model's spreads.")
            .onDemand();

    static final Parameter GRANULAR =
            Parameter.flag("granular", "Keep only the systematic loss, as if every row were an infinite pool.");
    static final Parameter FACTOR_CORRELATION = Parameter.number(
                    "factor-correlation",
                    Range.closed(-1, 1),
                    "The correlation of every pair of factors, or a labelled matrix.")
            .or(Parameter.Type.TABLE)
            .withDefault(0);
    static final Parameter DEFAULT_RHO = Parameter.number(
                    "rho", Range.UNIT, "Asset correlation of the rows that give none; a map gives one for each sector.")
            .or(Parameter.Type.CHOICE, "basel-corporate")
            .or(Parameter.Type.NUMBERS)
            .optional();
    static final Parameter GLOBAL_RHO = Parameter.number(
                    "global-rho",
                    CORRELATION,
                    "The part of rho that comes from one more factor, GLOBAL, common to all sectors.")
            .optional();
    static final Parameter OBLIGOR_CORRELATION = Parameter.of(
                    "obligor-correlation",
                    Parameter.Type.TABLE,
                    "Instead of rho and factors: a matrix of the asset correlation of each pair of obligors, labelled by obligor or id.")
            .optional();
    static final Parameter NEAREST_CORRELATION = Parameter.flag(
            "nearest-correlation", "Replace a correlation matrix that is not valid by the nearest one that is.");
    static final Parameter LGD_LINK = Parameter.choice(
                    "lgd-link",
                    List.of("frye-jacobs"),
                    "Makes the LGD rise with the conditional PD, and keeps expected loss.")
            .optional();
    static final Parameter DEFAULT_LGD_RHO = Parameter.number(
                    "lgd-rho", Range.UNIT, "The lgd_rho of the rows that give none.")
            .optional();
    static final Parameter TRANSITIONS = Parameter.of(
                    "transitions",
                    Parameter.Type.TABLE,
                    "A rating transition matrix, one row for each of today's ratings. Turns on migration.")
            .optional();
    static final Parameter SPREADS = Parameter.of(
                    "spreads",
                    Parameter.Type.TABLE,
                    "Credit spreads by rating, in columns rating and spread, for rows with a duration.")
            .optional();

    static final List<Column> LOGIT_COLUMNS = List.of(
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
            COUNT,
            BETA,
            VALUE,
            DURATION);
    static final List<Column> COPULA_COLUMNS = Stream.concat(
                    LOGIT_COLUMNS.stream(), Stream.of(RHO, SECTOR, LGD_RHO, Maturities.MATURITY, Repayments.REPAYMENT))
            .toList();
    static final List<Parameter> LOGIT_PARAMETERS = List.of(
            GRANULAR,
            FACTOR_CORRELATION,
            NEAREST_CORRELATION,
            DefaultProbabilities.RATINGS,
            TRANSITIONS,
            SPREADS,
            LossGivenDefault.FLAT,
            CreditConversion.CCF);
    static final List<Parameter> COPULA_PARAMETERS = Stream.concat(
                    LOGIT_PARAMETERS.stream(),
                    Stream.concat(
                            Stream.of(DEFAULT_RHO, GLOBAL_RHO, OBLIGOR_CORRELATION, LGD_LINK, DEFAULT_LGD_RHO),
                            Horizon.PARAMETERS.stream()))
            .toList();

    private LatentInputs() {}

    /** A small book with a shared obligor, a random LGD, a pool, a hedge and a granular row. */
    static Table sample() {
        return Table.of(
                "sample",
                List.of("id", "obligor", "ead", "lgd", "lgd_sd", "pd", "count", "beta.Rates", "beta.Housing"),
                List.of(
                        List.of("loan", "A", 100, 0.5, 0.2, 0.05, 1, 0.4, 0.1),
                        List.of("bond", "A", 60, 0.25, 0, 0.05, 1, 0.4, 0.1),
                        List.of("mortgage", "B", 200, 0.2, 0, 0.03, 1, 0, 0.5),
                        List.of("hedge", "C", -40, 0.5, 0, 0.04, 1, 0.3, 0.3),
                        List.of("cards", "D", 250, 0.8, 0, 0.08, 50, 0.3, 0),
                        List.of("retail", "E", 300, 0.5, 0, 0.02, "inf", 0.2, 0.3)));
    }
}
