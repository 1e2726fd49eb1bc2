package org.tailshare.estimators.sampling.comparisons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;
import org.tailshare.api.Workers;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.sampling.contributions.ContributionPass;
import org.tailshare.estimators.sampling.contributions.KnownMeans;
import org.tailshare.estimators.sampling.contributions.PassRows;
import org.tailshare.estimators.sampling.contributions.PositionGroups;
import org.tailshare.estimators.sampling.contributions.Price;
import org.tailshare.estimators.sampling.contributions.Split;
import org.tailshare.estimators.sampling.convergence.Doubts;
import org.tailshare.estimators.sampling.distribution.QuantileBand;
import org.tailshare.estimators.sampling.distribution.QuantileWindow;
import org.tailshare.estimators.sampling.distribution.Sampled;
import org.tailshare.estimators.sampling.distribution.SampledLoss;
import org.tailshare.estimators.sampling.distribution.SampledRisks;
import org.tailshare.estimators.sampling.scenarios.Impacts;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.KeyedBook;

/**
 * The change in a sampled book's risks when a part X is taken out or put in. Immutable.
 *
 * <p>To first order in the part's chance that is E[∫w] over the losses from L − X to L, which a pass gives with the part's own outcome
 * integrated out. The rest is about half that figure's square over the tail's scale. Where it matters it is added as drawn: the
 * difference of the two samples' risks, less what the pass would have given for the same draws.
 */
final class Increments {
    /** A part is small if its figure is this share of the precision times the scale. The rest is then a fifth of the precision. */
    private static final double SMALL = 0.4;

    /** In a smooth loss, a rest under this share of the drawn figure goes with that figure's square, and so has twice its relative error. */
    private static final double SLIGHT = 0.1;

    /** The book's risks, under the measures as they are and with a {@link QuantileBand} for each smooth quantile. */
    final SampledRisks plain;

    private final SampledRisks smooth;

    /** By form of {@link #smooth}, its measure. Wide bands follow in pairs after one form for each measure. */
    final int[] measureOf;

    final PassRows rows;

    /** By form, the largest figure of a small part; or −1 if its weights are not its gradient. */
    private final double[] limits;

    Increments(SampledLoss loss, List<MeasureForm> measures, Optional<Sampled> mean, double precision) {
        plain = new SampledRisks(loss, measures, mean);

        List<MeasureForm> forms = new ArrayList<>();
        IntStream.Builder sources = IntStream.builder();
        for (int measure = 0; measure < measures.size(); measure++) {
            forms.add(QuantileBand.of(loss, measures.get(measure), mean.isPresent()));
            sources.add(measure);
        }
        for (int measure = 0; measure < measures.size(); measure++) {
            for (MeasureForm band : QuantileBand.wide(loss, measures.get(measure), mean.isPresent())) {
                forms.add(band);
                sources.add(measure);
            }
        }
        measureOf = sources.build().toArray();
        smooth = new SampledRisks(loss, forms, mean);
        rows = new PassRows(smooth);
        limits = Arrays.stream(measureOf)
                .mapToDouble(
                        measure -> hasGradient(measure) ? SMALL * precision * plain.scale(measures.get(measure)) : -1)
                .toArray();
    }

    private boolean isBanded(int measure) {
        return plain.measures.get(measure).isQuantile()
                && !smooth.measures.get(measure).isQuantile();
    }

    /** Weights that never fall with the loss are the worst that a convex measure allows, and so its gradient. */
    private boolean hasGradient(int measure) {
        MeasureForm form = plain.measures.get(measure);
        if (form.isQuantile()
                || (form.mayJump()
                        && QuantileWindow.isCutShort(plain.sample, form.level().orElseThrow()))) {
            return isBanded(measure);
        }
        double[] weights = form.measure().weights(plain.distribution);
        double tolerance = 1e-9 * Vectors.largest(weights);
        return IntStream.range(1, weights.length).allMatch(atom -> weights[atom] >= weights[atom - 1] - tolerance);
    }

    /** Runs the pass over some groups of a book, in scenarios whose losses include them. */
    Pass pass(
            CommonScenarios with, Impacts impacts, PositionGroups groups, Optional<KnownMeans> known, Workers workers) {
        ContributionPass pass = new ContributionPass(
                ContributionPass.Subject.of(impacts, with.generator, true), rows, Price.SECANT, groups.groups());
        return new Pass(pass, impacts, pass.split(with, List.of(groups), false, known, workers));
    }

    /** The first-order figures of some groups. */
    final class Pass {
        final ContributionPass pass;
        private final Impacts impacts;
        private final Split split;

        private Pass(ContributionPass pass, Impacts impacts, Split split) {
            this.pass = pass;
            this.impacts = impacts;
            this.split = split;
        }

        /** Returns whether the first order is enough. It leaves out how several obligors, or a pool's members, move together. */
        boolean isSmall(int group, int[] positions, Sampled mean) {
            return IntStream.range(0, limits.length).allMatch(measure -> isSmall(group, positions, mean, measure));
        }

        private boolean isSmall(int group, int[] positions, Sampled mean, int measure) {
            KeyedBook book = impacts.book;
            int obligor = book.obligorOf(book.book.root(positions[0]));
            int cell = pass.cell(positions[0]);
            double member = cell < 0 && Double.isFinite(book.count(obligor)) ? impacts.size(obligor) : 0;
            return Arrays.stream(positions)
                            .allMatch(position ->
                                    pass.cell(position) == cell && book.obligorOf(book.book.root(position)) == obligor)
                    && member
                                    + Math.abs(split.tables.get(0)[measure][group].value()
                                            - smooth.measures.get(measure).bodyWeight() * mean.value())
                            <= limits[measure];
        }

        List<Sampled> firstOrder(int group) {
            return IntStream.range(0, limits.length)
                    .mapToObj(measure -> split.sampled(measure, group))
                    .toList();
        }

        /**
         * Returns the whole increment under each form.
         *
         * @param positions the group's; none if it changes what others lose, which the first order leaves out
         * @param other the book with the part if the sign is 1, and without it if that is −1
         * @param control by form, what the pass would have given as drawn
         * @param mean the part's, or 0 if means are sampled
         */
        List<Sampled> whole(
                int group, int[] positions, SampledRisks other, int sign, IntFunction<Sampled> control, Sampled mean) {
            List<Sampled> increments = new ArrayList<>();
            for (int measure = 0; measure < limits.length; measure++) {
                if (positions.length > 0 && isSmall(group, positions, mean, measure)) {
                    increments.add(split.sampled(measure, group));
                    continue;
                }
                MeasureForm own = plain.measures.get(measureOf[measure]);
                boolean isRaw = own.isQuantile()
                        && (!isBanded(measureOf[measure])
                                || QuantileWindow.isCutShort(
                                        other.sample, own.level().orElseThrow()));
                MeasureForm form = isRaw ? own : smooth.measures.get(measure);
                SampledRisks book = isRaw ? plain : smooth;
                if (limits[measure] < 0 || isRaw || !pass.integrates()) {
                    increments.add(change(book, other, form, sign));
                    continue;
                }
                Sampled drawn = control.apply(measure);
                double rest = sign * (other.value(form) - book.value(form))
                        - drawn.value()
                        - form.bodyWeight() * mean.value();
                boolean isSlight = positions.length > 0
                        && Math.abs(rest) < SLIGHT * Math.abs(drawn.value())
                        && own.level().stream().noneMatch(level -> QuantileWindow.isCutShort(plain.sample, level));
                increments.add(
                        isSlight
                                ? split.sampled(measure, group)
                                        .plus(2 * rest / drawn.value(), drawn)
                                        .plus(-1, Sampled.exact(rest))
                                : change(book, other, form, sign)
                                        .plus(1, split.underFixedWeights(measure, group))
                                        .plus(-1, drawn)
                                        .plus(-form.bodyWeight(), mean));
            }
            return increments;
        }
    }

    private static Sampled change(SampledRisks book, SampledRisks other, MeasureForm form, int sign) {
        return Sampled.exact(0).plus(sign, other.risk(form)).plus(-sign, book.risk(form));
    }

    /** Returns a measure's figure from those of all forms. A wide band has far less noise, and serves unless its effect undoes that. Doubling the band shows the effect of a bend in the density, but only the narrow band shows that of ripples. */
    Figure chosen(int measure, IntFunction<Figure> ofForms) {
        Figure narrow = ofForms.apply(measure);
        for (int form = plain.measures.size(); form < measureOf.length; form += 2) {
            if (measureOf[form] == measure) {
                Figure wide = ofForms.apply(form);
                double effect = gap(ofForms.apply(form + 1), wide, 2) / 3;
                return gap(narrow, wide, 3) == 0 && Math.hypot(wide.scenarioError(), effect) < narrow.scenarioError()
                        ? wide.plusError(effect)
                        : narrow;
            }
        }
        return narrow;
    }

    /** Returns how far two figures lie apart beyond some times their noise. */
    private static double gap(Figure first, Figure second, double errors) {
        Figure change = first.combine(second, (one, other) -> one - other);
        return Math.sqrt(Math.max(0, Math.pow(change.value(), 2) - Math.pow(errors * change.scenarioError(), 2)));
    }

    /**
     * Returns an increment as a figure. On a fine lattice the true change in a quantile is a whole number of steps, and a band gives
     * its average. What that rounding may add is an error that more scenarios do not lower.
     */
    Figure figure(int measure, List<Sampled> ofForms, double changeInMean) {
        Figure increment = chosen(measure, number -> ofForms.get(number).figure());
        MeasureForm form = plain.measures.get(measure);
        Distribution loss = plain.distribution;
        int atom = loss.quantileAtom(form.level().orElse(0));
        if (!isBanded(measure) || !plain.sample.atoms.isRepeated(atom)) {
            return increment;
        }
        double step = loss.loss(atom + 1) - loss.loss(atom);
        double share = Math.min(0.5, Math.abs(increment.value() - form.meanWeight() * changeInMean) / step);
        return increment.plusError(step * Math.sqrt(share * (1 - share)));
    }

    /** Returns whether a loss lies so far from the book's, or rests on so few scenarios, that it needs scenarios aimed at itself. */
    boolean isFarFrom(SampledRisks other) {
        return other.fewestEffective() < Doubts.FEWEST_EFFECTIVE
                || Arrays.stream(MeasureForm.levels(plain.measures))
                        .anyMatch(level ->
                                Math.abs(quantile(other, level) - quantile(plain, level)) > 2 * plain.shortestScale());
    }

    private static double quantile(SampledRisks risks, double level) {
        return risks.distribution.loss(risks.distribution.quantileAtom(level));
    }
}
