package org.tailshare.estimators.sampling.comparisons;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tailshare.api.Workers;
import org.tailshare.estimators.HeldPortfolio;
import org.tailshare.estimators.MeasureForm;
import org.tailshare.estimators.sampling.adaptation.SamplingGoals;
import org.tailshare.estimators.sampling.contributions.SamplingDesign;
import org.tailshare.estimators.sampling.convergence.Round;
import org.tailshare.estimators.sampling.convergence.StoppingRule;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.proposal.MixtureComponent;

/**
 * Measures other losses than the portfolio's, each on a sample that is aimed at it, checked and refined like the main
 * one. Results are kept from round to round. One thread uses it.
 */
public final class SeparateRuns {
    /** Up to so many losses each get as many scenarios as the portfolio, and all workers. More share them. */
    private static final int FEW = 8;

    private static final long FEWEST_SCENARIOS = 16_384;

    private record Done(long scenarios, RiskReplicates measured) {}

    private final SamplingDesign main;
    private final Map<BitSet, Done> done = new HashMap<>();
    private final Map<BitSet, List<MixtureComponent>> fitted = new HashMap<>();

    public SeparateRuns(SamplingDesign main) {
        this.main = main;
    }

    private static BitSet key(HeldPortfolio holding) {
        BitSet key = new BitSet();
        Arrays.stream(holding.positions).forEach(key::set);
        return key;
    }

    private SamplingDesign aimedAt(HeldPortfolio holding, Workers workers) {
        List<MeasureForm> measures = holding.function.isPresent()
                ? main.measures().stream().map(MeasureForm::withoutKnownMean).toList()
                : main.measures();
        return SamplingDesign.of(
                holding,
                measures,
                new SamplingGoals(
                        main.aims().tail(),
                        false,
                        holding.function.isPresent() || main.aims().body()),
                main.options(),
                workers);
    }

    /** Returns the components of a proposal that is aimed at a holding. */
    List<MixtureComponent> proposal(HeldPortfolio holding) {
        Supplier<List<MixtureComponent>> fit =
                () -> aimedAt(holding, main.workers()).generator().proposal.components;
        return holding.function.isPresent() ? fit.get() : fitted.computeIfAbsent(key(holding), any -> fit.get());
    }

    /** Returns the risks of some holdings, whose samples grow with the portfolio's, which has this many scenarios. */
    List<RiskReplicates> of(int count, IntFunction<HeldPortfolio> holdings, long portfolioScenarios) {
        long fewest = Math.max(
                Math.min(portfolioScenarios, FEWEST_SCENARIOS), portfolioScenarios * FEW / Math.max(FEW, count));
        RiskReplicates[] results = new RiskReplicates[count];
        for (int item = 0; item < count; item++) {
            Done known = done.get(key(holdings.apply(item)));
            if (known != null && known.scenarios() >= fewest) {
                results[item] = known.measured();
            }
        }
        int[] open =
                IntStream.range(0, count).filter(item -> results[item] == null).toArray();
        List<RiskReplicates> found = open.length <= FEW
                ? Arrays.stream(open)
                        .mapToObj(item -> run(holdings.apply(item), fewest, main.workers()))
                        .toList()
                : RiskReplicates.all(
                        main.workers(),
                        "Measuring sub-portfolios",
                        open.length,
                        item -> run(holdings.apply(open[item]), fewest, Workers.SEQUENTIAL));
        for (int item = 0; item < open.length; item++) {
            HeldPortfolio holding = holdings.apply(open[item]);
            results[open[item]] = found.get(item);
            if (holding.function.isEmpty()) {
                done.put(key(holding), new Done(fewest, found.get(item)));
            }
        }
        return List.of(results);
    }

    private RiskReplicates run(HeldPortfolio holding, long fewest, Workers workers) {
        Round round = Round.first(aimedAt(holding, workers), fewest);
        while (true) {
            LossSample sample = round.design().draw(round.scenarios());
            SampledRisks risks = sample.risks(round.design().measures());
            StoppingRule rule = new StoppingRule(round, sample, risks, List.of(), List.of());
            if (rule.isLast()) {
                return RiskReplicates.of(risks, rule.isTrusted());
            }
            round = rule.next();
        }
    }
}
