package org.tailshare.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class NumberingTest {
    @Property(seed = "1")
    void agreesWithAHashMap(
            @ForAll @Size(max = 300) List<@StringLength(max = 4) @Chars({'A', 'a', 'B', 'b', '@'}) String> names) {
        Numbering<String> numbering = Numbering.ignoringCase();
        Map<String, Integer> oracle = new HashMap<>();
        for (String name : names) {
            String key = name.toLowerCase(Locale.ROOT);
            assertThat(numbering.find(name)).isEqualTo(oracle.getOrDefault(key, -1));
            oracle.putIfAbsent(key, oracle.size());
            assertThat(numbering.add(name)).isEqualTo(oracle.get(key));
        }
        assertThat(numbering.values()).hasSize(oracle.size());
    }

    @Test
    void tellsApartValuesWithOneHashCode() {
        Numbering<String> numbering = new Numbering<>();
        assertThat(Stream.of("Aa", "BB", "Aa").map(numbering::add)).containsExactly(0, 1, 0);
    }
}
