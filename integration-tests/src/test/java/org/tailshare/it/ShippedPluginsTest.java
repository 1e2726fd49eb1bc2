package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.tailshare.api.Decomposition;
import org.tailshare.api.Estimator;
import org.tailshare.api.LossModel;
import org.tailshare.api.Plugin;
import org.tailshare.api.RiskMeasure;
import org.tailshare.api.Table;
import org.tailshare.tck.Kit;

/** Every shipped plugin passes the compatibility kit. */
class ShippedPluginsTest {
    @TestFactory
    Stream<DynamicNode> conform() {
        return Stream.of(LossModel.class, RiskMeasure.class, Estimator.class, Decomposition.class)
                .flatMap(service -> ServiceLoader.load(service).stream())
                .<Plugin>map(ServiceLoader.Provider::get)
                .map(plugin -> DynamicTest.dynamicTest(
                        plugin.name(), () -> assertConforms(plugin, plugin.sampleSettings(), Optional.empty())));
    }

    static void assertConforms(Plugin plugin, Map<String, Object> settings, Optional<Table> portfolio) {
        var verdicts = portfolio.isPresent() ? Kit.verify(plugin, settings, portfolio) : Kit.verify(plugin);
        assertThat(verdicts.stream().filter(verdict -> verdict.outcome().name().equals("FAIL")))
                .as(plugin.name())
                .isEmpty();
        assertThat(verdicts).anyMatch(verdict -> verdict.outcome().name().equals("PASS"));
    }
}
