package org.tailshare.decompositions.factors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tailshare.api.Contribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.decompositions.Grouping;
import org.tailshare.numerics.Numbering;

/**
 * The table of groups against drivers, with both margins. Each entry is a part of its own, so that each has its own
 * standard error. Without groups, only the margin by driver is left.
 */
final class DriverTable {
    static final String EXPECTED_LOSS = "(expected loss)";
    static final String IDIOSYNCRATIC = "(idiosyncratic)";
    static final String RESIDUAL = "(residual)";
    static final String START = "(start)";
    static final String NO_FACTOR = "(no factor)";
    static final Set<String> OWN_ROWS = Set.of(EXPECTED_LOSS, IDIOSYNCRATIC, RESIDUAL, START, NO_FACTOR);

    private static final int WHOLE = -1;

    private record Key(int group, String driver) {}

    private final Grouping grouping;
    private final boolean grouped;
    private final Numbering<Key> entries = new Numbering<>();
    private final Numbering<String> drivers = new Numbering<>();
    /** For each innermost group, where its own loss goes. */
    private final int[][] ownLoss;

    /** Starts a table with these drivers, in this order, in which the groups' losses start out as idiosyncratic. */
    DriverTable(Grouping grouping, List<String> order) {
        this(grouping, order, IDIOSYNCRATIC);
    }

    /** Starts a table in which what no driver explains has another name. */
    DriverTable(Grouping grouping, List<String> order, String rest) {
        this.grouping = grouping;
        grouped = !grouping.name(0).isEmpty();
        order.forEach(drivers::add);
        drivers.add(rest);
        drivers.add("");
        ownLoss = new int[grouping.size()][];
        for (int group = 0; group < ownLoss.length; group++) {
            int[] margin = grouped ? chain(group, "").toArray() : new int[0];
            ownLoss[group] = IntStream.concat(Arrays.stream(targets(group, rest)), Arrays.stream(margin))
                    .toArray();
        }
    }

    /** Returns the entries that an amount for one innermost group and driver counts in. Call it while preparing. */
    int[] targets(int group, String driver) {
        drivers.add(driver);
        return IntStream.concat(
                        grouped ? chain(group, driver) : IntStream.empty(),
                        IntStream.of(entries.add(new Key(WHOLE, driver))))
                .toArray();
    }

    private IntStream chain(int group, String driver) {
        return IntStream.iterate(group, node -> node != WHOLE, grouping::parent)
                .map(node -> entries.add(new Key(node, driver)));
    }

    static void add(int[] targets, double amount, double[] sums) {
        for (int target : targets) {
            sums[target] += amount;
        }
    }

    int size() {
        return entries.values().size();
    }

    /** Returns what the table needs beside the given needs of its drivers. */
    Set<Need> needs(Set<Need> ofDrivers) {
        Set<Need> needs = EnumSet.copyOf(ofDrivers);
        if (grouped) {
            needs.add(Need.POSITIONS);
        }
        return needs;
    }

    void addTotal(double risk, double[] sums) {
        if (!grouped) {
            add(ownLoss[0], risk, sums);
        }
    }

    void addPositions(double[] contributions, double[] sums) {
        for (int position = 0; position < contributions.length; position++) {
            add(ownLoss[grouping.leaf(position)], contributions[position], sums);
        }
    }

    List<Contribution> rows(Figure[][] figures) {
        int[] rank = new int[grouping.size() + 1];
        int[] order = grouping.inTreeOrder();
        for (int place = 0; place < order.length; place++) {
            rank[order[place] + 1] = place + 1;
        }
        List<Key> keys = entries.values().stream()
                .sorted(Comparator.<Key>comparingInt(key -> rank[key.group() + 1])
                        .thenComparingInt(key -> drivers.find(key.driver())))
                .toList();
        List<Contribution> rows = new ArrayList<>();
        for (int measure = 0; measure < figures.length; measure++) {
            for (Key key : keys) {
                boolean whole = key.group() == WHOLE;
                boolean subtotal = whole ? grouped : key.driver().isEmpty() || grouping.isSubtotal(key.group());
                rows.add(Contribution.of(
                                measure,
                                whole ? "" : grouping.name(key.group()),
                                key.driver(),
                                figures[measure][entries.find(key)])
                        .withSubtotal(subtotal));
            }
        }
        return rows;
    }
}
