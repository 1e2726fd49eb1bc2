package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tailshare.api.InputException;
import org.tailshare.runner.Result;
import org.tailshare.testing.Jobs;

/** Whatever is done to a valid file, the outcome is status 2, or a result in which no sound row is lost, doubled or changed. */
class MutatedFilesTest {
    private static final Map<String, String> FILES = new TreeMap<>(Map.of(
            "job.yaml",
            """
                portfolio: {file: book.csv}
                model: {name: gaussian, factor-correlation: matrix.csv}
                estimator: {name: importance-sampling, scenarios: 256}
                measures: [sd, {name: var, level: [0.9]}]
                decompositions: [{name: euler, by: sector}, hoeffding]
                outputs: [csv]
                """,
            "book.csv",
            "id,sector,count,ead,lgd,pd,rho\na,X,1,100,0.5,0.02,0.2\n\"b\",Y,3,-5e1,45%,0.1,0.1\n",
            "matrix.csv",
            "factor,X,Y\nX,1,0.3\nY,0.3,1\n"));
    private static final List<String> DEBRIS = List.of(
            "", "", ",", ";", "\"", "\n", "\r", "\t", " ", ":", "-", "{", "]", "&a", "*a", "%", ".", "0", "9", "e3",
            "e308", "NaN", "inf", "\0", "é", "\uFEFF");

    private static final int LOANS = 12;

    @Property(seed = "1", tries = 400)
    void endsInAResultOrAMessage(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Path folder = Files.createDirectories(Path.of("target/mutated"));
        String victim = List.copyOf(FILES.keySet()).get(random.nextInt(FILES.size()));
        for (Map.Entry<String, String> file : FILES.entrySet()) {
            StringBuilder text = new StringBuilder(file.getValue());
            for (int edit = file.getKey().equals(victim) ? random.nextInt(1, 4) : 0; edit > 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), DEBRIS.get(random.nextInt(DEBRIS.size())));
            }
            Files.writeString(folder.resolve(file.getKey()), text);
        }
        Command run = Command.inProcess("run", folder.resolve("job.yaml"));
        assertThat(run.status())
                .as("%s%s", run.err(), Files.readString(folder.resolve(victim)))
                .isIn(0, 2);
    }

    /** Loan i lends 1000·2^i, so the total shows which loans are in it. A damaged one cannot hide a sound one. */
    @Property(seed = "1", tries = 1000)
    void soundRowsAllCountOnce(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> lines = IntStream.range(0, LOANS)
                .mapToObj(loan ->
                        "L" + loan + "," + (1000L << loan) + ",0.01,0.5," + (loan % 5 == 0 ? "\"on watch\"" : "ok"))
                .collect(Collectors.toList());
        Set<Integer> damaged = new TreeSet<>();
        for (int edit = random.nextInt(1, 4); edit > 0; edit--) {
            int loan = random.nextInt(LOANS);
            StringBuilder line = new StringBuilder(lines.get(loan));
            // Quotes do most harm at the ends of the last cell.
            int at = random.nextBoolean()
                    ? random.nextInt(line.length() + 1)
                    : random.nextBoolean() ? line.lastIndexOf(",") + 1 : line.length();
            lines.set(
                    loan,
                    line.replace(
                                    at,
                                    at + random.nextInt(2),
                                    random.nextInt(3) == 0 ? "\"" : DEBRIS.get(random.nextInt(DEBRIS.size())))
                            .toString());
            damaged.add(loan);
        }
        String text = "id,ead,pd,lgd,note\n" + String.join("\n", lines) + "\n";
        TapeFolder folder = new TapeFolder(Files.createDirectories(Path.of("target/mutated"))).loans(text);
        Result result;
        try {
            result = folder.run(
                    "",
                    "gaussian, rho: 0",
                    "estimator: {name: importance-sampling, scenarios: 256}",
                    "decompositions: [euler]");
        } catch (InputException refused) {
            assertThat(refused).as(text).hasMessageContaining("loans.csv");
            return;
        }
        Map<String, Double> totals = result.controlTotals();
        assertThat(totals.get("rowsRead")).as(text).isEqualTo(LOANS);
        double sound = 0;
        for (int loan = 0; loan < LOANS; loan++) {
            if (!damaged.contains(loan)) {
                assertThat(Jobs.value(result, "euler", "el", "L" + loan, ""))
                        .as(text)
                        .isCloseTo(5.0 * (1 << loan), withinPercentage(1e-6));
                sound += 1000L << loan;
            }
        }
        // A damaged amount that is still read is a plain number, or has a sign or a mark that this leaves unchecked.
        List<String> amounts = damaged.stream()
                .map(loan -> lines.get(loan).replaceAll("^\"[^\"]*\"", "").split(",", -1)[1])
                .toList();
        if (amounts.stream().allMatch(amount -> amount.matches("\\d+"))) {
            assertThat(totals.get("exposure"))
                    .as(text)
                    .isEqualTo(sound
                            + amounts.stream().mapToDouble(Double::parseDouble).sum());
        }
    }
}
