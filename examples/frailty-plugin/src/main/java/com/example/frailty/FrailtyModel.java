package com.example.frailty;

import java.util.List;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.LossModel;
import org.tailshare.api.Range;
import org.tailshare.api.Sampler;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** The smallest useful model: one exponential frailty multiplies every loan's hazard of default. */
public final class FrailtyModel implements LossModel {
    static final Column EAD = Column.amount("ead", Range.FINITE, "Exposure at default.");
    static final Column LGD =
            Column.number("lgd", Range.UNIT, "Loss given default.").withDefault(1);
    static final Column PD = Column.number("pd", new Range(0, true, 1, false), "Default probability.");

    @Override
    public String name() {
        return "frailty";
    }

    @Override
    public String summary() {
        return "Defaults tied together by one exponential frailty.";
    }

    @Override
    public List<Column> columns() {
        return List.of(EAD, LGD, PD);
    }

    @Override
    public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
        double[] ead = EAD.numbers(portfolio);
        double[] lgd = LGD.numbers(portfolio);
        double[] pd = PD.numbers(portfolio);
        return new BoundModel() {
            @Override
            public int positions() {
                return pd.length;
            }

            @Override
            public Sampler sampler() {
                return (factors, random, losses) -> {
                    double frailty = random.nextExponential();
                    for (int i = 0; i < pd.length; i++) {
                        if (random.nextExponential() < frailty * pd[i] / (1 - pd[i])) {
                            losses.add(i, ead[i] * lgd[i]);
                        }
                    }
                };
            }
        };
    }
}
