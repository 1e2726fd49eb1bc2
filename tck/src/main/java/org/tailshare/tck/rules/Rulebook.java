package org.tailshare.tck.rules;

import java.util.List;
import org.tailshare.api.Decomposition;
import org.tailshare.api.Estimator;
import org.tailshare.api.LossModel;
import org.tailshare.api.Plugin;
import org.tailshare.api.RiskMeasure;

/** All the rules, in the order of the specification. */
public final class Rulebook {
    private record Section(Class<? extends Plugin> service, List<Rule> rules) {}

    private static final List<Section> SECTIONS = List.of(
            new Section(Plugin.class, PluginRules.RULES),
            new Section(LossModel.class, ModelRules.RULES),
            new Section(LossModel.class, FactorRules.RULES),
            new Section(LossModel.class, ProjectionRules.RULES),
            new Section(LossModel.class, ConditionalRules.RULES),
            new Section(LossModel.class, IndexRules.RULES),
            new Section(LossModel.class, ExactRules.RULES),
            new Section(LossModel.class, LinearRules.RULES),
            new Section(LossModel.class, CumulantRules.RULES),
            new Section(RiskMeasure.class, MeasureRules.RULES),
            new Section(Estimator.class, EstimatorRules.RULES),
            new Section(Decomposition.class, DecompositionRules.RULES),
            new Section(LossModel.class, LargeNameRules.RULES),
            new Section(LossModel.class, TailRules.RULES),
            new Section(LossModel.class, ThreadRules.RULES),
            new Section(LossModel.class, WrappingRules.RULES),
            new Section(Estimator.class, WrappingRules.OF_ESTIMATORS));

    private Rulebook() {}

    /** Returns every rule. */
    public static List<Rule> all() {
        return SECTIONS.stream().flatMap(section -> section.rules().stream()).toList();
    }

    /** Returns the rules for the services that a plugin provides. */
    public static List<Rule> of(Plugin plugin) {
        return SECTIONS.stream()
                .filter(section -> section.service().isInstance(plugin))
                .flatMap(section -> section.rules().stream())
                .toList();
    }
}
