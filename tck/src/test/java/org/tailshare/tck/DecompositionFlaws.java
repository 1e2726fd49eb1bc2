package org.tailshare.tck;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.api.Estimate;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Plugin;

/** Broken decompositions. */
final class DecompositionFlaws {
    private static final Plugin ALLOCATION = new SoundAllocation();

    private DecompositionFlaws() {}

    private static Plugin values(Function<Contribution, Double> value) {
        return Tamper.with(
                ALLOCATION,
                "Breakdown.rows",
                call -> call.list(Contribution.class).stream()
                        .map(row -> Contribution.of(
                                        row.measure(), row.part(), row.driver(), Figure.of(value.apply(row)))
                                .withSubtotal(row.subtotal()))
                        .toList());
    }

    static Stream<Flaw> all() {
        AtomicInteger calls = new AtomicInteger();
        Plugin shifted = values(row -> row.figure().value() + 0.001);
        return Stream.of(
                new Flaw(
                        "11.1",
                        "the wrong exception",
                        "InputException",
                        Tamper.refusing(ALLOCATION, "Decomposition.prepare", IllegalStateException::new)),
                new Flaw(
                        "11.1",
                        "refuses all",
                        "Give sample settings",
                        Tamper.with(ALLOCATION, "Decomposition.prepare", call -> {
                            throw new InputException("settings", "no.");
                        })),
                new Flaw(
                        "11.2",
                        "0/0 for an empty position",
                        "dividing by zero",
                        values(row -> 0 / row.figure().value())),
                new Flaw("11.3", "rows that overshoot", "add a row for the rest", shifted),
                new Flaw(
                        "11.4",
                        "a favoured first row",
                        "Treat positions alike",
                        Tamper.after(
                                ALLOCATION,
                                "Parts.addPositions",
                                call -> call.argument(1, double[].class)[0] += call.argument(0, double[].class)[0])),
                new Flaw("11.5", "a flat charge", "cannot lose", shifted),
                new Flaw("11.6", "a flat charge", "no position loads", shifted),
                new Flaw(
                        "11.7",
                        "assigns instead of adding",
                        "+=",
                        Tamper.with(ALLOCATION, "Parts.addPositions", call -> {
                            Arrays.fill(call.argument(1, double[].class), 0);
                            return call.proceed();
                        })),
                new Flaw(
                        "11.8",
                        "an undeclared need",
                        "Need.SUB_PORTFOLIOS",
                        Tamper.after(
                                ALLOCATION,
                                "Breakdown.rows",
                                call -> call.argument(1, Estimate.class).incremental(new int[6]))),
                new Flaw(
                        "11.8",
                        "undeclared chance",
                        "RANDOM_PARTS",
                        Tamper.after(
                                ALLOCATION,
                                "Parts.addScenarios",
                                call -> call.argument(3, double[][].class)[0][0] +=
                                        call.argument(2, RandomGenerator.class).nextDouble())),
                new Flaw(
                        "11.11",
                        "a ratio of nothing",
                        "Leave out what is undefined",
                        Tamper.with(
                                ALLOCATION,
                                "Breakdown.details",
                                call -> List.of(Detail.of("ratio", Figure.of(Double.NaN))))),
                new Flaw(
                        "11.12",
                        "a mean that is not the part's",
                        "return nothing from means()",
                        Tamper.with(
                                ALLOCATION,
                                "Parts.means",
                                call -> ((Optional<?>) call.proceed())
                                        .map(means -> Arrays.stream((double[]) means)
                                                .map(mean -> mean + 1)
                                                .toArray()))),
                new Flaw("11.9", "a counter", "Keep no state", values(row -> (double) calls.incrementAndGet())),
                new Flaw(
                        "11.10",
                        "a vague refusal",
                        "Name the capability",
                        Tamper.refusing(
                                ALLOCATION,
                                "Decomposition.prepare",
                                refusal -> new InputException("settings", "unsupported."))));
    }
}
