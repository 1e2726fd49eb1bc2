package org.tailshare.estimators.sampling.scenarios;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.units.KeyedBook;

/** A book's obligors in units: each stands alone, unless a rule links it to others. Given the factors, units are independent. */
public final class LinkedUnits {
    private final KeyedBook book;
    private final int[] unitOf;
    private final Buckets members;

    public LinkedUnits(KeyedBook book) {
        this.book = book;
        int[] parents = IntStream.range(0, book.obligors()).toArray();
        for (int position = 0; position < book.book.positions() && book.hasRules(); position++) {
            int[] read = obligorsBeneath(position);
            for (int obligor : read) {
                int own = top(parents, obligor);
                int other = top(parents, read[0]);
                parents[Math.max(own, other)] = Math.min(own, other);
            }
        }
        unitOf = new int[parents.length];
        for (int obligor = 0, units = 0; obligor < parents.length; obligor++) {
            int top = top(parents, obligor);
            unitOf[obligor] = top == obligor ? units++ : unitOf[top];
        }
        members = new Buckets(unitOf);
    }

    private static int top(int[] parents, int obligor) {
        int top = obligor;
        while (parents[top] != top) {
            parents[top] = parents[parents[top]];
            top = parents[top];
        }
        return top;
    }

    private int[] obligorsBeneath(int position) {
        return Arrays.stream(book.book.sources(position))
                .map(book::obligorOf)
                .filter(obligor -> obligor >= 0)
                .toArray();
    }

    public int size() {
        return members.size();
    }

    public int[] obligors(int unit) {
        return members.items(unit);
    }

    /** Returns a position's unit, or −1 if it rests on no obligor. */
    public int ofPosition(int position) {
        int[] read = obligorsBeneath(position);
        return read.length == 0 ? -1 : unitOf[read[0]];
    }
}
