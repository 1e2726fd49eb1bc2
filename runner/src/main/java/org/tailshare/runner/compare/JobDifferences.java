package org.tailshare.runner.compare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What differs between two jobs, and the mixed books between them. */
final class JobDifferences {
    final ComparedJob before;
    final ComparedJob after;
    final Set<Cause> causes = EnumSet.noneOf(Cause.class);

    /** For each cause among the data, the loans of both jobs whose rows it changed. */
    private final Map<Cause, BitSet> changedLoans = new EnumMap<>(Cause.class);

    /** A mixed book has no other column, lest one job's model read what only the other's tape has, and neither job used. */
    private final Set<String> read = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    JobDifferences(ComparedJob before, ComparedJob after) {
        this.before = before;
        this.after = after;
        int[] shared = Arrays.stream(before.loans()).filter(after::holds).toArray();
        Stream.of(before, after).flatMap(ComparedJob::read).forEach(read::add);
        read.remove("id");
        for (String column : read) {
            BitSet changed = changedLoans.computeIfAbsent(causeOf(column), any -> new BitSet());
            Arrays.stream(shared).filter(differs(column)).forEach(changed::set);
        }
        changedLoans.values().removeIf(BitSet::isEmpty);
        causes.addAll(changedLoans.keySet());
        if (shared.length < before.table().rows()) {
            causes.add(Cause.REPAID);
        }
        if (shared.length < after.table().rows()) {
            causes.add(Cause.NEW_BUSINESS);
        }
        if (!before.model.equals(after.model)) {
            causes.add(Cause.MODEL);
        }
    }

    private Cause causeOf(String column) {
        return Cause.ofColumn(
                column,
                Stream.of(before, after).anyMatch(job -> job.plan.spec().tape().isAmount(column)));
    }

    /** Numbers may be written in any way, but 01 and 1 are different names. */
    private IntPredicate differs(String column) {
        if (!before.table().has(column) || !after.table().has(column)) {
            return any -> true;
        }
        double[] old = before.table().numbers(column);
        double[] now = after.table().numbers(column);
        List<String> oldText = before.table().text(column);
        List<String> nowText = after.table().text(column);
        boolean numeric = before.declaresNumbers(column) || after.declaresNumbers(column);
        return loan -> {
            int first = before.rowOf[loan];
            int second = after.rowOf[loan];
            return Double.compare(old[first] + 0.0, now[second] + 0.0) != 0
                    || ((!numeric || Double.isNaN(old[first]))
                            && !oldText.get(first).equals(nowText.get(second)));
        };
    }

    /** Returns the causes that changed one loan's row. */
    Set<Cause> ofLoan(int loan) {
        if (before.holds(loan) != after.holds(loan)) {
            return Set.of(before.holds(loan) ? Cause.REPAID : Cause.NEW_BUSINESS);
        }
        return changedLoans.entrySet().stream()
                .filter(entry -> entry.getValue().get(loan))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** Returns the book in which some of the causes have happened, and the others not yet. */
    Book mixed(Set<Cause> happened) {
        List<ComparedJob> jobs = Stream.of(before, after)
                .sorted(Comparator.comparingInt(job -> job.fingerprint))
                .toList();
        ComparedJob ofModel =
                !causes.contains(Cause.MODEL) ? jobs.get(0) : happened.contains(Cause.MODEL) ? after : before;
        Function<Cause, ComparedJob> sourceOf =
                cause -> !causes.contains(cause) ? ofModel : happened.contains(cause) ? after : before;
        int[] loans = IntStream.range(0, before.rowOf.length)
                .filter(loan -> before.holds(loan)
                        ? after.holds(loan) || !happened.contains(Cause.REPAID)
                        : after.holds(loan) && happened.contains(Cause.NEW_BUSINESS))
                .toArray();
        int rank = Objects.hash(
                Arrays.hashCode(loans),
                EnumSet.range(Cause.EXPOSURE, Cause.MODEL).stream()
                        .map(cause -> sourceOf.apply(cause).fingerprint)
                        .toList());
        return new Book(
                "the book between " + before.name + " and " + after.name + " after " + Cause.label(happened),
                ofModel.plan.spec(),
                new MixedTable(jobs, read, column -> sourceOf.apply(causeOf(column)), loans),
                loans,
                rank);
    }
}
