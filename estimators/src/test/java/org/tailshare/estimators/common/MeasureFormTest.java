package org.tailshare.estimators.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tailshare.api.RiskMeasure;
import org.tailshare.api.Settings;
import org.tailshare.estimators.measures.EconomicCapital;
import org.tailshare.estimators.measures.ExpectedShortfall;
import org.tailshare.estimators.measures.ValueAtRisk;

class MeasureFormTest {
    private static boolean hasWindow(RiskMeasure measure, Map<String, ?> settings) {
        return MeasureForm.of(measure.configure(Settings.of(measure.parameters(), settings)))
                .hasWindow();
    }

    @Test
    void onlyAQuantileThatIsAllocatedAsOneHasAWindow() {
        for (double level : new double[] {0.5, 0.99, 0.9999}) {
            assertThat(hasWindow(new ValueAtRisk(), Map.of("level", level))).isTrue();
            assertThat(hasWindow(new EconomicCapital(), Map.of("level", level))).isTrue();
            assertThat(hasWindow(new EconomicCapital(), Map.of("level", level, "allocate", "es")))
                    .isFalse();
            assertThat(hasWindow(new ExpectedShortfall(), Map.of("level", level)))
                    .isFalse();
        }
    }
}
