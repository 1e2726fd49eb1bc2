package org.tailshare.tck;

import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Plugin;
import org.tailshare.tck.fixtures.Measures;

/** Broken risk measures. */
final class MeasureFlaws {

    private MeasureFlaws() {}

    /** Returns a measure that declares every trait, with a weight for each distribution and atom. */
    private static Plugin weights(BiFunction<Distribution, Integer, Number> weight) {
        return Tamper.with(new Sound.Shortfall(), "Weighting.weights", call -> {
            Distribution law = call.argument(0, Distribution.class);
            return IntStream.range(0, law.size())
                    .mapToDouble(atom -> weight.apply(law, atom).doubleValue())
                    .toArray();
        });
    }

    private static double quantileWeight(Distribution law, int atom) {
        return atom == law.quantileAtom(Measures.LEVEL) ? 1 / law.probability(atom) : 0;
    }

    private static double tailWeight(Distribution law, int atom) {
        int first = law.quantileAtom(Measures.LEVEL);
        return atom >= first ? 1 / (law.probabilityAbove(first) + law.probability(first)) : 0;
    }

    static Stream<Flaw> all() {
        AtomicInteger calls = new AtomicInteger();
        return Stream.of(
                new Flaw(
                        "9.1",
                        "0/0 on a sure loss",
                        "one finite weight",
                        weights((law, atom) -> law.loss(atom) / law.mean())),
                new Flaw("9.2", "a counter", "Keep no state", weights((law, atom) -> calls.incrementAndGet())),
                new Flaw(
                        "9.3",
                        "an absolute threshold",
                        "no absolute amounts",
                        weights((law, atom) -> law.loss(atom) > 5 ? 1 : 0)),
                new Flaw(
                        "9.4",
                        "the right value, spread evenly",
                        "derivative of the risk",
                        weights((law, atom) -> Measures.risk(Measures.SHORTFALL, law) / law.mean())),
                new Flaw(
                        "9.5",
                        "equally likely atoms",
                        "by probability",
                        weights((law, atom) -> 1 / law.probability(atom) / law.size())),
                new Flaw("9.5", "tce called coherent", "share out the atom", weights(MeasureFlaws::tailWeight)),
                new Flaw(
                        "9.6",
                        "capital called translative",
                        "withdraw TRANSLATION",
                        weights((law, atom) -> quantileWeight(law, atom) - 1)),
                new Flaw("9.7", "tce called monotone", "withdraw MONOTONICITY", weights(MeasureFlaws::tailWeight)),
                new Flaw(
                        "9.8",
                        "a quantile called subadditive",
                        "withdraw SUBADDITIVITY",
                        weights(MeasureFlaws::quantileWeight)),
                new Flaw(
                        "9.9",
                        "a percentage",
                        "Return a probability",
                        Tamper.with(new Sound.Shortfall(), "Weighting.level", call -> OptionalDouble.of(95))));
    }
}
