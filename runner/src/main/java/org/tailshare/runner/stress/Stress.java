package org.tailshare.runner.stress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.Book;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Conditioning;
import org.tailshare.api.Factors;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Range;

/** The law of the factors when some are fixed: each other one is its conditional mean plus a smaller standard factor. */
public final class Stress {
    private static final double ROUNDING = 1e-6;

    /** The factors that are still random, standardised again. */
    private final Factors free;

    /** By factor of the model: its number among the free ones or −1, its conditional mean and its deviation. */
    private final int[] sources;

    private final double[] means;
    private final double[] deviations;

    /** Fixes some factors by name; {@code place} is where the job does so. */
    public Stress(Factors factors, Map<String, Double> fixed, String place) {
        if (factors.dimension() == 0) {
            throw new InputException(place, "the model has no factors that can be fixed. Remove stress.");
        }
        List<String> names = factors.names();
        Conditioning law = new Conditioning(factors.correlations());
        double[][] moved = new double[names.size()][1];
        List<Fault> faults = new ArrayList<>();
        fixed.forEach((name, value) -> {
            int factor = IntStream.range(0, names.size())
                    .filter(k -> names.get(k).equalsIgnoreCase(name))
                    .findFirst()
                    .orElse(-1);
            if (factor < 0) {
                faults.add(Fault.unknown(place, "factor", name, names));
            } else if (law.reveal(factor)) {
                law.update(law.steps() - 1, new double[] {value}, moved);
            } else if (Math.abs(value - moved[factor][0]) > ROUNDING) {
                faults.add(new Fault(
                        place,
                        "the factors before it already fix " + name + " at " + Range.format(moved[factor][0])
                                + ". Remove it."));
            }
        });
        InputException.throwIfAny(faults);
        means = Arrays.stream(moved).mapToDouble(mean -> mean[0]).toArray();
        deviations = IntStream.range(0, names.size())
                .mapToDouble(k -> Math.sqrt(law.variance(k)))
                .toArray();
        int[] left =
                IntStream.range(0, names.size()).filter(k -> deviations[k] > 0).toArray();
        sources = IntStream.range(0, names.size())
                .map(k -> Math.max(-1, Arrays.binarySearch(left, k)))
                .toArray();
        // The surprises of the free factors, in their order, are the variables behind them.
        int first = law.steps();
        Arrays.stream(left).forEach(law::reveal);
        free = Factors.correlated(
                Arrays.stream(left).mapToObj(names::get).toList(),
                Arrays.stream(left)
                        .mapToObj(k -> unit(IntStream.range(first, law.steps())
                                .mapToDouble(step -> law.response(step, k))
                                .toArray()))
                        .toArray(double[][]::new));
    }

    private static double[] unit(double[] row) {
        double length = Math.sqrt(Arrays.stream(row).map(entry -> entry * entry).sum());
        return Arrays.stream(row).map(entry -> entry / length).toArray();
    }

    /** Returns a model under this stress: in its own form if it has one, since that may keep every capability. */
    public BoundModel applyTo(BoundModel model) {
        boolean leavesTheOthers = IntStream.range(0, sources.length)
                .allMatch(k -> sources[k] < 0 || (means[k] == 0 && Math.abs(deviations[k] - 1) < 1e-14));
        Optional<BoundModel> own = leavesTheOthers
                ? model.withFixedFactors(IntStream.range(0, sources.length)
                        .filter(k -> sources[k] < 0)
                        .boxed()
                        .collect(Collectors.toUnmodifiableMap(k -> k, k -> means[k])))
                : Optional.empty();
        return own.orElseGet(() -> applyTo(Book.of(model)));
    }

    /** Returns a book on the unstressed factors under this stress. */
    public Book applyTo(Book book) {
        return book.given(free, sources, means, deviations);
    }
}
