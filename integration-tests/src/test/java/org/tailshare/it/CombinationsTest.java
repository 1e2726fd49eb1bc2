package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.tailshare.testing.Jobs.assertAddsUp;
import static org.tailshare.testing.Jobs.assertAgree;
import static org.tailshare.testing.Jobs.table;

import com.example.frailty.ContagionModel;
import com.example.frailty.Expectile;
import com.example.frailty.FrailtyModel;
import com.example.frailty.SectorFrailtyModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.tailshare.api.Detail;
import org.tailshare.api.Table;
import org.tailshare.runner.Job;
import org.tailshare.runner.Pricer;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;
import org.tailshare.testing.Jobs;

/**
 * Every pair of a model, feature, measure, decomposition and command meets in some job. None may be refused, and each must
 * agree with the model's own sampler. About 1,000 figures within five errors give a false-alarm rate of at most 2%.
 */
@Tag("long")
class CombinationsTest {
    private static final Tailshare TAILSHARE = Tailshare.builder()
            .plugin(new FrailtyModel())
            .plugin(new SectorFrailtyModel())
            .plugin(new ContagionModel())
            .plugin(new Expectile())
            .build();
    private static final Map<String, Object> PLAIN = Map.of("own-sampler", true, "scenarios", 50_000, "seed", 2);
    private static final List<String> WRAPPERS = words("guarantees tranches contagion");
    private static final String LATENT = "migration random-lgd pools hedges guarantees tranches contagion";
    private static final String MOVING = " horizon frye-jacobs lgd-rho";

    /** What each model has. Nobody defaults under basel-irb, which is granular. */
    private static final Map<String, String> FEATURES = new TreeMap<>(Map.of(
            "gaussian", LATENT + MOVING,
            "student-t", LATENT + MOVING,
            "logit", LATENT,
            "creditriskplus", "pools guarantees tranches contagion",
            "basel-irb", "hedges tranches",
            "frailty", "hedges guarantees tranches contagion",
            "sector-frailty", "hedges guarantees tranches contagion"));

    /** A job takes one word of each line, where a dash is none. */
    private static final List<List<String>> CHOICES = Stream.of(
                    String.join(" ", FEATURES.keySet()),
                    "run stress what-if compare optimise",
                    "el sd var es ec tce spectral haezendonck expectile",
                    "euler stand-alone incremental pro-rata shapley",
                    "hoeffding time-slices factor-stand-alone factor-incremental factor-shapley frozen-margins taylor sensitivity",
                    "- migration horizon",
                    "- random-lgd",
                    "- frye-jacobs lgd-rho",
                    "- pools",
                    "- hedges",
                    "- guarantees",
                    "- tranches",
                    "- contagion")
            .map(CombinationsTest::words)
            .toList();

    private static final int ALLOCATION = 3;
    private static final int ATTRIBUTION = 4;
    private static final Table TRANSITIONS =
            table("from,A,B,C,D", "A,0.84,0.1,0.03,0.03", "B,0.08,0.77,0.1,0.05", "C,0.02,0.1,0.8,0.08");
    private static final Table SPREADS = table("rating,spread", "A,0.01", "B,0.025", "C,0.06");

    private static List<String> words(String line) {
        return List.of(line.split(" ", -1));
    }

    @TestFactory
    Stream<DynamicTest> everyPairWorksTogether() {
        Random random = new Random(1);
        Map<List<String>, Set<String>> candidates = new LinkedHashMap<>();
        Stream.generate(() -> draw(random))
                .filter(CombinationsTest::isMeaningful)
                .limit(2000)
                .forEach(words -> candidates.put(words, pairs(words)));
        List<Combination> chosen = new ArrayList<>();
        while (!candidates.isEmpty()) { // Greedily: next comes the job with the most pairs that have not met.
            List<String> best = Collections.max(
                            candidates.entrySet(),
                            Comparator.comparingInt(entry -> entry.getValue().size()))
                    .getKey();
            chosen.add(new Combination(best));
            Set<String> met = pairs(best);
            candidates.values().forEach(pairs -> pairs.removeAll(met));
            candidates.values().removeIf(Set::isEmpty);
        }
        return chosen.stream()
                .map(job -> DynamicTest.dynamicTest(
                        job.name(),
                        () -> assertThatCode(job::check).as(job.name()).doesNotThrowAnyException()));
    }

    private static List<String> draw(Random random) {
        List<String> drawn = new ArrayList<>();
        CHOICES.forEach(choices -> drawn.add(choices.get(random.nextInt(choices.size()))));
        List<String> features = words(FEATURES.getOrDefault(drawn.get(0), ""));
        drawn.subList(ATTRIBUTION + 1, drawn.size()).replaceAll(feature -> features.contains(feature) ? feature : "-");
        boolean splits = !drawn.contains("what-if") && !drawn.contains("compare");
        boolean hasFreeFactor = !drawn.contains("frailty") && !drawn.containsAll(words("basel-irb stress"));
        drawn.set(ALLOCATION, splits ? drawn.get(ALLOCATION) : "-");
        drawn.set(ATTRIBUTION, splits && hasFreeFactor ? drawn.get(ATTRIBUTION) : "-");
        return drawn;
    }

    /** The model frailty names no factor, and only a subadditive measure can be optimised. */
    private static boolean isMeaningful(List<String> drawn) {
        return !drawn.containsAll(words("frailty stress"))
                && (!drawn.contains("lgd-rho") || drawn.contains("random-lgd"))
                && (!drawn.contains("optimise") || !Collections.disjoint(drawn, words("sd es spectral haezendonck")));
    }

    private static Set<String> pairs(List<String> drawn) {
        Set<String> pairs = new HashSet<>();
        for (int first = 0; first < drawn.size(); first++) {
            for (int second = 0; second < first; second++) {
                pairs.add(first + drawn.get(first) + " " + second + drawn.get(second));
            }
        }
        return pairs;
    }

    private record Combination(List<String> words) {
        String name() {
            return words.stream().filter(word -> !word.equals("-")).collect(Collectors.joining(" "));
        }

        boolean has(String word) {
            return words.contains(word);
        }

        void check() {
            List<Map<String, Object>> book = book();
            Job job = job(book).estimator("auto", Map.of("scenarios", 4096));
            switch (words.get(1)) {
                case "what-if" -> checkQuote(job, book);
                case "compare" -> checkChange(job, book);
                case "optimise" -> checkPlan(job, book);
                default -> checkRun(TAILSHARE.run(withSplits(job)), book);
            }
        }

        private void checkRun(Result result, List<Map<String, Object>> book) {
            assertAddsUp(result);
            assertThat(result.splits())
                    .allSatisfy(split -> assertThat(split.rows())
                            .isNotEmpty()
                            .allSatisfy(row -> assertThat(row.figure().value()).isFinite()));
            assertAgree(result, plainly(job(book).decomposition("euler", Map.of())));
        }

        private void checkQuote(Job job, List<Map<String, Object>> book) {
            List<Map<String, Object>> joint = new ArrayList<>(book);
            joint.add(loan("New", "New", 1, 90));
            Result plain = plainly(job(joint).decomposition("incremental", Map.of("by", "desk")));
            Pricer pricer = TAILSHARE.price(job);
            assertAgree(pricer.base(), plainly(job(book)));
            assertThat(pricer.quote(tableOf(joint.subList(book.size(), joint.size()))))
                    .singleElement()
                    .satisfies(quote -> assertAgree(
                            "the quote",
                            quote.incremental(),
                            Jobs.row(plain, "incremental by desk", "risk", "New", "")));
        }

        private void checkChange(Job job, List<Map<String, Object>> book) {
            List<Map<String, Object>> old = book();
            old.set(0, loan("Repaid", "North", 2, 70));
            old.get(1).put("lgd", 0.25);
            old.get(3).put("ead", 150);
            Result result = TAILSHARE.compare(List.of(job(old), job), List.of("desk"));
            assertAddsUp(result);
            assertAgree(result, plainly(job(book)));
            assertAgree(
                    "the old risk",
                    Jobs.row(result, "change", "risk", "", "(old)"),
                    plainly(job(old)).risk("risk"));
        }

        /** The deal keeps its size, since a tranche stays on today's pool and a plain run would resize that too. */
        private void checkPlan(Job job, List<Map<String, Object>> book) {
            Result result = TAILSHARE.optimise(withSplits(job)
                    .optimise(Map.of(
                            "by",
                            "desk",
                            "scale",
                            List.of(0.5, 1.5),
                            "limits",
                            List.of(Map.of("column", "ead", "min", 1, "max", 1)))));
            Map<String, Double> scales = result.splits().get(result.splits().size() - 1).details().stream()
                    .filter(detail -> detail.quantity().equals("scale"))
                    .collect(Collectors.toMap(
                            Detail::part, detail -> detail.figure().value()));
            assertThat(scales).containsOnlyKeys("North", "South", "Deal");
            book.forEach(row -> row.computeIfPresent(
                    "ead",
                    (column, ead) -> ((Number) ead).doubleValue()
                            * scales.getOrDefault(String.valueOf(row.get("desk")), Double.NaN)));
            checkRun(result, book);
        }

        private static Result plainly(Job job) {
            return TAILSHARE.run(job.estimator("monte-carlo", PLAIN));
        }

        private Job withSplits(Job job) {
            Job split = job.decomposition("euler", Map.of()).decomposition(words.get(ALLOCATION), Map.of("by", "desk"));
            return words.get(ATTRIBUTION).equals("-") ? split : split.decomposition(words.get(ATTRIBUTION), Map.of());
        }

        /** Ten loans on four factors, too many for auto to integrate over, and the rows that the features add. */
        private List<Map<String, Object>> book() {
            Random random = new Random(name().hashCode());
            List<Map<String, Object>> rows = new ArrayList<>();
            for (int row = 0; row < 10; row++) {
                rows.add(loan(
                        "L" + row, row < 3 ? "North" : row < 6 ? "South" : "Deal", row, 2 * random.nextInt(15, 60)));
            }
            if (has("pools")) {
                rows.get(5).putAll(Map.of("count", 12, "ead", 240));
            }
            if (has("hedges")) {
                rows.add(loan("Hedge", "South", 4, -40));
            }
            if (has("guarantees")) {
                rows.get(2).put("guarantor", "L1");
                rows.get(8).putAll(Map.of("guarantor", "L4", "guaranteed", 0.5));
            }
            if (has("contagion")) {
                Stream.of(4, 7).forEach(row -> rows.get(row).put("parent", "L3"));
            }
            if (has("tranches")) {
                rows.subList(6, 10).forEach(row -> row.putAll(Map.of("pool", "P", "held", 0.5)));
                rows.add(new HashMap<>(Map.of(
                        "id",
                        "Tranche",
                        "desk",
                        "Deal",
                        "pool",
                        "P",
                        "attach",
                        0.05,
                        "detach",
                        0.25,
                        "ead",
                        random.nextBoolean() ? 40 : -15)));
                if (has("contagion")) { // That plugin reads an LGD on every row.
                    rows.get(rows.size() - 1).put("lgd", 1);
                }
            }
            if (has("optimise")) {
                rows.subList(6, 10).forEach(row -> row.putAll(Map.of("min_scale", 1, "max_scale", 1)));
            }
            return rows;
        }

        private Map<String, Object> loan(String id, String desk, int number, int exposure) {
            Map<String, Object> row = new HashMap<>(Map.of("id", id, "desk", desk, "ead", exposure, "lgd", 0.5));
            row.putAll(
                    has("migration")
                            ? Map.of("rating", "ABC".substring(number % 3, number % 3 + 1), "duration", 1 + number % 5)
                            : Map.of("pd", 0.03 + 0.02 * (number % 3)));
            String sector = "S" + number % 4;
            row.put(
                    isLatent() ? "beta." + sector : "sector",
                    isLatent() ? (has("logit") ? 2 : 1) * (0.35 + 0.02 * number) : sector);
            if (has("pools")) {
                row.put("count", 1);
            }
            if (has("random-lgd")) {
                row.put("lgd_sd", 0.2);
            }
            if (has("horizon")) {
                row.putAll(Map.of("maturity", 0.75 + 0.5 * number, "repayment", number % 2 == 0 ? "bullet" : "linear"));
            }
            return row;
        }

        private boolean isLatent() {
            return has("gaussian") || has("student-t") || has("logit");
        }

        private Job job(List<Map<String, Object>> book) {
            Random random = new Random(name().hashCode());
            Map<String, Object> model = new HashMap<>(isLatent() ? Map.of("factor-correlation", 0.4) : Map.of());
            for (String word : words) {
                model.putAll(
                        switch (word) {
                            case "student-t" -> Map.of("dof", 6);
                            case "creditriskplus" ->
                                Map.of("sector-variance", 0.8, "loss-unit", has("optimise") ? 0.05 : 1);
                            case "migration" -> Map.of("transitions", TRANSITIONS, "spreads", SPREADS);
                            case "horizon" -> Map.of("horizon", 2, "discount-rate", 0.04);
                            case "frye-jacobs" -> Map.of("lgd-link", word);
                            case "lgd-rho" -> Map.of("lgd-rho", 0.3);
                            default -> Map.of();
                        });
            }
            String name = words.get(0);
            List<String> stack =
                    new ArrayList<>(WRAPPERS.stream().filter(this::has).toList());
            Collections.shuffle(stack, random);
            for (String wrapper : stack) {
                model.put("name", name);
                model = new HashMap<>(Map.of("base", model));
                name = wrapper;
            }
            Job job = Job.of(tableOf(book))
                    .model(name, model)
                    .measure(
                            words.get(2),
                            switch (words.get(2)) {
                                case "el", "sd" -> Map.of("label", "risk");
                                case "spectral" -> Map.of("label", "risk", "aversion", 30);
                                default ->
                                    Map.of(
                                            "label",
                                            "risk",
                                            "level",
                                            List.of(0.95, 0.975, 0.99).get(random.nextInt(3)));
                            });
            return has("stress") ? job.stress(Map.of(has("basel-irb") ? "ECONOMY" : "S1", -1.5)) : job;
        }

        private static Table tableOf(List<Map<String, Object>> rows) {
            List<String> header = rows.stream()
                    .flatMap(row -> row.keySet().stream())
                    .distinct()
                    .sorted()
                    .toList();
            return Table.of(
                    "book",
                    header,
                    rows.stream()
                            .map(row -> header.stream()
                                    .map(column -> row.getOrDefault(column, ""))
                                    .toList())
                            .toList());
        }
    }
}
