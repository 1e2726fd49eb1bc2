package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.estimators.sampling.distribution.WeightCurves;
import org.tailshare.estimators.sampling.scenarios.ScenarioBlock;
import org.tailshare.numerics.units.KeyedBook;

/**
 * Adds to the positions' contributions what comes from integrating out their {@link Foci}'s obligors, in a block of scenarios. For an
 * obligor whose event e has the chance p and the loss x, that is Σ p·x·w(L′ + x), where L′ is the others' loss. One thread uses it.
 */
final class OwnOutcomes {
    /** Where the weights are level, a visit finds only what went beyond an obligor's reach. So it is this many times rarer. */
    private static final double LEVEL_STRIDE = 4;

    /** A large focus with its obligor, and by scenario the factor on its ratio, if a twist calls for one. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Visit(Foci.Focus focus, Outcomes.Member own, double[] ratios) {}

    /** The large foci for which one other obligor is integrated out, or none if that is −1. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Visits(int beside, Outcomes.Member other, Visit[] visits) {}

    private final ContributionPass pass;
    private final Foci foci;
    private final KeyedBook book;
    private final PassRows rows;
    private final WeightCurves curves;

    private final Outcomes outcomes;
    private final Outcomes.Member small;
    private final List<Visits> large = new ArrayList<>();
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

        this.sums = sums;
        foci = pass.foci;
        book = pass.book;
        rows = pass.rows;
        curves = rows.curves;
        outcomes = new Outcomes(block.draws(book));
        small = outcomes.new Member();
        foci.large.forEach((beside, some) -> large.add(new Visits(
                beside,
                outcomes.new Member(),
                some.stream()
                        .map(focus -> {
                            long[] twisted = IntStream.of(focus.obligor(), beside)
                                    .filter(pass::isTwisted)
                                    .mapToLong(book::key)
                                    .toArray();
                            return new Visit(
                                    focus,
                                    outcomes.new Member(),
                                    twisted.length == 0 ? new double[0] : block.withoutMembers(twisted));
                        })
                        .toArray(Visit[]::new))));
        allRows = IntStream.range(0, rows.size).toArray();
        measures = IntStream.concat(Arrays.stream(rows.stepped), Arrays.stream(rows.smooth))
                .toArray();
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
        for (Visits some : large) {
            if (some.beside < 0) {
                visitAll(some, probability);
            } else {
                visitBeside(some, probability);
            }
        }
        visitSmall(probability, uniform);
    }

    private void visitAll(Visits some, double probability) {
        for (Visit visit : some.visits) {
            visitWhole(visit.focus, visit.own, visit.ratios.length == 0 ? probability : probability * visit.ratios[s]);
        }
    }

    /** The other obligor either defaults or does not, and which way is drawn. */
    private void visitBeside(Visits some, double probability) {
        Outcomes.Member other = some.other;
        other.turnTo(some.beside);
        other.takeOut();
        double ofDefault = other.ofDefault();
        int mark = outcomes.scenario().mark();
        for (int side = 0; side < 2; side++) {
            double chance = side == 0 ? ofDefault : 1 - ofDefault;
            if (chance > 0) {
                other.put(other.event(side == 0, ofDefault));
                visitAll(some, probability * chance);
                outcomes.scenario().undo(mark);
            }
        }
    }

    /** Adds a focus's whole contribution. */
    private void visitWhole(Foci.Focus focus, Outcomes.Member own, double weight) {
        int obligor = focus.obligor();
        if (obligor < 0) {
            credit(focus, own, outcomes.total(), weight, allRows, false);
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
                credit(focus, own, own.put(event), weight * chances[event] * book.count(obligor), allRows, false);
            }
        }
        if (focus.isRuled() && calm > 0) {
            credit(focus, own, own.put(Losses.NO_EVENT), weight * calm, allRows, false);
        }
        if (mark >= 0) {
            outcomes.scenario().undo(mark);
        }
    }

    /** There are two systematic samples: one for the steps within reach, and one for all else. */
    private void visitSmall(double probability, double uniform) {
        int above = -Arrays.binarySearch(rows.steps, loss) - 1;
        double up = above < 0 ? 0 : above < rows.steps.length ? rows.steps[above] - loss : Double.POSITIVE_INFINITY;
        double down = above < 0 ? 0 : above > 0 ? loss - rows.steps[above - 1] : Double.POSITIVE_INFINITY;
        double nearest = Math.min(up, down);
        double[] chances = foci.nearChances;
        int at = 0;
        for (double mark = uniform; mark < chances[foci.small.length]; mark++) {
            at = Foci.place(chances, at, mark);
            if (foci.reaches[at] < nearest) {
                break;
            }
            small.turnTo(foci.small[at]);
            if (isNear(at, up, down)) {
                visitChange(at, probability / (chances[at + 1] - chances[at]), rows.stepped);
            }
        }
        chances = foci.farChances;
        at = 0;
        double stride = rows.smooth.length == 0 && isLevel(rows.stepped) ? LEVEL_STRIDE : 1;
        for (double mark = stride * uniform; mark < chances[foci.small.length]; mark += stride) {
            at = Foci.place(chances, at, mark);
            small.turnTo(foci.small[at]);
            int[] open = foci.reaches[at] >= nearest && isNear(at, up, down) ? rows.smooth : measures;
            if (open.length > 0) {
                visitChange(at, stride * probability / (chances[at + 1] - chances[at]), open);
            }
        }
    }

    private boolean isLevel(int[] some) {
        boolean isLevel = true;
        for (int row : some) {
            isLevel &= curves.isLevel(piece, row);
        }
        return isLevel;
    }

    /** An obligor that was drawn calm can move the loss only as far as its events do, and so can one whose loss is to be taken out. */
    private boolean isNear(int at, double up, double down) {
        return small.drawnEvent != Losses.NO_EVENT || foci.rises[at] >= up || foci.falls[at] >= down;
    }

    /** Adds what a small obligor's outcomes change in the first term: one default, and one draw of any other event. */
    private void visitChange(int at, double probability, int[] open) {
        int obligor = foci.small[at];
        Outcomes.Member own = small;
        own.takeOut();
        int mark = book.isLinked(obligor) ? outcomes.scenario().mark() : -1;

        boolean isLevel = (pass.price == Price.EULER || own.drawnEvent == Losses.NO_EVENT) && isLevel(open);
        double ofDefault = own.ofDefault();
        for (int side = 0; side < 2; side++) {
            int event = own.event(side == 0, ofDefault);
            double total = event == Losses.NO_EVENT ? loss : own.put(event);
            if (event != Losses.NO_EVENT && (!isLevel || curves.piece(total) != piece)) {
                double chance = side == 0 ? ofDefault : 1 - ofDefault;
                credit(foci.focus(obligor), own, total, probability * chance * book.count(obligor), open, true);
            }
        }
        if (mark >= 0) {
            outcomes.scenario().undo(mark);
        }
    }

    /** Adds each position's loss in the outcome in hand times its price, or times what that exceeds the scenario's weight by. */
    private void credit(
            Foci.Focus focus, Outcomes.Member own, double total, double probability, int[] open, boolean isChange) {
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
