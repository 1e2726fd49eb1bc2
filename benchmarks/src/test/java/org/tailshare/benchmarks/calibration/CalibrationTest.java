package org.tailshare.benchmarks.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailshare.runner.Tailshare;

/** A slice of the benchmark: the first books of each kind. A figure is beyond six errors about once in a million. */
@Tag("long")
class CalibrationTest {
    @Test
    void hardBooksAreCoveredOrWarnedOf() {
        Tailshare tailshare = Tailshare.builder().build();
        List<BookScore> scores = LongStream.rangeClosed(1, Book.KINDS + 7L)
                .mapToObj(seed -> {
                    Book book = Book.of(seed);
                    return BookScore.of(
                            book,
                            book.truth().apply(tailshare),
                            "importance-sampling",
                            Map.of("scenarios", 32_768),
                            tailshare);
                })
                .toList();
        assertThat(scores).allSatisfy(score -> assertThat(score.refusal()).isEmpty());
        assertThat(scores)
                .filteredOn(score -> score.warnings().isEmpty())
                .hasSizeGreaterThan(scores.size() * 5 / 8)
                .allSatisfy(score -> assertThat(score.worst())
                        .as("book %d: %s", score.book().seed(), score.errors())
                        .isLessThan(6));
        assertThat(BookScore.coverage(scores)).isBetween(0.9, 0.99);
    }

    /**
     * In turn: VaR beside a guaranteed pool, such a pool's increment, a bump within the window about VaR, a tranche that adds nothing to
     * the deviation, a thin atom that may be VaR, and a thin tranche held alone.
     */
    @ParameterizedTest
    @ValueSource(longs = {2052, 5010, 5127, 5317, 5503, 10_043})
    void theErrorsHoldInRunsThatStopShort(long seed) {
        Tailshare tailshare = Tailshare.builder().build();
        Book book = Book.of(seed);

        BookScore score =
                BookScore.of(book, book.truth().apply(tailshare), "auto", Map.of("max-scenarios", 32_768), tailshare);

        assertThat(score.errors()).isNotEmpty();
        assertThat(score.worst()).as("%s", score.errors()).isLessThan(6);
    }

    /** Five defaults make this book's tail, so its density has ripples, which a wide band of quantiles would average away. */
    @Test
    void anIncrementOfCapitalFollowsTheRipples() {
        Tailshare tailshare = Tailshare.builder().build();
        Book book = Book.of(30_404);

        BookScore score = BookScore.of(book, book.truth().apply(tailshare), "auto", Map.of(), tailshare);

        assertThat(score.errors()).containsKey("incremental ec Main");
        assertThat(score.worst()).as("%s", score.errors()).isLessThan(6);
    }
}
