package org.tailshare.estimators.sampling.comparisons;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Fault;
import org.tailshare.api.Figure;
import org.tailshare.api.InputException;
import org.tailshare.api.Need;
import org.tailshare.api.Quoter;
import org.tailshare.api.Workers;
import org.tailshare.estimators.sampling.aiming.Aim;
import org.tailshare.estimators.sampling.aiming.SamplingGoals;
import org.tailshare.estimators.sampling.convergence.Design;
import org.tailshare.estimators.sampling.convergence.Report;
import org.tailshare.estimators.sampling.convergence.Run;
import org.tailshare.estimators.sampling.convergence.TableErrors;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Numbering;

/**
 * Prices one more loan on the scenarios of the book. A quote that misses the job's precision is made again on larger
 * samples, which are drawn once and then serve every candidate. One that moves the tail gets samples aimed at the book with it.
 */
public final class LoanQuoter implements Quoter {
    /** Samples grow by powers of 2, so that candidates share them, and by at most this at once. */
    private static final int LARGEST_GROWTH = 16;

    /** A loan's figures need about so many scenarios for 1%, far more than the totals do. */
    private static final int FIRST = 1 << 15;

    private static final long MOST_SCENARIOS = 1 << 21;

    /** A quote is judged against at least this share of the loan's exposure, as a hedged one may be near zero. */
    private static final double FLOOR = 1e-4;

    private record Priced(
            @Override List<Figure> marginal,
            @Override List<Figure> incremental,
            @Override Optional<Figure> expectedLoss,
            @Override List<String> warnings)
            implements Quote {}

    private final Design design;
    private final double scale;
    private final long first;

    /** By size. Each begins with the scenarios of the smaller ones. */
    private final Map<Long, QuoteSample> samples = new ConcurrentHashMap<>();

    private LossSample largest;
    private final Numbering<String> factorNames = Numbering.ignoringCase();

    public LoanQuoter(Run run) {
        design = run.design;
        scale = run.risks.shortestScale();
        first = run.round
                .withAtLeast(FIRST * Math.min(1, Math.pow(0.01 / design.options.usualPrecision(), 2)))
                .scenarios();
        largest = run.sample;
        shared(first);
        design.book.book.factors().names().forEach(factorNames::add);
    }

    @Override
    public Quote quote(BoundModel model, OptionalInt sibling) {
        InputException.throwIfAny(model.factors().names().stream()
                .filter(name -> factorNames.find(name) < 0)
                .map(name -> Fault.unknown("", "sector or factor", name, factorNames.values()))
                .toList());
        Candidate candidate = new Candidate(design.book, model, sibling);
        double exposure = candidate.exposure();
        OptionalDouble precision = design.options.precision();
        long most = Math.min(MOST_SCENARIOS, design.options.cap());
        boolean canAim = Aim.isPossible(design.book.book);
        Optional<ScenarioGenerator> own =
                canAim && exposure > Aim.DOMINANT * scale ? Optional.of(aimedAt(candidate)) : Optional.empty();
        long size = first;
        while (true) {
            long scenarios = size;
            QuoteSample.Prices prices = own.map(generator -> draw(generator, scenarios))
                    .orElseGet(() -> shared(scenarios))
                    .price(candidate);
            if (!prices.isServed() && own.isEmpty() && canAim) {
                own = Optional.of(aimedAt(candidate));
                continue;
            }
            double error = Stream.concat(prices.marginal().stream(), prices.incremental().stream())
                    .mapToDouble(figure -> TableErrors.relativeError(figure, FLOOR * exposure))
                    .max()
                    .orElseThrow();
            double target = precision.orElse(Report.NOISY);
            boolean hopeless = size > first && size * Math.pow(error / target, 2) > 2.0 * most;
            if (error <= target || precision.isEmpty() || 2 * size > most || hopeless) {
                return new Priced(
                        prices.marginal(),
                        prices.incremental(),
                        Optional.of(prices.mean()),
                        error <= target
                                ? List.of()
                                : List.of(String.format(
                                        Locale.ROOT,
                                        "after %,d scenarios the quote still has a relative standard error of %.3g%%. Give the estimator more scenarios, or add the row to the book and use incremental.",
                                        size,
                                        100 * error)));
            }
            size *= Math.min(
                    Long.highestOneBit(Math.min(LARGEST_GROWTH, most / size)),
                    2 * Long.highestOneBit((long) Math.pow(error / target, 2)));
        }
    }

    private QuoteSample draw(ScenarioGenerator generator, long scenarios) {
        return new QuoteSample(
                CommonScenarios.draw(generator, design.schedule(scenarios), design.book, Workers.SEQUENTIAL), design);
    }

    private QuoteSample shared(long scenarios) {
        return Optional.ofNullable(samples.get(scenarios)).orElseGet(() -> drawShared(scenarios));
    }

    private synchronized QuoteSample drawShared(long scenarios) {
        return samples.computeIfAbsent(scenarios, size -> {
            LossSample sample = design.draw(size, Optional.of(largest));
            largest = size > largest.schedule().scenarios() ? sample : largest;
            return new QuoteSample(CommonScenarios.of(sample), design);
        });
    }

    private ScenarioGenerator aimedAt(Candidate candidate) {
        Design joint = Design.unaimed(
                        candidate.joint(),
                        design.weightings(),
                        SamplingGoals.aimed(Set.of(Need.POSITIONS), false),
                        design.options,
                        Workers.SEQUENTIAL)
                .fitted(0);
        return joint.generator.with(design.generator.proposal.mixedWith(0.5, joint.generator.proposal.components));
    }
}
