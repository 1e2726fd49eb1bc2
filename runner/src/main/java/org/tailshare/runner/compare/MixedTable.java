package org.tailshare.runner.compare;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.tailshare.api.Table;

/** Some loans of two jobs, with each column taken from one of them. A loan that only the other has keeps its own cells. */
final class MixedTable implements Table {
    private final List<ComparedJob> jobs;
    private final Function<String, ComparedJob> sourceOf;
    private final Set<String> read;
    private final int[] loans;

    /** Takes the columns that it may have, beside the id. */
    MixedTable(List<ComparedJob> jobs, Set<String> read, Function<String, ComparedJob> sourceOf, int[] loans) {
        this.read = read;
        this.jobs = jobs;
        this.sourceOf = sourceOf;
        this.loans = loans;
    }

    private ComparedJob other(ComparedJob job) {
        return jobs.get(1 - jobs.indexOf(job));
    }

    @Override
    public String name() {
        return sourceOf.apply("id").table().name();
    }

    @Override
    public List<String> columns() {
        return jobs.stream()
                .flatMap(job -> job.table().columns().stream()
                        .filter(column -> has(column) && sourceOf.apply(column).equals(job)))
                .toList();
    }

    @Override
    public boolean has(String column) {
        return (column.equalsIgnoreCase("id") || read.contains(column))
                && sourceOf.apply(column).table().has(column);
    }

    @Override
    public int rows() {
        return loans.length;
    }

    /** Returns whether some rows need the other job's cells, and it has them. */
    private boolean borrows(ComparedJob source, String column) {
        return other(source).table().has(column) && !Arrays.stream(loans).allMatch(source::holds);
    }

    @Override
    public List<String> text(String column) {
        ComparedJob source = sourceOf.apply(column);
        ComparedJob other = other(source);
        List<String> own = source.table().text(column);
        List<String> others = borrows(source, column)
                ? other.table().text(column)
                : Collections.nCopies(other.table().rows(), "");
        return Arrays.stream(loans)
                .mapToObj(loan -> source.holds(loan) ? own.get(source.rowOf[loan]) : others.get(other.rowOf[loan]))
                .toList();
    }

    @Override
    public double[] numbers(String column) {
        ComparedJob source = sourceOf.apply(column);
        ComparedJob other = other(source);
        double[] own = source.table().numbers(column);
        double[] others = borrows(source, column) ? other.table().numbers(column) : new double[0];
        return Arrays.stream(loans)
                .mapToDouble(loan -> source.holds(loan)
                        ? own[source.rowOf[loan]]
                        : others.length == 0 ? Double.NaN : others[other.rowOf[loan]])
                .toArray();
    }

    @Override
    public String place(int row, String column) {
        ComparedJob source = sourceOf.apply(column);
        ComparedJob job = row == HEADER || source.holds(loans[row]) ? source : other(source);
        return job.table()
                .place(
                        row == HEADER ? HEADER : job.rowOf[loans[row]],
                        job.table().has(column) ? column : "");
    }
}
