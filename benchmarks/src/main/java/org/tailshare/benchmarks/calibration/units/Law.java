package org.tailshare.benchmarks.calibration.units;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;

/** The law of a loss L on the whole numbers, and for the loss X of each desk that is followed, E[X; L = k]. Immutable. */
final class Law {
    static final Law ZERO = new Law(0, new double[] {1});

    /** Ends less likely than this are cut off. It is just above the noise of a Fourier transform. */
    private static final double NEGLIGIBLE = 1e-15;

    /** The loss at index 0. */
    final int least;

    final double[] chances;
    final Map<String, double[]> desks;

    Law(int least, double[] chances) {
        this(least, chances, Map.of());
    }

    private Law(int least, double[] chances, Map<String, double[]> desks) {
        this.least = least;
        this.chances = chances;
        this.desks = desks;
    }

    static Law certain(int loss) {
        return new Law(loss, new double[] {1});
    }

    /** Returns this law with all the loss in one desk. */
    Law in(String desk) {
        double[] own = new double[chances.length];
        Arrays.setAll(own, k -> (least + k) * chances[k]);
        return new Law(least, chances, Map.of(desk, own));
    }

    /** Returns the law of a sum of independent losses. The shortest are added first, which is cheapest. */
    static Law sum(List<Law> terms) {
        PriorityQueue<Law> queue = new PriorityQueue<>(Comparator.comparingInt(law -> law.chances.length));
        queue.addAll(terms);
        while (queue.size() > 1) {
            queue.add(queue.remove().plus(queue.remove()));
        }
        return queue.remove();
    }

    /** Returns the law of the sum with an independent loss. */
    Law plus(Law other) {
        List<double[]> own = new ArrayList<>(List.of(chances));
        own.addAll(desks.values());
        List<double[]> first = Convolution.of(own, other.chances);
        List<double[]> second = Convolution.of(List.copyOf(other.desks.values()), chances);
        Map<String, double[]> sums = new LinkedHashMap<>();
        for (String desk : desks.keySet()) {
            sums.put(desk, first.get(1 + sums.size()));
        }
        int next = 0;
        for (String desk : other.desks.keySet()) {
            sums.merge(desk, second.get(next++), (sum, more) -> add(sum, 0, 1, more));
        }
        return new Law(least + other.least, first.get(0), sums).trimmed();
    }

    /** Returns the law of the sum of some independent copies. Each has the same part in it, so one is followed. */
    Law copies(int count) {
        Law others = ZERO;
        Law power = new Law(least, chances);
        for (int left = count - 1; left > 0; left /= 2) {
            others = left % 2 == 1 ? others.plus(power) : others;
            power = left > 1 ? power.plus(power) : power;
        }
        Map<String, double[]> all = new LinkedHashMap<>();
        desks.forEach((desk, own) -> all.put(desk, add(new double[own.length], 0, count, own)));
        return new Law(least, chances, all).plus(others);
    }

    static Law mixture(List<Law> laws, double... weights) {
        int low = Integer.MAX_VALUE;
        int high = Integer.MIN_VALUE;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > NEGLIGIBLE) {
                low = Math.min(low, laws.get(i).least);
                high = Math.max(high, laws.get(i).least + laws.get(i).chances.length);
            }
        }
        double[] mixed = new double[high - low];
        Map<String, double[]> parts = new LinkedHashMap<>();
        for (int i = 0; i < weights.length; i++) {
            Law law = laws.get(i);
            double weight = weights[i];
            int shift = law.least - low;
            if (weight > NEGLIGIBLE) {
                add(mixed, shift, weight, law.chances);
                law.desks.forEach((desk, own) ->
                        add(parts.computeIfAbsent(desk, any -> new double[mixed.length]), shift, weight, own));
            }
        }
        return new Law(low, mixed, parts).trimmed();
    }

    /** Returns the law of a multiple. A loss between two points is shared between them so as to keep its mean. */
    Law times(double multiple) {
        double oneEnd = multiple * least;
        double otherEnd = multiple * (least + chances.length - 1);
        int low = (int) Math.floor(Math.min(oneEnd, otherEnd));
        int length = (int) Math.floor(Math.max(oneEnd, otherEnd)) + 2 - low;
        Map<String, double[]> parts = new LinkedHashMap<>();
        desks.forEach((desk, own) -> parts.put(desk, spread(own, multiple, multiple, low, length)));
        return new Law(low, spread(chances, 1, multiple, low, length), parts).trimmed();
    }

    private double[] spread(double[] masses, double weight, double multiple, int low, int length) {
        double[] spread = new double[length];
        for (int k = 0; k < masses.length; k++) {
            double loss = multiple * (least + k);
            int below = (int) Math.floor(loss);
            spread[below - low] += weight * masses[k] * (1 - (loss - below));
            spread[below - low + 1] += weight * masses[k] * (loss - below);
        }
        return spread;
    }

    /** Returns the law of a sum of functions of this loss, one for each desk. */
    Law through(Map<String, IntUnaryOperator> losses, boolean followed) {
        int[] totals = new int[chances.length];
        Arrays.setAll(
                totals,
                k -> losses.values().stream()
                        .mapToInt(loss -> loss.applyAsInt(least + k))
                        .sum());
        int low = Arrays.stream(totals).min().orElseThrow();
        double[] mapped = new double[Arrays.stream(totals).max().orElseThrow() + 1 - low];
        for (int k = 0; k < totals.length; k++) {
            mapped[totals[k] - low] += chances[k];
        }
        Map<String, double[]> parts = new LinkedHashMap<>();
        if (followed) {
            losses.forEach((desk, loss) -> {
                double[] own = new double[mapped.length];
                for (int k = 0; k < totals.length; k++) {
                    own[totals[k] - low] += chances[k] * loss.applyAsInt(least + k);
                }
                parts.put(desk, own);
            });
        }
        return new Law(low, mapped, parts);
    }

    private Law trimmed() {
        int from = 0;
        int to = chances.length;
        while (Math.abs(chances[from]) < NEGLIGIBLE) {
            from++;
        }
        while (Math.abs(chances[to - 1]) < NEGLIGIBLE) {
            to--;
        }
        if (to - from == chances.length) {
            return this;
        }
        Map<String, double[]> parts = new LinkedHashMap<>();
        for (Map.Entry<String, double[]> desk : desks.entrySet()) {
            parts.put(desk.getKey(), Arrays.copyOfRange(desk.getValue(), from, to));
        }
        return new Law(least + from, Arrays.copyOfRange(chances, from, to), parts);
    }

    private static double[] add(double[] sum, int shift, double weight, double[] more) {
        for (int k = 0; k < more.length; k++) {
            sum[shift + k] += weight * more[k];
        }
        return sum;
    }
}
