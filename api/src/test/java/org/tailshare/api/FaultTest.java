package org.tailshare.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FaultTest {
    @Test
    void manyFaultsOfOneKindHideNoOther() {
        List<List<String>> rows = IntStream.range(0, 5000)
                .mapToObj(row -> List.of(row == 4999 ? "Cash" : row % 2 == 0 ? "Treasury" : "" + (2 + row)))
                .toList();
        Map<String, Integer> counts =
                Column.number("pd", Range.closed(0, 0.5), "").check(Table.of("book", List.of("pd"), rows)).stream()
                        .collect(Collectors.groupingBy(Fault::kind, Collectors.summingInt(Fault::count)));
        assertThat(counts.values()).containsExactlyInAnyOrder(2500, 2499, 1);
    }

    @Test
    void aDoubtQuotesWhatYamlWouldMisread() {
        Table table = Table.of("book", List.of("Cover: \"all\", #1"), List.of(List.of(1)));
        assertThat(Doubt.at("book", "it is not read.")
                        .orReadAs("it is meant", table, table.columns().get(0), "guaranteed")
                        .fault()
                        .message())
                .isEqualTo("it is not read. If it is meant, say `columns: {guaranteed: \"Cover: \\\"all\\\", #1\"}`.");
    }
}
