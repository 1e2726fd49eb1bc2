package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whatever is done to a valid file, the outcome is a result or status 2. */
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
}
