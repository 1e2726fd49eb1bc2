package org.tailshare.estimators.sampling.comparisons;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.FactorFunction;
import org.tailshare.api.Factors;
import org.tailshare.api.Figure;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;
import org.tailshare.estimators.sampling.convergence.Run;
import org.tailshare.estimators.sampling.distribution.Sampled;
import org.tailshare.numerics.units.KeyedBook;

/** The risks of functions of the factors, each taken as a loss of its own. */
public final class FactorRisks {
    private FactorRisks() {}

    /** Returns [measure][function]. */
    public static Figure[][] of(Run run, SeparateRuns separate, List<FactorFunction> functions) {
        Factors factors = run.design.book.book.factors();
        IntFunction<KeyedBook> books = at -> KeyedBook.of(new FunctionModel(functions.get(at), factors));
        int pieces = Math.min(functions.size(), CommonRisks.MOST_PIECES);
        List<List<Sampled>> found = new CommonRisks(run, separate, false)
                .of(
                        functions.size(),
                        books,
                        any -> Optional.empty(),
                        IntStream.range(0, pieces)
                                .map(at -> (int) ((long) at * functions.size() / pieces))
                                .mapToObj(books),
                        scenarios -> at -> scenarios.column(block -> {
                            double[] values = new double[block.ratios.length];
                            functions.get(at).evaluate(block.factors, values);
                            return values;
                        }));
        return Sampled.figures(functions.size(), run.design.measures.size(), found::get);
    }

    /** A function as a model with one position. Only its projection on all factors is known, which is the one that aiming asks for. */
    private record FunctionModel(
            FactorFunction function, @Override Factors factors) implements BoundModel, Projections {
        @Override
        public int positions() {
            return 1;
        }

        @Override
        public Sampler sampler() {
            double[][] block = new double[factors.size()][1];
            double[] value = new double[1];
            return (point, random, losses) -> {
                for (int k = 0; k < block.length; k++) {
                    block[k][0] = point[k];
                }
                function.evaluate(block, value);
                losses.add(0, value[0]);
            };
        }

        @Override
        public BitSet support(int position) {
            BitSet all = new BitSet();
            all.set(0, factors.size());
            return all;
        }

        @Override
        public Function<BitSet, FactorFunction> project(int[] positions) {
            return given -> {
                if (given.cardinality() < factors.size()) {
                    throw new UnsupportedOperationException("the function is known only given every factor");
                }
                return function;
            };
        }
    }
}
