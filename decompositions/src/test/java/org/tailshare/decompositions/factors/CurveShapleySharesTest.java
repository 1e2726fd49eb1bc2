package org.tailshare.decompositions.factors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Contribution;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Figure;
import org.tailshare.api.LossModel;
import org.tailshare.api.Projections;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.models.gaussian.GaussianModel;
import org.tailshare.models.gaussian.StudentTModel;
import org.tailshare.numerics.RandomStream;
import org.tailshare.numerics.Vectors;
import org.tailshare.runner.Job;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;

class CurveShapleySharesTest {
    private static final int FACTORS = 9;
    private static final int SCENARIOS = 40;
    private static final Map<String, Object> MIGRATING = Map.of(
            "factor-correlation",
            0.5,
            "lgd-rho",
            0.25,
            "transitions",
            Jobs.table("from,A,B,D", "A,92,7.5,0.5", "B,6,90,4"),
            "spreads",
            Jobs.table("rating,spread", "A,0.01", "B,0.05"));

    private static final class Notes implements Diagnostics {
        final List<String> all = new ArrayList<>();

        @Override
        public void warn(String message) {}

        @Override
        public void note(String message) {
            all.add(message);
        }

        @Override
        public void record(String name, double value) {}
    }

    /** Two loans to each borrower, who loads on two factors in a way of its own. The first may be too steep for a table. */
    private static Table book(int borrowers, boolean steep) {
        String betas = IntStream.range(0, FACTORS).mapToObj(k -> ",beta.F" + k).collect(Collectors.joining());
        return Jobs.table("id,obligor,ead,lgd,lgd_sd,duration,rating" + betas, 2 * borrowers, row -> {
            int borrower = row / 2;
            double[] loadings = new double[FACTORS];
            loadings[borrower % 4] = steep && borrower == 0 ? 0.847 : 0.2 + 0.01 * borrower;
            loadings[4 + borrower % 5] = borrower % 7 == 6 ? -0.15 : 0.25;
            return "L" + row + ",B" + borrower + "," + (10 + row * row % 37 * 5) + ",0.4,0.2,3,"
                    + (borrower % 3 == 0 ? "B" : "A")
                    + Arrays.stream(loadings).mapToObj(beta -> "," + beta).collect(Collectors.joining());
        });
    }

    private static BoundModel bind(LossModel model, Table book, Map<String, Object> settings) {
        return model.bind(book, Settings.of(model.parameters(), settings), new Notes());
    }

    private static FactorAttribution attribution(Table book, BoundModel model, Notes notes) {
        Hoeffding hoeffding = new Hoeffding();
        Settings settings = Settings.of(hoeffding.parameters(), Map.of("share-interactions", true));
        return (FactorAttribution)
                hoeffding.prepare(book, model, settings, notes).parts();
    }

    /** Shapley's formula over all sets of players, on the model's own projections. */
    private static double[] enumerated(BoundModel model, FactorGroups players, double[][] factors, double[] weights) {
        var given = model.capability(Projections.class)
                .orElseThrow()
                .project(IntStream.range(0, model.positions()).toArray());
        int size = players.size();
        double[] factorial = new double[size + 1];
        Arrays.setAll(factorial, n -> n == 0 ? 1 : n * factorial[n - 1]);
        double[] shares = new double[size];
        for (int set = 0; set < 1 << size; set++) {
            double[] values = new double[weights.length];
            given.apply(players.factors(BitSet.valueOf(new long[] {set}))).evaluate(factors, values);
            int count = Integer.bitCount(set);
            for (int player = 0; player < size; player++) {
                double orders = (set >> player & 1) == 1
                        ? factorial[count - 1] * factorial[size - count]
                        : -factorial[count] * factorial[size - count - 1];
                shares[player] += orders / factorial[size] * Vectors.dot(values, weights);
            }
        }
        return shares;
    }

    /** The scenarios are fixed, so the only noise is the method's. Five errors on nine rows raise a false alarm once in 10⁵. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSharesAreShapleysForTwoFactorLoansThatMigrate(boolean steep) {
        Table book = book(steep ? 9 : 24, steep);
        Map<String, Object> settings = new HashMap<>(MIGRATING);
        settings.put("lgd-rho", steep ? 0 : 0.25);
        BoundModel model = bind(new GaussianModel(), book, settings);
        Notes notes = new Notes();
        FactorAttribution table = attribution(book, model, notes);
        assertThat(notes.all).singleElement().asString().contains(steep ? "No table serves 2 more" : "of 48 rows");

        RandomStream random = new RandomStream(1, 0);
        double[][] variables = new double[model.factors().dimension()][SCENARIOS];
        Arrays.stream(variables).forEach(variable -> Arrays.setAll(variable, s -> random.nextGaussian()));
        double[][] factors = Vectors.factors(model.factors(), variables, SCENARIOS);
        Arrays.stream(factors).forEach(factor -> Arrays.setAll(factor, s -> factor[s] - 2));
        double[][] weights = new double[1][SCENARIOS];
        Arrays.setAll(weights[0], s -> (s - 5.0) / SCENARIOS);

        int repeats = steep ? 500 : 4000;
        double[] means = new double[table.size()];
        double[] squares = new double[table.size()];
        for (int repeat = 0; repeat < repeats; repeat++) {
            double[][] sums = new double[1][table.size()];
            table.addScenarios(factors, weights, random, sums);
            assertThat(Arrays.stream(sums[0]).sum()).isCloseTo(0, within(1e-8));
            Vectors.addTo(means, 1.0 / repeats, sums[0]);
            Vectors.multiply(sums[0], sums[0]);
            Vectors.addTo(squares, 1.0 / repeats, sums[0]);
        }
        FactorGroups players = FactorGroups.read(model, Settings.of(new Hoeffding().parameters(), Map.of()));
        double[] exact = enumerated(model, players, factors, weights[0]);
        for (int player = 0; player < FACTORS; player++) {
            int entry = table.table().targets(0, players.names().get(player))[0];
            double error = Math.sqrt((squares[entry] - means[entry] * means[entry]) / (repeats - 1));
            assertThat(means[entry]).isCloseTo(exact[player], within(5 * error));
            assertThat(error).isLessThan(0.02 * Vectors.length(exact) / 3);
        }
    }

    @Test
    void aLossOfTwoIndicesHasNoCurve() {
        BoundModel model = bind(
                new StudentTModel(),
                Jobs.table("id,ead,pd,rho", "a,10,0.01,0.2", "b,10,0.02,0.3"),
                Map.of("dof", 5, "lgd", 1));
        FactorCurves.Split split = new FactorCurves(
                        model.factors(), model.capability(Projections.class).orElseThrow())
                .of(new int[] {0, 1});
        assertThat(split.curves()).isEmpty();
        assertThat(split.others()).containsExactlyInAnyOrder(0, 1);
    }

    /** With an order of 10 every set is enumerated, and no table is made. */
    @ParameterizedTest
    @ValueSource(strings = {"plain", "merged factors", "stressed"})
    void marginsAndDetailsAgreeWithEnumeration(String kind) {
        Table book = Jobs.table(
                "desk,count,ead,pd"
                        + IntStream.range(0, 10).mapToObj(k -> ",beta.F" + k).collect(Collectors.joining()),
                16,
                row -> "D" + row % 2 + ",50," + (1 + row) + ",0.01"
                        + IntStream.range(0, 10)
                                .mapToObj(k -> k == row % 4 ? ",0.3" : k == 4 + row % 6 ? "," + 0.02 * (row + 1) : ",0")
                                .collect(Collectors.joining()));
        Job job = Jobs.gaussian(book, Map.of("factor-correlation", 0.4))
                .estimator("importance-sampling", Map.of("scenarios", 4096))
                .measure("es", Map.of("level", 0.99));
        job = kind.equals("stressed") ? job.stress(Map.of("F9", -2)) : job;
        for (Map<String, ?> own : List.of(
                Map.of("label", "whole"),
                Map.of("label", "grouped", "by", "desk"),
                Map.of("label", "exact", "order", 10))) {
            Map<String, Object> settings = new HashMap<>(own);
            settings.put("share-interactions", true);
            if (kind.equals("merged factors")) {
                settings.put("groups", Map.of("Pair", List.of("F0", "F5")));
            }
            job = job.decomposition("hoeffding", settings);
        }
        Result result = Jobs.run(job);
        Jobs.assertAddsUp(result);
        assertThat(result.notes()).anyMatch(note -> note.contains("16 rows from tables"));
        Result.Split exact = result.splits().get(2);
        for (Result.Split split : result.splits().subList(0, 2)) {
            for (Contribution row : exact.rows()) {
                Figure found = Jobs.row(result, split.label(), "es 0.99", "", row.driver());
                Jobs.assertAgree(row.driver(), found, row.figure());
            }
            assertThat(split.details()).hasSameSizeAs(exact.details());
            for (int i = 0; i < exact.details().size(); i++) {
                Figure expected = exact.details().get(i).figure();
                Figure found = split.details().get(i).figure();
                if (exact.details().get(i).quantity().equals("hedge curve")) {
                    assertThat(found.value())
                            .isCloseTo(
                                    expected.value(),
                                    within(1e-4 * result.risk("es 0.99").value()));
                } else {
                    Jobs.assertAgree(exact.details().get(i).toString(), found, expected);
                }
            }
        }
    }
}
