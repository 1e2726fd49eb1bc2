package org.tailshare.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private static final Parameter LEVEL = Parameter.number("level", Range.open(0, 1), "A level.");
    private static final Parameter RHO = Parameter.number("rho", Range.UNIT, "A correlation.")
            .or(Parameter.Type.CHOICE, "basel")
            .withDefault(0.2);
    private static final Parameter COUNT =
            Parameter.integer("count", Range.POSITIVE, "A count.").optional();
    private static final List<Parameter> ALL = List.of(LEVEL, RHO, COUNT);

    @Test
    void readsTextPercentagesAndDefaults() {
        Settings settings = Settings.of(ALL, Map.of("level", "99.9%", "count", "1e6"));
        assertThat(settings.number(LEVEL)).isEqualTo(0.999);
        assertThat(settings.integer(COUNT)).isEqualTo(1_000_000);
        assertThat(settings.number(RHO)).isEqualTo(0.2);
        assertThat(Settings.of(ALL, Map.of("level", 0.5, "rho", "Basel")).choice(RHO))
                .isEqualTo("basel");
    }

    @Test
    void listsEveryFaultAndSuggestsTheNearestKey() {
        assertThatThrownBy(() -> Settings.of(ALL, Map.of("levle", 0.9, "rho", Double.NaN, "count", 1.5)))
                .isInstanceOfSatisfying(
                        InputException.class,
                        refused -> assertThat(refused.faults()).hasSize(4))
                .hasMessageContainingAll(
                        "Did you mean 'level'?", "'level' is missing", "a number in [0, 1] or basel", "a whole number");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "1", "0", "0x1p-1", "0.5d", "", "1e999999999999"})
    void refusesWhatIsNotANumberInRange(String level) {
        assertThatThrownBy(() -> Settings.of(ALL, Map.of("level", level))).isInstanceOf(InputException.class);
    }
}
