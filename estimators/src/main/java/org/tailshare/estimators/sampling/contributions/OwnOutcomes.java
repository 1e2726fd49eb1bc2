package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tailshare.numerics.units.KeyedBook;
import java.util.List;
import org.tailshare.api.Losses;
import java.util.Map;
import org.tailshare.estimators.sampling.scenarios.ScenarioBlock;
import org.tailshare.estimators.sampling.distribution.WeightCurves;

/**
 * Adds to the positions' contributions what comes from integrating out their {@link Foci}'s obligors, in a block of scenarios. For an
 * obligor whose event e has the chance p and the loss x, that is Σ p·x·w(L′ + x), where L′ is the others' loss. One thread uses it.
 */
final class OwnOutcomes {
    private final ContributionPass pass;
    private final Foci foci;
    private final KeyedBook book;
    private final PassRows rows;
    private final WeightCurves curves;
    private final ScenarioBlock block;
    private final Outcomes outcomes;
    private final Outcomes.Member own;
    private final Outcomes.Member other;
    private final int[] allRows;
    private final int[] measures;

    /** As [row][position]. */
    private final double[][] sums;

    /** The scenario in hand. */
    private int s;

    private double loss;
    private int piece;
    private double[] parts = new double[4];

    OwnOutcomes(ContributionPass pass, ScenarioBlock block, double[][] sums) {
        this.pass = pass;
        this.block = block;
        this.sums = sums;
        foci = pass.foci;
        book = pass.book;
        rows = pass.rows;
        curves = rows.curves;
        outcomes = new Outcomes(block.draws(book));
        own = outcomes.new Member();
        other = outcomes.new Member();
        allRows = IntStream.range(0, rows.size).toArray();
        measures = IntStream.concat(Arrays.stream(rows.stepped), Arrays.stream(rows.smooth)).toArray();
    }

    /** Adds a scenario, given a uniform number for its random visits. */
    void add(int place, double total, double probability, double uniform) {
        s = place;
        loss = total;
        piece = curves.piece(loss);
        outcomes.turnTo(s, loss);
        for (int position : foci.asDrawn) {
            double part = outcomes.scenario().loss(position);
            if (part != 0) {
                pass.addDrawn(position, part, loss, probability, sums);
            }
        }
        for (Map.Entry<Integer, List<Foci.Focus>> entry : foci.large.entrySet()) {
            if (entry.getKey() < 0) {
                entry.getValue().forEach(focus -> visitWhole(focus, -1, probability));
            } else {
                visitBeside(entry.getKey(), entry.getValue(), probability);
            }
        }
        visitSmall(probability, uniform);
    }

    /** The other obligor either defaults or does not, and which way is drawn. */
    private void visitBeside(int obligor, List<Foci.Focus> some, double probability) {
        other.turnTo(obligor);
        other.takeOut();
        double[] chances = other.chances();
        int defaults = other.units().defaultEvents;
        double ofDefault = 0;
        for (int event = 0; event < defaults; event++) {
            ofDefault += chances[event];
        }
        double uniform = chances.length == 1 ? 0 : other.choices().nextDouble();
        int mark = outcomes.scenario().mark();
        for (int side = 0; side < 2; side++) {
            double chance = side == 0 ? ofDefault : 1 - ofDefault;
            if (chance > 0) {
                other.put(side == 0
                        ? Math.max(0, pick(chances, 0, defaults, uniform * chance))
                        : pick(chances, defaults, chances.length, uniform * chance));
                for (Foci.Focus focus : some) {
                    visitWhole(focus, obligor, probability * chance);
                }
                outcomes.scenario().undo(mark);
            }
        }
    }

    private static int pick(double[] chances, int from, int to, double share) {
        double left = share;
        for (int event = from; event < to; event++) {
            left -= chances[event];
            if (left < 0) {
                return event;
            }
        }
        return Losses.NO_EVENT;
    }

    /** Adds a focus's whole contribution. */
    private void visitWhole(Foci.Focus focus, int beside, double probability) {
        int obligor = focus.obligor();
        double weight = probability;
        if (pass.isTwisted(obligor) || pass.isTwisted(beside)) {
            weight *= block.withoutMembers(
                    s, obligor < 0 ? null : book.key(obligor), beside < 0 ? null : book.key(beside));
        }
        if (obligor < 0) {
            credit(focus, outcomes.total(), weight, allRows, false);
            return;
        }
        own.turnTo(obligor);
        own.takeOut();
        int mark = book.isLinked(obligor) ? outcomes.scenario().mark() : -1;
        double[] chances = own.chances();
        double calm = 1;
        for (int event = 0; event < chances.length; event++) {
            calm -= chances[event];
            if (chances[event] > 0) {
                credit(focus, own.put(event), weight * chances[event] * book.count(obligor), allRows, false);
            }
        }
        if (focus.isRuled() && calm > 0) {
            credit(focus, own.put(Losses.NO_EVENT), weight * calm, allRows, false);
        }
        if (mark >= 0) {
            outcomes.scenario().undo(mark);
        }
    }

    /** Near a step a visit is certain. The random ones are a systematic sample, and count for the rest. */
    private void visitSmall(double probability, double uniform) {
        int above = -Arrays.binarySearch(rows.steps, loss) - 1;
        double up = above < 0 ? 0 : above < rows.steps.length ? rows.steps[above] - loss : Double.POSITIVE_INFINITY;
        double down = above < 0 ? 0 : above > 0 ? loss - rows.steps[above - 1] : Double.POSITIVE_INFINITY;
        double nearest = Math.min(up, down);
        for (int at = 0; at < foci.small.length && foci.reaches[at] >= nearest; at++) {
            own.turnTo(foci.small[at]);
            if (isNear(at, up, down)) {
                visitChange(at, probability, rows.stepped);
            }
        }
        double[] chances = foci.chances;
        for (double mark = uniform; mark < chances[foci.small.length]; mark++) {
            int found = Arrays.binarySearch(chances, mark);
            int at = found < 0 ? -found - 2 : found;
            own.turnTo(foci.small[at]);
            int[] open = foci.reaches[at] >= nearest && isNear(at, up, down) ? rows.smooth : measures;
            if (open.length > 0) {
                visitChange(at, probability / (chances[at + 1] - chances[at]), open);
            }
        }
    }

    /** An obligor that was drawn calm can move the loss only as far as its events do, and so can one whose loss is to be taken out. */
    private boolean isNear(int at, double up, double down) {
        return own.drawnEvent != Losses.NO_EVENT || foci.rises[at] >= up || foci.falls[at] >= down;
    }

    /** Adds what a small obligor's outcomes change in the first term. */
    private void visitChange(int at, double probability, int[] open) {
        int obligor = foci.small[at];
        own.takeOut();
        int mark = book.isLinked(obligor) ? outcomes.scenario().mark() : -1;
        Foci.Focus focus = null;
        boolean isLevel = pass.price == Price.EULER || own.drawnEvent == Losses.NO_EVENT;
        for (int row : open) {
            isLevel &= curves.isLevel(piece, row);
        }
        for (int event = 0; event < own.units().events; event++) {
            double total = own.put(event);
            if (!isLevel || curves.piece(total) != piece) {
                focus = focus == null ? foci.focus(obligor) : focus;
                credit(focus, total, probability * own.chances()[event] * book.count(obligor), open, true);
            }
        }
        if (mark >= 0) {
            outcomes.scenario().undo(mark);
        }
    }

    /** Adds each position's loss in the outcome in hand times its price, or times what that exceeds the scenario's weight by. */
    private void credit(Foci.Focus focus, double total, double probability, int[] open, boolean isChange) {
        int[] positions = focus.positions();
        parts = parts.length < positions.length ? new double[positions.length] : parts;
        boolean any = false;
        for (int at = 0; at < positions.length; at++) {
            parts[at] = focus.isRuled() ? outcomes.scenario().loss(positions[at]) : own.lossOf(positions[at]);
            any |= parts[at] != 0;
        }
        if (!any || probability == 0) {
            return;
        }
        int there = curves.piece(total);
        if (pass.price == Price.EULER || (focus.obligor() >= 0 && book.count(focus.obligor()) != 1)) {
            for (int row : open) {
                double weight = curves.weight(there, row, total) - (isChange ? curves.weight(piece, row, loss) : 0);
                for (int at = 0; at < positions.length && weight != 0; at++) {
                    sums[row][positions[at]] += probability * weight * parts[at];
                }
            }
            return;
        }
        for (int at = 0; at < positions.length; at++) {
            double without = total;
            for (int next = 0; next < positions.length; next++) {
                without -= pass.groups[positions[next]] == pass.groups[positions[at]] ? parts[next] : 0;
            }
            int before = curves.piece(without);
            for (int row : open) {
                double weight = pass.price.of(curves, row, there, total, before, without)
                        - (isChange ? curves.weight(piece, row, loss) : 0);
                sums[row][positions[at]] += probability * weight * parts[at];
            }
        }
    }
}
