package org.tailshare.estimators.conditional;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.estimators.cohorts.Obligors;
import org.tailshare.numerics.Lattices;

/** Which obligors go on a lattice of what unit, and which are carried beside it. */
final class LatticePlan {
    private static final double MOST_CHOSEN_POINTS = 1 << 17;
    private static final double MOST_OUTCOMES = 1 << 21;
    private static final double MOST_STATES = 4096;
    private static final int MOST_CARRIED = 12;
    /** A name is carried beside a rounded lattice if it would take this share of the points, or more. */
    private static final double DOMINANT = 0.3;

    final double unit;
    final int[] convolved;
    final int[] carried;

    LatticePlan(double unit, int[] convolved, int[] carried) {
        this.unit = unit;
        this.convolved = convolved;
        this.carried = carried;
    }

    /** Returns the cheapest plan that rounds nothing. The largest obligors are tried beside it, and the least numerous. */
    static Optional<LatticePlan> exact(Obligors obligors) {
        return Stream.of(
                        obligors.highest(MOST_CARRIED, obligors::size),
                        obligors.highest(MOST_CARRIED, obligor -> 1 / obligors.count[obligor]))
                .flatMap(order -> IntStream.rangeClosed(0, order.length).mapToObj(some -> Arrays.copyOf(order, some)))
                .filter(carried -> OffLatticeNames.states(obligors, carried) <= MOST_STATES)
                .flatMap(carried -> {
                    int[] others = obligors.others(carried);
                    double points =
                            Math.min(MOST_CHOSEN_POINTS, MOST_OUTCOMES / OffLatticeNames.states(obligors, carried));
                    return commonUnit(obligors, others, width(obligors, others) / points).stream()
                            .mapToObj(unit -> new LatticePlan(unit, others, carried));
                })
                .min(Comparator.comparingDouble(plan -> plan.cost(obligors)));
    }

    /** Returns the names that would leave the rest of the book few points of a rounded lattice. */
    static int[] dominant(Obligors obligors) {
        int[] order = obligors.highest(
                obligors.moving().isPresent() ? 0 : 6, obligors::size); // A carried loss must be fixed.
        for (int some = order.length; some > 0; some--) {
            int[] names = Arrays.copyOf(order, some);
            if (OffLatticeNames.states(obligors, names) <= 64
                    && obligors.size(order[some - 1]) > DOMINANT * width(obligors, obligors.others(names))) {
                return names;
            }
        }
        return new int[0];
    }

    /** Returns this plan for some of the obligors of the book that it was made for. */
    LatticePlan restrictedTo(Obligors whole, Obligors some) {
        int[] kept = IntStream.range(0, some.size())
                .filter(obligor ->
                        Arrays.stream(carried).anyMatch(name -> name == whole.of(some.position(some.start(obligor)))))
                .toArray();
        return new LatticePlan(unit, some.others(kept), kept);
    }

    /** Returns about how many multiplications one node takes. A conditional law spans 16 of its deviations. */
    double cost(Obligors obligors) {
        double cost = 0;
        double span = 0;
        double variance = 0;
        double window = 1;
        for (int obligor : Arrays.stream(convolved)
                .boxed()
                .sorted(Comparator.comparingDouble(name -> obligors.size(name)))
                .toList()) {
            double count = obligors.count[obligor];
            double units = obligors.size(obligor) / unit;
            cost += (obligors.events == 1 ? 1 + Math.min(count, 6 * Math.sqrt(count)) : (obligors.events + 1) * count)
                    * ((obligors.events == 1 ? window : window + Math.min(count, 3 * Math.sqrt(count)) * units) + 100);
            span += count * units;
            variance += count * units * units / 8;
            window = 1 + Math.min(span, 16 * Math.sqrt(variance));
        }
        return cost + (4 + 2 * OffLatticeNames.states(obligors, carried)) * (window + 20);
    }

    /** A sub-portfolio may split an obligor, so the unit must divide each position's loss, not only their sum. */
    static OptionalDouble commonUnit(Obligors obligors, int[] some, double smallest) {
        DoubleStream.Builder losses = DoubleStream.builder();
        for (int obligor : some) {
            for (int at = obligors.start(obligor); at < obligors.start(obligor + 1); at++) {
                for (int event = 0; event < obligors.events; event++) {
                    losses.add(obligors.model.loss(obligors.position(at), event) / obligors.count[obligor]);
                }
            }
        }
        return Lattices.commonUnit(losses.build().toArray(), smallest);
    }

    /** Returns the least and the greatest loss of some obligors, with room for random severities. */
    static double[] range(Obligors obligors, int[] some) {
        double[] range = new double[2];
        for (int obligor : some) {
            double members = obligors.isGranular(obligor) ? 1 : obligors.count[obligor];
            double room = Math.copySign(
                    SaddlepointDensity.SEVERITY_REACH * Math.sqrt(obligors.lossVariance[obligor]),
                    obligors.loss[0][obligor]);
            double least = 0;
            double most = 0;
            for (int event = 0; event < obligors.events; event++) {
                least = Math.min(least, obligors.loss[event][obligor] + (event == 0 ? room : 0));
                most = Math.max(most, obligors.loss[event][obligor] + (event == 0 ? room : 0));
            }
            range[0] += members * least;
            range[1] += members * most;
        }
        return range;
    }

    /** Returns the length of that range, which is never so small that a unit made from it underflows. */
    static double width(Obligors obligors, int[] some) {
        double[] range = range(obligors, some);
        return Math.max(range[1] - range[0], 1e-200);
    }
}
