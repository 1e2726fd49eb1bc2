package org.tailshare.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.multibindings.Multibinder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tailshare.api.Figure;
import org.tailshare.api.Plugin;
import org.tailshare.api.RiskMeasure;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.api.Weighting;
import org.tailshare.runner.Job;
import org.tailshare.runner.PluginException;
import org.tailshare.runner.Progress;
import org.tailshare.runner.Result;
import org.tailshare.runner.Tailshare;
import org.tailshare.testing.Jobs;

class EmbeddingTest {
    private static final Job JOB = Jobs.gaussian(Jobs.smallBook(), Map.of())
            .estimator("monte-carlo", Map.of("scenarios", 20_000))
            .measure("es", Map.of("level", 0.95))
            .decomposition("euler", Map.of());

    /** The worst loss in the sample. */
    private record Worst(@Override String name) implements RiskMeasure {
        @Override
        public String summary() {
            return "The largest loss.";
        }

        @Override
        public Weighting configure(Settings settings) {
            return loss -> IntStream.range(0, loss.size())
                    .mapToDouble(atom -> loss.probabilityAbove(atom) == 0 ? 1 / loss.probability(atom) : 0)
                    .toArray();
        }
    }

    @Test
    void theExampleInTheDocsCompilesAndRuns() throws IOException {
        // docs/embedding.md: start
        Table book =
                Table.of("book", List.of("id", "ead", "pd"), List.of(List.of("a", 100, 0.02), List.of("b", 100, 0.02)));
        Job job = Job.of(book)
                .model("gaussian", Map.of("rho", 0, "lgd", 1))
                .measure("es", Map.of("level", 0.95))
                .decomposition("euler", Map.of());
        Tailshare tailshare = Tailshare.builder().build();
        Result result = tailshare.run(job);
        double shortfall = result.risk("es 0.95").value(); // 80
        Figure ofA = result.contribution("euler", "es 0.95", "a", "").orElseThrow(); // 40
        // docs/embedding.md: end
        assertThat(shortfall).isCloseTo(80, within(1e-9));
        assertThat(ofA.value()).isCloseTo(40, within(1e-9));
        String source = Files.readString(Path.of("src/test/java/org/tailshare/it/EmbeddingTest.java"));
        String example = source.split(" *// docs/embedding.md: (start|end)\n", -1)[1].replaceAll("(?m)^ {8}", "");
        assertThat(Jobs.ROOT.resolve("docs/embedding.md")).content().contains(example);
    }

    @Test
    void severalThreadsShareOneInstance() {
        List<Result> results = IntStream.range(0, 4)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> Jobs.run(JOB), task -> new Thread(task).start()))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
        Result alone = Jobs.run(JOB);
        assertThat(results).allSatisfy(result -> assertThat(result.splits()).isEqualTo(alone.splits()));
    }

    @Test
    void progressIsReportedAndCanCancel() {
        AtomicInteger finished = new AtomicInteger();
        Progress stopEarly = new Progress() {
            @Override
            public void update(String stage, int done, int total) {
                finished.set(done);
            }

            @Override
            public boolean cancelled() {
                return finished.get() >= 3;
            }
        };
        assertThatThrownBy(() -> Tailshare.builder().threads(1).build().run(JOB, stopEarly))
                .isInstanceOf(CancellationException.class);
        assertThat(finished).hasValue(3);
    }

    @Test
    void aSlipInALabelIsNoMissingRow() {
        Result result = Jobs.run(JOB);
        assertThat(result.contribution("euler", "es 0.95", "P0", "")).isEmpty();
        assertThatThrownBy(() -> result.contribution("Euler", "es 0.95", "P1", ""))
                .isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void aHostBringsPluginsDirectlyOrThroughGuice() {
        Tailshare tailshare = Tailshare.builder()
                .plugin(new Worst("direct"))
                .module(binder -> Multibinder.newSetBinder(binder, Plugin.class)
                        .addBinding()
                        .toInstance(new Worst("bound")))
                .build();
        Result result = tailshare.run(JOB.measure("direct", Map.of()).measure("bound", Map.of()));
        assertThat(result.risk("direct")).isEqualTo(result.risk("bound"));
        assertThat(result.risk("bound").value())
                .isGreaterThan(result.risk("es 0.95").value());
        assertThatThrownBy(() -> Tailshare.builder().plugin(new Worst("es")).build())
                .isInstanceOf(PluginException.class)
                .hasMessageContaining("provided twice");
    }
}
