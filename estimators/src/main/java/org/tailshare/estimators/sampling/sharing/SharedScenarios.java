package org.tailshare.estimators.sampling.sharing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.BoundModel;
import org.tailshare.api.CommonRandomNumbers;
import org.tailshare.api.Computation;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Need;
import org.tailshare.api.Workers;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.adaptation.SamplingGoals;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;
import org.tailshare.estimators.sampling.convergence.QuantileWindow;
import org.tailshare.estimators.sampling.convergence.Round;
import org.tailshare.estimators.sampling.proposal.Proposal;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.Vectors;

/**
 * Common random numbers for the sampling estimators. All books get the same {@link CommonVariables}, one proposal that mixes those of
 * the first books, equally many scenarios, and for each loan the same draws. Each book still makes its own checks, and what it asks
 * for after them holds for all later ones.
 */
public final class SharedScenarios implements CommonRandomNumbers {
    /** Whenever the scenarios change the earlier books are computed again, so they grow by a margin of their own. */
    private static final double MARGIN = 1.25;

    /** An estimator's way to prepare a book. If it samples, it goes through the {@link Seat}. */
    @FunctionalInterface
    public interface Preparer {
        Computation prepare(BoundModel model, Set<Need> needs, Diagnostics diagnostics, Seat seat);
    }

    /** What an estimator would do with a book alone. */
    public record Request(BoundModel model, List<MeasureForm> measures, SamplingGoals aims, SamplingOptions options) {}

    private final Preparer preparer;
    private final List<Seat> firstBooks = new ArrayList<>();
    private @Nullable CommonVariables variables;

    /** By loans, not positions; for aimed books, and for the others. */
    private final Map<Boolean, Proposal> proposals = new HashMap<>();

    private int effort;
    private long scenarios;
    private QuantileWindow window = QuantileWindow.UNTRIED;
    private int revision;

    public SharedScenarios(Preparer preparer) {
        this.preparer = preparer;
    }

    @Override
    public Computation prepare(BoundModel model, int[] loans, Set<Need> needs, Diagnostics diagnostics) {
        return preparer.prepare(model, needs, diagnostics, new Seat(loans.clone()));
    }

    @Override
    public int revision() {
        return revision;
    }

    private CommonVariables variables(Workers workers) {
        if (variables == null) {
            CommonVariables common = new CommonVariables(firstBooks.stream()
                    .map(seat -> seat.request().model().factors())
                    .toList());
            firstBooks.stream()
                    .collect(Collectors.groupingBy(seat -> seat.request().aims().tail()))
                    .forEach((aimed, seats) -> {
                        List<Proposal> own = seats.stream()
                                .flatMap(seat -> seat.ownProposal(common, workers).stream())
                                .toList();
                        if (!own.isEmpty()) {
                            proposals.put(aimed, mixture(own));
                        }
                    });
            firstBooks.clear();
            variables = common;
        }
        return variables;
    }

    private static Proposal mixture(List<Proposal> parts) {
        double[] mainShift = new double[parts.get(0).mainShift.length];
        parts.forEach(part -> Vectors.addTo(mainShift, 1.0 / parts.size(), part.mainShift));
        return new Proposal(
                Proposal.merged(parts.stream()
                        .flatMap(part -> Proposal.sharing(1.0 / parts.size(), part.components).stream())
                        .toList()),
                parts.stream()
                        .flatMapToInt(part -> Arrays.stream(part.twisted))
                        .distinct()
                        .toArray(),
                mainShift);
    }

    /** One book's part in the shared scenarios. */
    public final class Seat {
        private final int[] loans;
        private @Nullable Request request;

        /** Empty if the book has factors of its own, and so shares only its loans' draws. */
        private Optional<NumberedHolding> book = Optional.empty();

        private Seat(int[] loans) {
            this.loans = loans;
        }

        private Request request() {
            return Objects.requireNonNull(request);
        }

        /** Says that the book will be sampled. */
        public void take(Request asked) {
            request = asked;
            if (variables == null) {
                firstBooks.add(this);
            }
        }

        private SamplingDesign alone(NumberedHolding numbered, Workers workers) {
            return SamplingDesign.of(
                    numbered.holding,
                    request().measures(),
                    request().aims(),
                    request().options(),
                    workers);
        }

        private Optional<Proposal> ownProposal(CommonVariables common, Workers workers) {
            return common.express(request().model())
                    .map(model -> new NumberedHolding(model, loans))
                    .map(numbered -> numbered.exported(alone(numbered, workers).generator().proposal));
        }

        /** Returns the book's design on the shared scenarios. */
        public SamplingDesign design(Workers workers) {
            Optional<BoundModel> expressed =
                    variables(workers).express(request().model());
            Proposal shared = proposals.get(request().aims().tail());
            book = expressed.filter(any -> shared != null).map(model -> new NumberedHolding(model, loans));
            NumberedHolding numbered =
                    book.orElseGet(() -> new NumberedHolding(request().model(), loans));
            Proposal proposal = book.isPresent() && shared != null
                    ? numbered.imported(shared)
                    : alone(numbered, workers).generator().proposal;
            return new SamplingDesign(
                    request().measures(),
                    request().aims(),
                    ScenarioGenerator.shared(
                            numbered.holding, proposal, request().options().randomness(), numbered.loans),
                    book.isPresent() ? effort : 0,
                    request().options(),
                    workers);
        }

        /** Returns a first round, made as large as the other books' last. */
        public Round first(Round own) {
            if (own.scenarios() > scenarios) {
                scenarios = own.scenarios();
                revision++;
            }
            return new Round(own.design(), scenarios, own.promised(), window, List.of());
        }

        /** Returns a later round that the book has asked for, and makes it the rule for all. */
        public Round next(Round planned) {
            SamplingDesign design = planned.design();
            Proposal before = proposals.get(true);
            if (book.isPresent() && before != null && design.effort() > effort) {
                Proposal wider = mixture(List.of(book.get().exported(design.generator().proposal), before));
                proposals.put(true, wider);
                effort = design.effort();
                design = design.with(book.get().imported(wider), design.workers());
            }
            scenarios = Math.max(
                    planned.scenarios(), Math.min(request().options().cap(), (long) (MARGIN * planned.scenarios())));
            window = planned.window();
            revision++;
            return new Round(design, scenarios, planned.promised(), window, List.of());
        }
    }
}
