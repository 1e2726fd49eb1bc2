package org.tailshare.decompositions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.tailshare.api.Borrowers;
import org.tailshare.api.Contribution;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Fault;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.Numbering;

/** Positions sorted into groups by the values of some columns. With several columns, the groups form a tree. */
public final class Grouping {
    /** The setting that names the columns. */
    public static final Parameter BY = Parameter.of(
                    "by",
                    Parameter.Type.NAMES,
                    "The column to group positions by, or a list of columns for a hierarchy.")
            .optional();

    private static final String SEPARATOR = " / ";
    private static final String BLANK = "(blank)";
    private static final int ROOT = -1;

    private final List<String> names;
    private final int[] parents;
    private final int[] leaves;
    private final BitSet inner = new BitSet();

    private Grouping(List<String> names, int[] parents, int[] leaves) {
        this.names = names;
        this.parents = parents;
        this.leaves = leaves;
        Arrays.stream(parents).filter(parent -> parent != ROOT).forEach(inner::set);
    }

    /** Returns the groups of {@code by}, or failing that one group for each position. */
    public static Grouping orPositions(Table portfolio, Settings settings, Diagnostics diagnostics) {
        if (settings.has(BY)) {
            return read(portfolio, settings, diagnostics);
        }
        int[] parents = new int[portfolio.rows()];
        Arrays.fill(parents, ROOT);
        return new Grouping(
                portfolio.text("id"),
                parents,
                IntStream.range(0, parents.length).toArray());
    }

    /** Returns the groups of {@code by}, or failing that one nameless group of all positions. */
    public static Grouping orWhole(Table portfolio, Settings settings, Diagnostics diagnostics) {
        return settings.has(BY) ? read(portfolio, settings, diagnostics) : whole(portfolio.rows());
    }

    /** Returns one nameless group of all positions. */
    public static Grouping whole(int positions) {
        return new Grouping(List.of(""), new int[] {ROOT}, new int[positions]);
    }

    private static Grouping read(Table portfolio, Settings settings, Diagnostics diagnostics) {
        List<String> columns = settings.names(BY);
        InputException.throwIfAny(columns.stream()
                .filter(column -> !portfolio.has(column))
                .map(column -> Fault.unknown(settings.place(BY), "column", column, portfolio.columns()))
                .toList());
        Numbering<String> paths = new Numbering<>();
        List<Integer> parentOf = new ArrayList<>();
        int[] nodes = new int[portfolio.rows()];
        Arrays.fill(nodes, ROOT);
        for (String column : columns) {
            List<String> cells = cells(portfolio, column, diagnostics);
            for (int row = 0; row < nodes.length; row++) {
                int parent = nodes[row];
                String path = parent == ROOT ? cells.get(row) : paths.values().get(parent) + SEPARATOR + cells.get(row);
                nodes[row] = paths.add(path);
                if (nodes[row] == parentOf.size()) {
                    parentOf.add(parent);
                } else if (parentOf.get(nodes[row]) != parent) {
                    throw new InputException(
                            portfolio.place(row, column),
                            "two different groups would both be called '" + path + "'. Remove '" + SEPARATOR
                                    + "' from one of the names.");
                }
            }
        }
        return new Grouping(
                paths.values(), parentOf.stream().mapToInt(parent -> parent).toArray(), nodes);
    }

    /** Ids and obligors are exact; in any other column, spellings that differ only in case are one group. */
    private static List<String> cells(Table portfolio, String column, Diagnostics diagnostics) {
        List<String> cells = portfolio.text(column);
        if (column.equalsIgnoreCase("id")) {
            return cells;
        }
        if (column.equalsIgnoreCase("obligor")) {
            Borrowers borrowers = Borrowers.of(portfolio);
            return IntStream.range(0, cells.size())
                    .mapToObj(row -> borrowers.name(borrowers.ofRow(row)))
                    .toList();
        }
        boolean anyBlank = cells.contains("");
        Numbering<String> spellings = Numbering.ignoringCase();
        Map<String, String> firstSpelling = new HashMap<>();
        List<String> named = cells.stream()
                .map(cell -> firstSpelling.computeIfAbsent(
                        cell,
                        text -> spellings
                                .values()
                                .get(spellings.add(
                                        text.isEmpty()
                                                ? BLANK
                                                : anyBlank && text.equalsIgnoreCase(BLANK) ? '"' + text + '"' : text))))
                .toList();
        if (firstSpelling.size() > spellings.values().size()) {
            diagnostics.note("In the column " + column + ", names that differ only in case count as one group.");
        }
        return named;
    }

    /** Returns the number of groups at all levels. A group's number is above its parent's. */
    public int size() {
        return parents.length;
    }

    /** Returns a group's name, which in a hierarchy is its whole path. */
    public String name(int group) {
        return names.get(group);
    }

    /** Returns whether a group is split further. */
    public boolean isSubtotal(int group) {
        return inner.get(group);
    }

    /** Returns the number of positions. */
    public int positions() {
        return leaves.length;
    }

    /** Returns the innermost group of a position. */
    public int leaf(int position) {
        return leaves[position];
    }

    /** Returns the group around a group, or −1 at the top. */
    public int parent(int group) {
        return parents[group];
    }

    /** Passes on the positions of each innermost group, with its number. */
    public void forEachLeaf(ObjIntConsumer<int[]> action) {
        Buckets members = new Buckets(leaves);
        IntStream.range(0, size())
                .filter(group -> !isSubtotal(group))
                .forEach(group -> action.accept(members.items(group), group));
    }

    /** Adds each position's amount to all the groups that hold it. */
    public void addUp(double[] amounts, double[] sums) {
        for (int position = 0; position < leaves.length; position++) {
            for (int group = leaves[position]; group != ROOT; group = parents[group]) {
                sums[group] += amounts[position];
            }
        }
    }

    /** Returns [measure][group], asking for each level of the hierarchy in turn, given each position's group in it. */
    public Figure[][] byLevel(Function<int[], Figure[][]> figuresOfLevel) {
        Figure[][] all = new Figure[0][];
        for (int[] level = leaves;
                level[0] != ROOT;
                level = Arrays.stream(level).map(this::parent).toArray()) {
            all = fill(all, level, figuresOfLevel);
        }
        return all;
    }

    /** Returns [measure][group], asking for the innermost groups and adding them up for the others. */
    public Figure[][] byLeaves(Function<int[], Figure[][]> figuresOfLeaves) {
        Figure[][] all = fill(new Figure[0][], leaves, figuresOfLeaves);
        for (Figure[] figures : all) {
            for (int group = size() - 1; group >= 0; group--) {
                int parent = parents[group];
                if (parent != ROOT) {
                    figures[parent] = figures[parent] == null
                            ? figures[group]
                            : figures[parent].combine(figures[group], Double::sum);
                }
            }
        }
        return all;
    }

    private Figure[][] fill(Figure[][] known, int[] level, Function<int[], Figure[][]> figuresOfLevel) {
        Numbering<Integer> groups = new Numbering<>();
        Figure[][] found =
                figuresOfLevel.apply(Arrays.stream(level).map(groups::add).toArray());
        Figure[][] all = known.length == 0 ? new Figure[found.length][size()] : known;
        for (int measure = 0; measure < found.length; measure++) {
            for (int number = 0; number < found[measure].length; number++) {
                all[measure][groups.values().get(number)] = found[measure][number];
            }
        }
        return all;
    }

    /** Returns the rows for figures given as [measure][group], with each group followed by those inside it. */
    public List<Contribution> rows(Figure[][] figures) {
        int[] order = inTreeOrder();
        List<Contribution> rows = new ArrayList<>(figures.length * order.length);
        for (int measure = 0; measure < figures.length; measure++) {
            for (int group : order) {
                rows.add(Contribution.of(measure, name(group), "", figures[measure][group])
                        .withSubtotal(isSubtotal(group)));
            }
        }
        return rows;
    }

    /** Returns all groups, each followed by those inside it. */
    public int[] inTreeOrder() {
        if (inner.isEmpty()) {
            return IntStream.range(0, size()).toArray();
        }
        IntStream.Builder order = IntStream.builder();
        visit(ROOT, new Buckets(Arrays.stream(parents).map(parent -> parent + 1).toArray()), order);
        return order.build().toArray();
    }

    private void visit(int group, Buckets children, IntStream.Builder order) {
        if (group == ROOT || isSubtotal(group)) {
            for (int child : children.items(group + 1)) {
                order.add(child);
                visit(child, children, order);
            }
        }
    }
}
