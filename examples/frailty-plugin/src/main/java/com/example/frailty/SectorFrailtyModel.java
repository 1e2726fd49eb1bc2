package com.example.frailty;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Column;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Factors;
import org.tailshare.api.LossModel;
import org.tailshare.api.Parameter;
import org.tailshare.api.Projections;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;

/** A gamma frailty mixture with one frailty a sector, which offers its factors and two capabilities. */
public final class SectorFrailtyModel implements LossModel {
    private static final Column SECTOR = Column.text("sector", "Loans in one sector share a frailty.");
    private static final Parameter WEIGHT = Parameter.number(
                    "weight", Range.UNIT, "The share of each loan's hazard that the frailty multiplies.")
            .withDefault(0.5);

    @Override
    public String name() {
        return "sector-frailty";
    }

    @Override
    public String summary() {
        return "Defaults tied together by an independent gamma frailty in each sector.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(WEIGHT);
    }

    @Override
    public List<Column> columns() {
        return List.of(FrailtyModel.EAD, FrailtyModel.LGD, FrailtyModel.PD, SECTOR);
    }

    @Override
    public Set<Class<?>> capabilities() {
        return Set.of(Projections.class, ConditionalLosses.class);
    }

    @Override
    public BoundModel bind(Table portfolio, Settings settings, Diagnostics diagnostics) {
        double[] ead = FrailtyModel.EAD.numbers(portfolio);
        double[] lgd = FrailtyModel.LGD.numbers(portfolio);
        double[] pd = FrailtyModel.PD.numbers(portfolio);
        List<String> sectorOf = SECTOR.text(portfolio);
        List<String> sectors = sectorOf.stream().distinct().toList();
        List<Hazard> hazards = IntStream.range(0, pd.length)
                .mapToObj(i -> Hazard.of(sectors.indexOf(sectorOf.get(i)), pd[i], settings.number(WEIGHT)))
                .toList();
        double[] losses =
                IntStream.range(0, pd.length).mapToDouble(i -> ead[i] * lgd[i]).toArray();
        return new SectorFrailtyLoss(Factors.independent(sectors), hazards, losses);
    }
}
