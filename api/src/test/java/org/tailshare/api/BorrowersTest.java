package org.tailshare.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BorrowersTest {
    private static List<String> names(String... rows) {
        Table table = Table.of(
                "book",
                List.of("id", "obligor"),
                Arrays.stream(rows).map(row -> List.of(row.split(",", -1))).toList());
        Borrowers borrowers = Borrowers.of(table);
        return IntStream.range(0, rows.length)
                .mapToObj(row -> borrowers.ofRow(row) + " " + borrowers.name(borrowers.ofRow(row)))
                .toList();
    }

    @Test
    void rowsWithOneNameAreOneBorrowerAndBlanksStandAlone() {
        assertThat(names("a,X", "b,", "c,X", "d,", "e,x")).containsExactly("0 X", "1 b", "0 X", "2 d", "3 x");
    }

    @Test
    void aBlankNeverJoinsThroughItsRowNumber() {
        assertThat(names("1,3", "2,1", "3,")).containsExactly("0 3", "1 1", "2 3 (no obligor)");
    }

    @Test
    void aRowJoinsALoanByGivingItsId() {
        assertThat(names("bond,Acme", "Acme,")).containsExactly("0 Acme", "0 Acme");
    }
}
