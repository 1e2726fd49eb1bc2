package org.tailshare.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class VectorsTest {
    @Property(seed = "1")
    void theHighestScoresComeFirstAndEqualOnesInTheirOrder(
            @ForAll @IntRange(max = 400) int most, @ForAll @IntRange(max = 600) int size, @ForAll long seed) {
        double[] scores = new SplittableRandom(seed)
                .ints(size, -20, 60)
                .mapToDouble(score -> score == 7 ? Double.NaN : score)
                .toArray();
        assertThat(Vectors.highest(most, scores))
                .containsExactly(IntStream.range(0, size)
                        .filter(place -> scores[place] > 0)
                        .boxed()
                        .sorted(Comparator.comparingDouble(place -> -scores[place]))
                        .limit(most)
                        .mapToInt(place -> place)
                        .toArray());
    }
}
