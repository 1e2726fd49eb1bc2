package org.tailshare.api;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What an {@link Estimator} found, and the means to split it. One thread uses it. Sampled figures that carry batches
 * must all carry the same ones, so that {@link Figure#combine} allows for their correlation.
 */
public interface Estimate {
    /** Returns the distribution of the portfolio's loss. */
    Distribution distribution();

    /** Returns the risk under each measure. */
    List<Figure> risks();

    /**
     * Returns, for each set of parts in turn, {@code [measure][part]}: the part's contribution E[X·w(L)].
     *
     * <p>Start each set's sums at zero. Always call {@link Parts#addTotal}; call {@link Parts#addPositions} if the set
     * needs {@link Need#POSITIONS}, and {@link Parts#addScenarios} if it needs {@link Need#PROJECTIONS} or {@link
     * Need#FACTORS}. The weight of a scenario there is its probability times w.
     */
    List<Figure[][]> split(List<Parts> parts);

    /**
     * Returns the measures that this estimates, or none if it does not say.
     *
     * @since 1.2
     */
    default List<Weighting> measures() {
        return List.of();
    }

    /** Returns the estimate of one other measure from the same scenarios or solution, if the method can give it. */
    default Optional<Estimate> withMeasure(Weighting measure) {
        return Optional.empty();
    }

    /**
     * Returns {@code [measure][coalition]}: the risk of each coalition of groups, held alone.
     *
     * @param groups the group of each position, numbered from 0 without gaps
     * @param coalitions the groups in each coalition
     */
    default Figure[][] standAlone(int[] groups, List<int[]> coalitions) {
        throw new UnsupportedOperationException("the estimator should have refused " + Need.SUB_PORTFOLIOS);
    }

    /** Returns {@code [measure][group]}: the portfolio's risk less its risk without the group. */
    default Figure[][] incremental(int[] groups) {
        int count = Arrays.stream(groups).max().orElseThrow() + 1;
        Figure[][] figures = standAlone(
                groups,
                new AbstractList<>() { // made on demand, since together they are quadratic
                    @Override
                    public int[] get(int left) {
                        return IntStream.range(0, count)
                                .filter(group -> group != left)
                                .toArray();
                    }

                    @Override
                    public int size() {
                        return count + 1;
                    }
                });
        return Arrays.stream(figures)
                .map(without -> Arrays.stream(without, 0, count)
                        .map(rest -> without[count].combine(rest, (all, part) -> all - part))
                        .toArray(Figure[]::new))
                .toArray(Figure[][]::new);
    }

    /** Returns {@code [measure][function]}: the risk of each function of the factors, taken as a loss of its own. */
    default Figure[][] risksOf(List<FactorFunction> functions) {
        throw new UnsupportedOperationException("the estimator should have refused " + Need.FACTOR_RISKS);
    }

    /** Returns the means to price candidates against this book. It is called once, on the last estimate. */
    default Quoter quoter() {
        throw new UnsupportedOperationException("the estimator should have refused " + Need.QUOTES);
    }

    /**
     * Looks at the finished tables, one for each decomposition, and returns a more precise estimate from which to
     * make them again if they are not yet precise enough. The last call is the time to report diagnostics.
     */
    default Optional<Estimate> refine(List<List<Contribution>> tables) {
        return Optional.empty();
    }
}
