package org.tailshare.tck;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Contribution;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Distribution;
import org.tailshare.api.Estimate;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Plugin;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.tck.fixtures.Book;
import org.tailshare.tck.fixtures.Loan;
import org.tailshare.tck.fixtures.Measures;
import org.tailshare.tck.fixtures.Reference;

/** Broken measures, estimators and decompositions. */
final class ServiceFlaws {
    private static final Plugin ENUMERATOR = new Sound.Enumerator();
    private static final Plugin SIMULATOR = new Sound.Simulator();
    private static final Plugin ALLOCATION = new Sound.Allocation();

    private ServiceFlaws() {}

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
        return atom == law.quantile(Measures.LEVEL) ? 1 / law.probability(atom) : 0;
    }

    private static double tailWeight(Distribution law, int atom) {
        int first = law.quantile(Measures.LEVEL);
        return atom >= first ? 1 / (law.above(first) + law.probability(first)) : 0;
    }

    static Stream<Flaw> measures() {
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
                new Flaw("9.5", "tce called coherent", "share out the atom", weights(ServiceFlaws::tailWeight)),
                new Flaw(
                        "9.6",
                        "capital called translative",
                        "withdraw TRANSLATION",
                        weights((law, atom) -> quantileWeight(law, atom) - 1)),
                new Flaw("9.7", "tce called monotone", "withdraw MONOTONICITY", weights(ServiceFlaws::tailWeight)),
                new Flaw(
                        "9.8",
                        "a quantile called subadditive",
                        "withdraw SUBADDITIVITY",
                        weights(ServiceFlaws::quantileWeight)),
                new Flaw(
                        "9.9",
                        "a percentage",
                        "Return a probability",
                        Tamper.with(new Sound.Shortfall(), "Weighting.level", call -> OptionalDouble.of(95))));
    }

    private static Plugin risks(Plugin estimator, UnaryOperator<Figure> alter) {
        return Tamper.with(
                estimator,
                "Estimate.risks",
                call -> call.list(Figure.class).stream().map(alter).toList());
    }

    private static Figure[][] scaled(Figure[][] figures, double factor) {
        return Arrays.stream(figures)
                .map(row -> Arrays.stream(row)
                        .map(figure -> figure.combine(Figure.of(factor), (x, y) -> x * y))
                        .toArray(Figure[]::new))
                .toArray(Figure[][]::new);
    }

    private static Plugin splitScaled(double factor) {
        return Tamper.with(
                ENUMERATOR,
                "Estimate.split",
                call -> call.list(Figure[][].class).stream()
                        .map(figures -> scaled(figures, factor))
                        .toList());
    }

    private static Plugin refusing(Plugin plugin, String method, Function<InputException, RuntimeException> instead) {
        return Tamper.with(plugin, method, call -> {
            try {
                return call.proceed();
            } catch (InputException refusal) {
                throw instead.apply(refusal);
            }
        });
    }

    /** Returns an estimator that says that it approximates, and is off by a factor. */
    static Plugin approximation(double factor) {
        return risks(
                Tamper.after(
                        ENUMERATOR,
                        "Estimator.prepare",
                        call -> call.argument(4, Diagnostics.class).note("An approximation.")),
                figure -> Figure.of(factor * figure.value()));
    }

    private static Plugin errorsScaled(double factor) {
        return risks(
                SIMULATOR,
                figure -> Figure.of(
                        figure.value(), factor * figure.standardError().orElseThrow()));
    }

    static Stream<Flaw> estimators() {
        String method = "Correct the method";
        return Stream.of(
                new Flaw(
                        "10.1",
                        "refuses all",
                        "Accept a one-factor",
                        Tamper.with(ENUMERATOR, "Estimator.prepare", call -> {
                            throw new InputException("settings", "no.");
                        })),
                new Flaw(
                        "10.1",
                        "the wrong exception",
                        "InputException",
                        refusing(ENUMERATOR, "Estimator.prepare", IllegalStateException::new)),
                new Flaw(
                        "10.1",
                        "refines for ever",
                        "Cap the work",
                        Tamper.with(
                                ENUMERATOR,
                                "Estimate.refine",
                                call -> Optional.of(new Reference(
                                        new Book(Loan.SMALL, Book.Link.PROBIT, Set.of()).enumeration(),
                                        List.of(),
                                        Set.of(),
                                        0)))),
                new Flaw(
                        "10.1",
                        "a crash while computing",
                        "on the small book, the plugin threw",
                        Tamper.with(ENUMERATOR, "Function.apply", call -> {
                            throw new ArithmeticException();
                        })),
                new Flaw(
                        "10.2",
                        "a silent approximation",
                        "say so through Diagnostics",
                        risks(ENUMERATOR, figure -> Figure.of(1.0001 * figure.value()))),
                new Flaw("10.2", "a poor approximation", method, approximation(1.03)),
                new Flaw(
                        "10.3",
                        "a dummy distribution",
                        "Return the distribution",
                        Tamper.with(
                                ENUMERATOR,
                                "Estimate.distribution",
                                call -> Distribution.exact(new double[] {1}, new double[] {1}))),
                new Flaw(
                        "10.4",
                        "a result that depends on the last task to run",
                        "pure function",
                        Tamper.with(ENUMERATOR, "Function.apply", call -> {
                            AtomicInteger last = new AtomicInteger();
                            call.argument(0, Workers.class)
                                    .sum("tasks", 4, task -> new double[] {last.getAndSet(task)});
                            List<Weighting> measures =
                                    Collections.nCopies(2, last.get() == 3 ? Measures.MEAN : Measures.SHORTFALL);
                            return new Reference(
                                    new Book(Loan.SMALL, Book.Link.PROBIT, Set.of()).enumeration(),
                                    measures,
                                    Set.of(),
                                    0);
                        })),
                new Flaw("10.5", "contributions a little high", "the same weights", splitScaled(1.0001)),
                new Flaw("10.6", "wrong positions", method, splitScaled(1.0001)),
                new Flaw("10.7", "wrong projections", method, splitScaled(1.0001)),
                new Flaw("10.8", "wrong functions", method, splitScaled(1.0001)),
                new Flaw(
                        "10.9",
                        "random parts without errors",
                        method,
                        Tamper.with(
                                ENUMERATOR,
                                "Estimate.split",
                                call -> call.list(Figure[][].class).stream()
                                        .map(figures -> Arrays.stream(figures)
                                                .map(row -> new Figure[] {Figure.of(row[0].value())})
                                                .toArray(Figure[][]::new))
                                        .toList())),
                new Flaw(
                        "10.10",
                        "wrong coalitions",
                        method,
                        Tamper.with(
                                ENUMERATOR,
                                "Estimate.standAlone",
                                call -> scaled(call.proceed(Figure[][].class), 1.001))),
                new Flaw(
                        "10.11",
                        "accepted but not served",
                        "InputException",
                        Tamper.with(ENUMERATOR, "Estimate.risksOf", call -> {
                            throw new UnsupportedOperationException();
                        })),
                new Flaw(
                        "10.11",
                        "wrong risks",
                        method,
                        Tamper.with(
                                ENUMERATOR, "Estimate.risksOf", call -> scaled(call.proceed(Figure[][].class), 1.05))),
                new Flaw("10.12", "errors a quarter of the truth", "independent batches", errorsScaled(0.25)),
                new Flaw("10.13", "the spread of one batch", "the mean of the batches", errorsScaled(Math.sqrt(32))),
                new Flaw(
                        "10.14",
                        "a vague refusal",
                        "Name the capability",
                        refusing(
                                ENUMERATOR,
                                "Estimator.prepare",
                                refusal -> new InputException("settings", "unsupported."))));
    }

    private static Plugin values(Function<Contribution, Double> value) {
        return Tamper.with(
                ALLOCATION,
                "Breakdown.rows",
                call -> call.list(Contribution.class).stream()
                        .map(row -> new Contribution(
                                row.measure(), row.part(), row.driver(), Figure.of(value.apply(row)), row.subtotal()))
                        .toList());
    }

    static Stream<Flaw> decompositions() {
        AtomicInteger calls = new AtomicInteger();
        Plugin shifted = values(row -> row.figure().value() + 0.001);
        return Stream.of(
                new Flaw(
                        "11.1",
                        "the wrong exception",
                        "InputException",
                        refusing(ALLOCATION, "Decomposition.prepare", IllegalStateException::new)),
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
                new Flaw("11.9", "a counter", "Keep no state", values(row -> (double) calls.incrementAndGet())),
                new Flaw(
                        "11.10",
                        "a vague refusal",
                        "Name the capability",
                        refusing(
                                ALLOCATION,
                                "Decomposition.prepare",
                                refusal -> new InputException("settings", "unsupported."))));
    }
}
