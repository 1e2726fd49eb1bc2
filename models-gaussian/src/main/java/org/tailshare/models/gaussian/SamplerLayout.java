package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.numerics.Buckets;

/** The obligors of a book, laid out in the order in which {@link LatentSampler} draws them. */
final class SamplerLayout {
    /** Obligors of one cohort that are drawn from their exact probabilities. */
    static final class Group {
        final Cohort cohort;
        final int[] singles;
        final int[] pools;
        final int[] granular;

        Group(Cohort cohort, int[] singles, int[] pools, int[] granular) {
            this.cohort = cohort;
            this.singles = singles;
            this.pools = pools;
            this.granular = granular;
        }
    }

    /** The positions of each obligor. */
    final Buckets positions;

    final Group[] groups;
    /** Single obligors that can only default, which are nearly all of a typical book. */
    final BandedDefaultSampler bands;

    final SingleObligorLosses bandLosses;
    final DefaultSpans spans;

    /** Single obligors that can migrate. */
    final RatingMoves moves;

    final SingleObligorLosses moveLosses;

    SamplerLayout(LatentBook book) {
        positions = new Buckets(book.obligor);
        int[] cohortOf = new int[positions.size()];
        double[] countOf = new double[positions.size()];
        for (int position = 0; position < book.positions(); position++) {
            cohortOf[book.obligor[position]] = book.cohort[position];
            countOf[book.obligor[position]] = book.count[position];
        }
        IntPredicate banded = obligor -> countOf[obligor] == 1
                && book.exposures.onlyDefaults()
                && Double.isFinite(book.cohorts.get(cohortOf[obligor]).cuts[book.exposures.events() - 1]);
        int[] inBands = IntStream.range(0, cohortOf.length).filter(banded).toArray();
        bands = new BandedDefaultSampler(book.link, book.cohorts, inBands, cohortOf);
        bandLosses = new SingleObligorLosses(book, positions, bands.obligors);
        spans = new DefaultSpans(
                book.exposures.defaultStates,
                Arrays.stream(bands.obligors, 0, book.exposures.defaultStates == 1 ? 0 : bands.obligors.length)
                        .mapToObj(obligor -> book.cohorts.get(cohortOf[obligor]))
                        .toList());
        IntPredicate migrating = obligor -> countOf[obligor] == 1 && !book.exposures.onlyDefaults();
        moves = new RatingMoves(
                book.link,
                book.cohorts,
                IntStream.range(0, cohortOf.length).filter(migrating).toArray(),
                cohortOf);
        moveLosses = new SingleObligorLosses(book, positions, moves.obligors);
        groups = IntStream.range(0, cohortOf.length)
                .filter(banded.or(migrating).negate())
                .boxed()
                .collect(Collectors.groupingBy(obligor -> cohortOf[obligor], TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(members -> new Group(
                        book.cohorts.get(members.getKey()),
                        those(members.getValue(), countOf, count -> count == 1),
                        those(members.getValue(), countOf, count -> count > 1 && Double.isFinite(count)),
                        those(members.getValue(), countOf, Double::isInfinite)))
                .toArray(Group[]::new);
    }

    private static int[] those(List<Integer> obligors, double[] countOf, DoublePredicate count) {
        return obligors.stream()
                .mapToInt(obligor -> obligor)
                .filter(obligor -> count.test(countOf[obligor]))
                .toArray();
    }
}
