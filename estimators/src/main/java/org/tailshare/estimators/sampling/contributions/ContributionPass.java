package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tailshare.api.Parts;
import org.tailshare.api.Workers;
import org.tailshare.estimators.common.PartSums;
import org.tailshare.estimators.sampling.distribution.Replay;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Numbering;
import org.tailshare.numerics.units.KeyedBook;

/** The second pass: the contributions of some parts of a book under the weights of a sample. Never changed. */
public final class ContributionPass {
    /**
     * A book, and how it was drawn.
     *
     * @param twisted its obligors that the proposal twists
     * @param integrates whether the obligors' own outcomes are integrated out
     */
    public record Subject(Impacts impacts, IntPredicate twisted, boolean integrates, long seed) {
        /** Returns a book as it is drawn in a generator's scenarios. */
        public static Subject of(Impacts impacts, ScenarioGenerator generator, boolean integrates) {
            return new Subject(
                    impacts,
                    obligor -> generator.isTwisted(impacts.book.key(obligor)),
                    integrates,
                    generator.randomness.seed());
        }
    }

    final KeyedBook book;
    final Impacts impacts;
    final PassRows rows;
    final Foci foci;
    final Price price;

    /** By position. An obligor's positions in one group are taken out of the loss together. */
    final int[] groups;

    final Subject subject;
    final WeightedMeans means;

    /** By position, for a secant's price. */
    private final int[] cells;

    /** Prepares a pass. Euler's price may go without groups. A position in the group −1 is not wanted. */
    public ContributionPass(Subject subject, PassRows rows, Price price, int[] groups) {
        this.subject = subject;
        this.rows = rows;
        this.price = price;
        this.groups = groups;
        impacts = subject.impacts;
        book = impacts.book;
        foci = new Foci(impacts, subject.twisted, integrates(), price, rows);
        means = new WeightedMeans(book, foci.averaged);
        cells = price == Price.EULER ? new int[0] : cells();
    }

    /** Returns whether any obligor's own outcome is integrated out. */
    public boolean integrates() {
        return subject.integrates && !book.isSampled();
    }

    boolean isTwisted(int obligor) {
        return obligor >= 0 && subject.twisted.test(obligor);
    }

    /** Returns a number that a position shares with those whose losses are priced as one, or −1 if it always has Euler's price. */
    public int cell(int position) {
        return cells[position];
    }

    /** Returns whether a position's loss is priced whole, even if it is a pool's. */
    boolean isWhole(int position) {
        return book.book.hasRule(position) || Arrays.binarySearch(foci.asDrawn, position) >= 0;
    }

    private int[] cells() {
        int[] numbers = foci.numbers();
        Numbering<Long> distinct = new Numbering<>();
        return IntStream.range(0, numbers.length)
                .map(position -> {
                    int obligor = book.obligorOf(book.book.root(position));
                    return isWhole(position) || obligor < 0 || book.count(obligor) == 1
                            ? distinct.add((long) numbers[position] << 32 | Integer.toUnsignedLong(groups[position]))
                            : -1;
                })
                .toArray();
    }

    /**
     * Splits the risks among some parts.
     *
     * @param addsUp whether the book is the one whose risks those are, so that its contributions must add up to them
     * @param known needed if a measure has a body weight
     */
    public Split split(Replay sample, List<Parts> parts, boolean addsUp, Optional<KnownMeans> known, Workers workers) {
        return split(sample, parts, addsUp, known, Optional.empty(), workers);
    }

    /** Does the same, and takes what it can from a split of the same parts in the sample's first scenarios. */
    public Split split(
            Replay sample,
            List<Parts> parts,
            boolean addsUp,
            Optional<KnownMeans> known,
            Optional<Split> before,
            Workers workers) {
        Optional<EarlierPass> earlier = before.flatMap(split -> split.asEarlier(rows));
        boolean anyPositions = new PartSums(parts, 0).wantsPositions();
        Optional<KnownMeans> used = known.filter(
                any -> anyPositions && rows.risks.measures.stream().anyMatch(measure -> measure.bodyWeight() != 0));
        double[] expectedLosses = used.map(KnownMeans::byPosition).orElse(new double[0]);
        BatchSums layout = new BatchSums(this, sample.schedule(), parts, addsUp);
        double[] merged = workers.fold(
                "Splitting the risk",
                sample.schedule().tasks(),
                task -> new PassTask(this, sample, parts, task).run(layout, used, earlier),
                layout::merge);
        earlier.ifPresent(pass -> layout.add(pass, merged));
        return new Split(this, layout, merged, parts, expectedLosses);
    }
}
