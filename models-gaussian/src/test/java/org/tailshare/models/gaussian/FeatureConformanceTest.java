package org.tailshare.models.gaussian;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailshare.api.LossModel;
import org.tailshare.api.Table;
import org.tailshare.testing.Jobs;
import org.tailshare.testing.ModuleConformance;

/** The kit's own sample turns on none of migration, horizons and moving recoveries, so each gets a book here. */
class FeatureConformanceTest {
    private static final Table TRANSITIONS = Jobs.table("from,A,B,C,D", "A,90%,8%,1.5%,0.5%", "B,6%,82%,9%,3%");
    private static final Table SPREADS = Jobs.table("rating,spread", "A,0.01", "B,0.04", "C,0.09");
    private static final Table VALUED = Jobs.table(
            "id,obligor,rating,count,beta.Z,value.A,value.B,value.C,value.D",
            "a,N,A,1,0.5,100,96,85,50",
            "b,N,A,1,0.5,40,39,35,10",
            "c,,B,1,0.4,63,60,52,20",
            "d,,B,30,0.45,330,300,270,120");
    private static final Table BONDS = Jobs.table(
            "id,ead,lgd,lgd_sd,rating,duration,rho,sector",
            "a,100,0.4,0.2,A,5,0.3,X",
            "b,80,0.6,0,B,3,0.2,Y",
            "hedge,-30,0.5,0.1,B,2,0.25,X",
            "d,150,0.3,0.15,B,4,0.1,Y");

    /** A dominant name, a hedge, a shared obligor, random LGDs and pools. */
    private static final Table LUMPY = Jobs.table(
            "id,obligor,ead,lgd,lgd_sd,pd,rho,sector,count,maturity,repayment",
            "giant,,3000,0.4,0.2,0.004,0.3,A,1,10,bullet",
            "loan,X,200,0.5,0,0.05,0.2,B,1,0.4,bullet",
            "bond,X,100,0.3,0.25,0.05,0.2,B,1,2.6,linear",
            "hedge,,-150,0.6,0.1,0.03,0.4,A,1,1.5,bullet",
            "cards,,900,0.7,0,0.06,0.1,B,30,2,bullet",
            "cars,,400,0.4,0.2,0.04,0.1,A,10,5,linear",
            "homes,,2000,0.2,0.1,0.02,0.15,A,inf,20,linear");

    static Stream<Arguments> features() {
        Stream<Arguments> fixed = Stream.of(
                Arguments.of(new GaussianModel(), Map.of("transitions", TRANSITIONS), VALUED),
                Arguments.of(new LogitModel(), Map.of("transitions", TRANSITIONS), VALUED),
                Arguments.of(new GaussianModel(), Map.of("factor-correlation", 0), LUMPY),
                Arguments.of(
                        new GaussianModel(),
                        Map.of("horizon", 3, "periods", 4, "discount-rate", 0.08, "factor-correlation", 0),
                        LUMPY),
                Arguments.of(new StudentTModel(), Map.of("horizon", 3, "dof", 5, "factor-correlation", 0), LUMPY));
        Stream<Arguments> moving = Map.<String, Object>of("lgd-link", "frye-jacobs", "lgd-rho", 0.4).entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .flatMap(link -> Stream.of(
                        Arguments.of(
                                new GaussianModel(),
                                Map.of(link.getKey(), link.getValue(), "factor-correlation", 0.4),
                                LUMPY),
                        Arguments.of(
                                new GaussianModel(),
                                Map.of(
                                        link.getKey(),
                                        link.getValue(),
                                        "factor-correlation",
                                        0.4,
                                        "horizon",
                                        3,
                                        "periods",
                                        4,
                                        "discount-rate",
                                        0.08),
                                LUMPY),
                        Arguments.of(
                                new StudentTModel(),
                                Map.of(link.getKey(), link.getValue(), "dof", 5, "horizon", 2, "factor-correlation", 0),
                                LUMPY),
                        Arguments.of(
                                new StudentTModel(),
                                Map.of(
                                        link.getKey(),
                                        link.getValue(),
                                        "factor-correlation",
                                        0.4,
                                        "dof",
                                        6,
                                        "transitions",
                                        TRANSITIONS,
                                        "spreads",
                                        SPREADS),
                                BONDS)));
        return Stream.concat(fixed, moving);
    }

    @ParameterizedTest
    @MethodSource("features")
    void theModelPassesTheKit(LossModel model, Map<String, Object> settings, Table book) {
        ModuleConformance.assertConforms(model, settings, Optional.of(book));
    }
}
