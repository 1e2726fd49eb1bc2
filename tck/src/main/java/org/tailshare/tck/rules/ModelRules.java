package org.tailshare.tck.rules;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Column;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.CreditTerms;
import org.tailshare.api.Cumulants;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.FactorDependentLosses;
import org.tailshare.api.LatentIndex;
import org.tailshare.api.LinearFactors;
import org.tailshare.api.LossModel;
import org.tailshare.api.PoissonDefaults;
import org.tailshare.api.Projections;
import org.tailshare.api.Range;
import org.tailshare.api.Severities;
import org.tailshare.api.Table;
import org.tailshare.api.WrappedLosses;
import org.tailshare.tck.fixtures.GaussianBase;
import org.tailshare.tck.fixtures.Portfolios;

/** Section 2: loss models. */
final class ModelRules {
    static final List<Rule> RULES = List.of(
            Rule.must("2.1", "There is one position for each row", ModelRules::positions),
            Rule.must("2.2", "The same seed replays the same block, in any order", ModelRules::anyOrder),
            Rule.must("2.3", "The same seed replays the same block, on any thread", ModelRules::anyThread),
            Rule.must("2.4", "The positions' losses add up to the total", ModelRules::partsAddUp),
            Rule.must("2.5", "Losses are finite, even at extreme factors", ModelRules::finite),
            Rule.must("2.6", "Doubling the amounts doubles the losses", ModelRules::doubling),
            Rule.must("2.7", "A bad portfolio is refused with an InputException", ModelRules::badPortfolio),
            Rule.must("2.8", "Every capability on offer is declared", ModelRules::declared),
            Rule.should("2.9", "Faults in several rows are reported together", ModelRules::allFaults),
            Rule.must("2.10", "A model with scaled losses draws each loss times its scale", ModelRules::scaling));

    private ModelRules() {}

    private static void positions(Sample sample) {
        int positions = sample.model().positions();
        int rows = sample.portfolio().rows();
        Check.that(
                positions == rows,
                "positions() is " + positions + " for " + rows + " rows. Keep every row, even one that cannot lose.");
    }

    private static void anyOrder(Sample sample) {
        Scenarios block = Scenarios.block(sample.model());
        IntStream backwards = IntStream.range(0, block.size()).map(s -> block.size() - 1 - s);
        Check.that(
                Arrays.deepEquals(
                        block.losses(sample.model()), block.losses(sample.bind(sample.portfolio()), backwards)),
                "the losses changed when the model was bound again and drawn backwards. Take all chance from the"
                        + " generator passed to draw, and keep nothing from one scenario for the next.");
    }

    private static void anyThread(Sample sample) {
        BoundModel model = sample.model();
        Scenarios block = Scenarios.block(model);
        double[][] expected = block.losses(model);
        for (double[][] losses : Threads.together(3, () -> block.losses(model))) {
            Check.that(
                    Arrays.deepEquals(losses, expected),
                    "the losses changed on other threads. Keep the bound model"
                            + " immutable, and give each sampler its own scratch space.");
        }
    }

    /** Losses keeps the total itself, so only a stray position can break the sum, and drawing reports that. */
    private static void partsAddUp(Sample sample) {
        new Scenarios(sample.model().factors(), 4000, 2, 4).losses(sample.model());
    }

    private static void finite(Sample sample) {
        finite(sample.model(), 1, 2000);
        finite(sample.model(), 5, 500);
    }

    static void finite(BoundModel model, double stress, int size) {
        Scenarios block = new Scenarios(model.factors(), size, stress, 5);
        for (double[] losses : block.losses(model)) {
            for (int s = 0; s < size; s++) {
                if (!Double.isFinite(losses[s])) {
                    throw Check.failure(
                            "a loss is " + losses[s] + " at the factors " + Arrays.toString(block.factors(s))
                                    + ". Guard against overflow, and against probabilities of 0 and 1.");
                }
            }
        }
    }

    /** Returns the declared columns that the portfolio has, with families spelled out. */
    private static List<Column> present(Sample sample) {
        Table table = sample.portfolio();
        return GaussianBase.columnsWith(sample.plugin()).stream()
                .flatMap(column ->
                        column.name().endsWith(".") ? column.members(table).values().stream() : Stream.of(column))
                .filter(column -> table.has(column.name()))
                .toList();
    }

    private static void doubling(Sample sample) {
        List<Column> amounts = present(sample).stream().filter(Column::isAmount).toList();
        Check.applies(!amounts.isEmpty(), "the portfolio has no column declared as an amount");
        Table table = sample.portfolio();
        for (Column column : amounts) {
            double[] cells = table.numbers(column.name());
            table = Portfolios.with(table, column.name(), row -> Double.isNaN(cells[row]) ? "" : 2 * cells[row]);
        }
        Scenarios block = Scenarios.block(sample.model());
        double[][] once = block.losses(sample.model());
        double[][] twice = block.losses(sample.bind(table));
        for (int i = 0; i < once.length; i++) {
            Check.close(
                    twice[i],
                    Arrays.stream(once[i]).map(loss -> 2 * loss).toArray(),
                    1e-9,
                    "with amounts doubled, a loss of position " + i,
                    "Declare all money, and only money, with Column.amount, and leave fixed sums out of the sample settings.");
        }
    }

    private static void scaling(Sample sample) {
        BoundModel model = sample.model();
        double[] scales = IntStream.range(0, model.positions())
                .mapToDouble(position -> (position + 1) % 3 * 0.75)
                .toArray();
        BoundModel scaled = model.withScaledLosses(scales.clone())
                .orElseThrow(() -> Check.notApplicable("withScaledLosses returns empty"));
        Scenarios block = Scenarios.block(model);
        double[][] before = block.losses(model);
        double[][] after = block.losses(scaled);
        for (int i = 0; i < before.length; i++) {
            double scale = scales[i];
            Check.close(
                    after[i],
                    Arrays.stream(before[i]).map(loss -> scale * loss).toArray(),
                    1e-9,
                    "at the scale " + scale + ", a loss of position " + i,
                    "Multiply each loss by its scale, and draw the same random numbers.");
        }
    }

    /** An optional column may go unread under the sample settings, so only the others are spoiled. */
    private static List<Column> alwaysRead(Sample sample) {
        sample.model();
        List<Column> columns = present(sample).stream()
                .filter(column -> column.range().isPresent()
                        && (column.required() || column.defaultValue().isPresent()))
                .toList();
        Check.applies(!columns.isEmpty(), "the portfolio has no column of numbers that is required or has a default");
        return columns;
    }

    private static void badPortfolio(Sample sample) {
        for (Column column : alwaysRead(sample)) {
            String name = column.name();
            Range range = column.range().orElseThrow();
            Stream.<Object>of("lots", "", Double.NaN, range.lower() - 1, range.upper() + 1)
                    .filter(cell -> !(cell instanceof Double number && range.contains(number)))
                    .forEach(cell -> refuses(
                            sample,
                            Portfolios.with(sample.portfolio(), name, row -> cell),
                            "'" + cell + "' in the column " + name));
        }
        for (Column column : sample.plugin().columns()) {
            if (column.required() && sample.portfolio().has(column.name())) {
                refuses(sample, Portfolios.without(sample.portfolio(), column.name()), "no column " + column.name());
            }
        }
    }

    private static void refuses(Sample sample, Table table, String flaw) {
        Check.that(
                !Check.faults(() -> sample.bind(table)).isEmpty(),
                "bind accepted a portfolio with " + flaw + ". Read it through Column.numbers.");
    }

    private static void allFaults(Sample sample) {
        String name = alwaysRead(sample).get(0).name();
        Check.applies(sample.portfolio().rows() > 1, "the portfolio has one row");
        Table table = Portfolios.with(sample.portfolio(), name, row -> "lots");
        Check.that(
                Check.faults(() -> sample.bind(table)).size() > 1,
                "every cell of " + name
                        + " was bad, but at most one fault was reported. Collect them, then call InputException.throwIfAny.");
    }

    private static void declared(Sample sample) {
        Set<Class<?>> declared = ((LossModel) sample.plugin()).capabilities();
        for (Class<?> type : List.of(
                Projections.class,
                ConditionalLosses.class,
                ExactLoss.class,
                LinearFactors.class,
                Cumulants.class,
                Severities.class,
                PoissonDefaults.class,
                CreditTerms.class,
                FactorDependentLosses.class,
                LatentIndex.class,
                WrappedLosses.class)) {
            Check.that(
                    declared.contains(type) || sample.model().capability(type).isEmpty(),
                    "the bound model offers " + type.getSimpleName() + ". Add it to LossModel.capabilities().");
        }
    }
}
