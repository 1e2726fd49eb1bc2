package org.tailshare.api;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws a {@link Book} from its models' own samplers, and then applies its rules and scales. */
final class BookSampler implements Sampler {
    private final Book book;

    /** The segments that have roots, with their samplers, and for each row its root or −1. */
    private final Segment[] segments;

    private final Sampler[] samplers;
    private final int[][] rootOf;

    /** By root, the position that shows it, or −1. */
    private final int[] positionOf;

    private final WrappedLosses.@Nullable Scenario scenario;

    /** Whether the one model's rows are the positions, unchanged. */
    private final boolean isModel;

    private final Losses drawn = new Losses();
    private final Losses ofRoots = new Losses();

    BookSampler(Book book) {
        this.book = book;
        int[][] roots = new int[book.segments().size()][0];
        for (int root = 0; root < book.roots(); root++) {
            int segment = book.segment(root);
            if (roots[segment].length == 0) {
                roots[segment] = new int[book.segments().get(segment).model().positions()];
                Arrays.fill(roots[segment], -1);
            }
            roots[segment][book.row(root)] = root;
        }
        int[] used = IntStream.range(0, roots.length)
                .filter(segment -> roots[segment].length > 0)
                .toArray();
        segments = Arrays.stream(used).mapToObj(book.segments()::get).toArray(Segment[]::new);
        samplers = Arrays.stream(segments).map(own -> own.model().sampler()).toArray(Sampler[]::new);
        rootOf = Arrays.stream(used).mapToObj(segment -> roots[segment]).toArray(int[][]::new);
        scenario = book.rules.isEmpty() ? null : book.scenario();
        positionOf = new int[book.roots()];
        Arrays.fill(positionOf, -1);
        boolean same = scenario == null && used.length == 1 && rootOf[0].length == book.positions();
        for (int position = 0; position < book.positions() && scenario == null; position++) {
            positionOf[book.nodeOf[position]] = position;
            same &= book.row(book.nodeOf[position]) == position && book.scales[position] == 1;
        }
        isModel = same;
    }

    @Override
    public void draw(double[] factors, RandomGenerator random, Losses losses) {
        if (isModel) {
            samplers[0].draw(segments[0].map.point(factors), random, losses);
            return;
        }
        ofRoots.clear();
        for (int segment = 0; segment < segments.length; segment++) {
            drawn.clear();
            samplers[segment].draw(segments[segment].map.point(factors), random, drawn);
            for (int entry = 0; entry < drawn.size(); entry++) {
                int root = rootOf[segment][drawn.position(entry)];
                if (root >= 0 && scenario != null) {
                    ofRoots.strike(root, drawn.event(entry), drawn.amount(entry));
                } else if (root >= 0 && positionOf[root] >= 0) {
                    int position = positionOf[root];
                    losses.strike(position, drawn.event(entry), book.scales[position] * drawn.amount(entry));
                }
            }
        }
        if (scenario != null) {
            scenario.start(factors, random, ofRoots);
            scenario.addTo(losses);
        }
    }
}
