package org.tailshare.estimators.conditional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.tailshare.api.ExactLoss;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.estimators.OneFactorBook;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.estimators.measures.ExpectedShortfall;

class OffLatticeNamesTest {
    @Property(seed = "1", tries = 25)
    void namesBesideTheLatticeGiveWhatEnumerationGives(
            @ForAll @DoubleRange(min = 0.01, max = 1e6) double size,
            @ForAll @DoubleRange(min = 0, max = 0.99) double rho) {
        OneFactorBook book = new OneFactorBook(
                new OneFactorBook.Row(5, 2, 0.05, 0.2),
                new OneFactorBook.Row(3, -1, 0.02, 0.3),
                new OneFactorBook.Row(1, size * Math.PI, 0.004, rho),
                new OneFactorBook.Row(2, Math.E, 0.01, 0.1));
        Obligors obligors = new Obligors(book, 4);
        FactorNodes nodes = new FactorQuadrature(book.factors(), obligors)
                .verified(1e5)
                .orElseThrow()
                .nodes();
        ExactLoss.Solution carried = new LatticeSolution(
                obligors, new LatticePlan(1, new int[] {0, 1}, new int[] {2, 3}), nodes, Workers.SEQUENTIAL);
        ExactLoss.Solution enumerated = new OutcomeEnumeration(obligors, nodes, Workers.SEQUENTIAL);
        Weighting shortfall =
                OneFactorBook.measures(new ExpectedShortfall(), 0.995).get(0).measure();
        Function<ExactLoss.Solution, double[]> parts =
                solution -> solution.contributions(new double[][] {shortfall.weights(solution.distribution())})[0];
        assertThat(parts.apply(carried)).containsExactly(parts.apply(enumerated), within(1e-9 * (1 + size)));
        assertThat(carried.distribution().mean())
                .isCloseTo(0.5 - 0.06 + 0.004 * size * Math.PI + 0.02 * Math.E, withinPercentage(1e-4));
    }
}
