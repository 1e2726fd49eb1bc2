package org.tailshare.models.wrapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailshare.api.InputException;

class GuaranteesModelTest {
    private static final String HEADER = "id,obligor,ead,pd,guarantor,guaranteed";

    private final Scripted run = new Scripted();

    private double[] losses(String... lines) {
        return run.losses(new GuaranteesModel(), Scripted.BASE, lines);
    }

    @Test
    void theCoveredShareIsLostOnlyIfTheGuarantorDefaultsToo() {
        assertThat(losses(
                        HEADER,
                        "whole,,100,1,sound,",
                        "part,,100,1,sound,0.6",
                        "double,,100,1,failed,",
                        "alive,,100,0,failed,",
                        "by obligor,,100,1,Bank,0.5",
                        "b1,Bank,40,1,sound,0.25",
                        "sound,,0,0,,",
                        "failed,,0,1,,"))
                .containsExactly(new double[] {0, 40, 100, 0, 100, 30, 0, 0}, within(1e-12));
        assertThat(run.warnings).isEmpty();
    }

    @Test
    void protectionBoughtTakesNoGuarantor() {
        assertThatThrownBy(() -> losses(HEADER, "a,,-100,1,b,", "b,,0,0,,"))
                .hasMessageContaining("row 1, column guarantor");
    }

    @Test
    void aShareWithoutAGuarantorIsRefused() {
        assertThatThrownBy(() -> losses(HEADER, "a,,100,1,,0.5")).hasMessageContaining("row 1, column guaranteed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,,1,1,nobody,|row 1, column guarantor: no row has the id or obligor 'nobody'",
                "a,,1,1,a,|guarantees itself",
                "a,X,1,1,b,;b,X,1,1,,|guarantees itself",
                "z,,1,1,a,;a,,1,1,b,;b,,1,1,c,;c,,1,1,a,;y,,1,1,,|circle: a guarantees c guarantees b guarantees a",
                "a,,1,1,b,;b,Other,1,1,,;c,b,1,1,,|also the id of another",
                "a,,1,1,b,60;b,,1,1,,|row 1, column guaranteed"
            })
    void aGuaranteeThatCannotHoldIsRefused(String rows, String message) {
        assertThatThrownBy(() -> losses((HEADER + ";" + rows).split(";", -1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aGuarantorWhoseDefaultWouldGoUnseenIsRefused() {
        assertThatThrownBy(() -> losses("id,ead,lgd,pd,guarantor", "a,1,1,1,b", "b,0,0,1,"))
                .hasMessageContaining("lgd above 0");
        assertThatThrownBy(() -> losses("id,ead,count,pd,guarantor", "a,1,1,1,b", "b,0,50,1,"))
                .hasMessageContaining("it is a pool");
        assertThatThrownBy(() -> losses("id,ead,pd", "a,1,1")).hasMessageContaining("'guarantor' is missing");
    }
}
