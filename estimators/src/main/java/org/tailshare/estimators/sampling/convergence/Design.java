package org.tailshare.estimators.sampling.convergence;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Weighting;
import org.tailshare.api.Workers;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.aiming.Aim;
import org.tailshare.estimators.sampling.aiming.SamplingGoals;
import org.tailshare.estimators.sampling.contributions.ContributionPass;
import org.tailshare.estimators.sampling.contributions.PassRows;
import org.tailshare.estimators.sampling.contributions.Price;
import org.tailshare.estimators.sampling.distribution.LossSample;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.estimators.sampling.scenarios.Proposal;
import org.tailshare.estimators.sampling.scenarios.Rest;
import org.tailshare.estimators.sampling.scenarios.SamplingOptions;
import org.tailshare.estimators.sampling.scenarios.ScenarioGenerator;
import org.tailshare.numerics.units.KeyedBook;

/** How a book is sampled, whatever the number of scenarios. One thread uses it. */
public final class Design {
    public final KeyedBook book;
    public final Impacts impacts;
    public final ScenarioGenerator generator;
    public final List<MeasureForm> measures;
    public final SamplingGoals goals;
    public final SamplingOptions options;
    public final Workers workers;

    /** How many times the proposal has been fitted again. */
    public final int effort;

    private @Nullable Design ofRules;

    private Design(
            Impacts impacts,
            ScenarioGenerator generator,
            List<MeasureForm> measures,
            SamplingGoals goals,
            SamplingOptions options,
            Workers workers,
            int effort) {
        book = impacts.book;
        this.impacts = impacts;
        this.generator = generator;
        this.measures = measures;
        this.goals = goals;
        this.options = options;
        this.workers = workers;
        this.effort = effort;
    }

    /** Returns the design that draws from the model's own law. Goals that the book cannot meet are dropped. */
    public static Design unaimed(
            KeyedBook book, List<Weighting> measures, SamplingGoals goals, SamplingOptions options, Workers workers) {
        boolean aimed = goals.tail() && Aim.isPossible(book.book);
        SamplingGoals met = new SamplingGoals(
                aimed,
                goals.needs(),
                goals.means() && (aimed || !book.hasRules()) && Means.canBeKnown(book),
                goals.compared());
        Proposal own = Proposal.own(new double[book.book.factors().dimension()]);
        return new Design(
                new Impacts(book),
                new ScenarioGenerator(book, own, options.randomness()),
                forms(measures, met),
                met,
                options,
                workers,
                0);
    }

    private static List<MeasureForm> forms(List<Weighting> measures, SamplingGoals goals) {
        return measures.stream()
                .map(MeasureForm::of)
                .map(form -> goals.means() ? form : form.withoutKnownMean())
                .toList();
    }

    /** Returns the design with its proposal fitted, if it is to be aimed and some measure rests on the sample. */
    public Design fitted(int newEffort) {
        if (goals.tail() && !measures.stream().allMatch(form -> form.isMean() && goals.means())) {
            Aim.Fit fit = aim().fit(goals, newEffort);
            Design aimed = with(Optional.empty()).with(fit.proposal(), newEffort);
            return goals.mayHaveRest()
                    ? aimed.with(Rest.of(
                            impacts,
                            aimed.generator,
                            fit.scale(),
                            tailError(Math.max(options.scenarios(), Round.LARGEST_FIRST))))
                    : aimed;
        }
        return options.controlVariate() ? with(Proposal.own(aim().direction()), newEffort) : this;
    }

    /** Returns about the relative error of the tail's probability in some aimed scenarios, of which a quarter are effective. */
    static double tailError(long scenarios) {
        return 2 / Math.sqrt((double) scenarios);
    }

    /** Returns this design if its rest suits a sample with some scale and error, and else one that draws more obligors. */
    Design suiting(double scale, double error) {
        return with(generator.rest.flatMap(rest -> rest.suiting(scale, error)));
    }

    private Design with(Optional<Rest> rest) {
        return rest.equals(generator.rest) ? this : with(generator.with(rest), effort);
    }

    public Aim aim() {
        return new Aim(impacts, measures, options.randomness(), workers);
    }

    public Design with(Proposal proposal, int newEffort) {
        return with(generator.with(proposal), newEffort);
    }

    private Design with(ScenarioGenerator scenarios, int newEffort) {
        Design other = new Design(impacts, scenarios, measures, goals, options, workers, newEffort);
        other.ofRules = newEffort == effort ? ofRules : null;
        return other;
    }

    /** Returns the same scenarios for other measures. */
    public Design with(List<Weighting> others) {
        return new Design(impacts, generator, forms(others, goals), goals, options, workers, effort);
    }

    public List<Weighting> weightings() {
        return measures.stream().map(MeasureForm::measure).toList();
    }

    /** Returns the design for the expected losses of the positions that rules change, which are given. */
    Design ofRules(int[] positions) {
        if (ofRules == null) {
            ofRules = unaimed(
                            book.select(positions),
                            List.of(MeasureForm.MEAN),
                            SamplingGoals.aimed(goals.needs(), false),
                            options,
                            workers)
                    .fitted(effort);
        }
        return ofRules;
    }

    public BatchSchedule schedule(long scenarios) {
        return BatchSchedule.of(scenarios, options.block());
    }

    /** Draws a sample, which begins with a smaller one's scenarios if those are the same. */
    public LossSample draw(long scenarios, Optional<LossSample> smaller) {
        return new LossSample(generator, schedule(scenarios), MeasureForm.levels(measures), workers, smaller);
    }

    /** Returns the pass that gives Euler's contributions under some risks. */
    public ContributionPass pass(SampledRisks risks) {
        return new ContributionPass(
                ContributionPass.Subject.of(impacts, generator, goals.tail()),
                new PassRows(risks),
                Price.EULER,
                new int[0]);
    }
}
