package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.tailshare.api.Losses;
import org.tailshare.estimators.sampling.distribution.WeightCurves;
import org.tailshare.estimators.sampling.scenarios.ScenarioBlock;
import org.tailshare.numerics.Buckets;
import org.tailshare.numerics.units.KeyedBook;

/**
 * Adds to the positions' contributions what comes from integrating out their {@link Foci}'s obligors, in a block of scenarios. For an
 * obligor whose event e has the chance p and the loss x, that is Σ p·x·w(L′ + x), where L′ is the others' loss. One thread uses it.
 *
 * <p>Rules are worked out for a scenario at a time, so the obligors that they link are visited then. Any other has all its visits
 * together, which keeps its figures in the nearest cache.
 */
final class OwnOutcomes {
    /** Some steps can be reached only by undoing what an obligor was drawn with. That is seldom anything, so this share of visits will do. */
    private static final double UNDOING = 0.25;

    /** A large focus with its obligor, and by scenario the factor on its ratio, if a twist calls for one. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Visit(Foci.Focus focus, Outcomes.Member own, double[] ratios) {}

    /** The large foci for which one other obligor is integrated out, or none if that is −1; and how far they can move the loss. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Visits(int beside, Outcomes.Member other, Visit[] visits, double reach) {}

    private final ContributionPass pass;
    private final ScenarioBlock block;
    private final Foci foci;
    private final KeyedBook book;
    private final PassRows rows;
    private final WeightCurves curves;
    private final Outcomes outcomes;
    private final Outcomes.Member small;
    private final Credits credits;
    private final int[] measures;

    /** By scenario: its loss and that loss's piece, its probability, and its distances to the steps above and below. */
    private final double[] losses;

    private final int[] pieces;
    private final double[] probabilities;
    private final double[] ups;
    private final double[] downs;

    /** By scenario, how many times rarer the visits are that are not near a step. */
    private final double[] strides;

    /** The visits that wait: the place of each one's small obligor, and its scenario, whose bits are flipped unless it is near a step. */
    private final IntStream.Builder waitingPlaces = IntStream.builder();

    private final IntStream.Builder waitingScenarios = IntStream.builder();

    private double[] ruled = new double[0];

    OwnOutcomes(ContributionPass pass, ScenarioBlock block, double[] losses, double[] probabilities, Credits credits) {
        this.pass = pass;
        this.block = block;
        this.losses = losses;
        this.probabilities = probabilities;
        this.credits = credits;
        foci = pass.foci;
        book = pass.book;
        rows = pass.rows;
        curves = rows.curves;
        outcomes = new Outcomes(block.draws(book));
        small = outcomes.new Member();
        measures = IntStream.concat(Arrays.stream(rows.stepped), Arrays.stream(rows.smooth))
                .toArray();
        pieces = new int[losses.length];
        ups = new double[losses.length];
        downs = new double[losses.length];
        strides = new double[losses.length];
        for (int s = 0; s < losses.length; s++) {
            int above = -Arrays.binarySearch(rows.steps, losses[s]) - 1;
            pieces[s] = curves.piece(losses[s]);
            strides[s] = rows.stride(pieces[s], probabilities[s]);
            ups[s] = above < 0
                    ? 0
                    : above < rows.steps.length ? rows.steps[above] - losses[s] : Double.POSITIVE_INFINITY;
            downs[s] = above < 0 ? 0 : above > 0 ? losses[s] - rows.steps[above - 1] : Double.POSITIVE_INFINITY;
        }
    }

    /** Adds every scenario. The generator chooses the random visits. */
    void addAll(RandomGenerator random) {
        List<Visits> linked = new ArrayList<>();
        foci.linked.forEach((beside, some) -> linked.add(new Visits(
                beside,
                outcomes.new Member(),
                some.stream().map(focus -> visit(focus, beside)).toArray(Visit[]::new),
                reach(beside)
                        + some.stream()
                                .mapToDouble(focus -> reach(focus.obligor()))
                                .max()
                                .orElse(0))));
        for (int s = 0; s < losses.length; s++) {
            visitLinked(linked, s, random.nextDouble());
            chooseSmall(s, random.nextDouble());
        }
        for (Foci.Focus focus : foci.alone) {
            visitAlone(visit(focus, -1));
        }
        visitWaiting();
    }

    /** A twisted obligor's scenarios have other ratios once it is integrated out, so none of them is known to add little. */
    private double reach(int obligor) {
        return obligor < 0 ? 0 : pass.isTwisted(obligor) ? Double.POSITIVE_INFINITY : pass.impacts.size(obligor);
    }

    private Visit visit(Foci.Focus focus, int beside) {
        long[] twisted = IntStream.of(focus.obligor(), beside)
                .filter(pass::isTwisted)
                .mapToLong(book::key)
                .toArray();
        return new Visit(
                focus, outcomes.new Member(), twisted.length == 0 ? new double[0] : block.withoutMembers(twisted));
    }

    private void visitAlone(Visit visit) {
        for (int s = 0; s < losses.length; s++) {
            outcomes.turnTo(s, losses[s]);
            visitWhole(visit, s, 1);
        }
    }

    private void visitLinked(List<Visits> linked, int s, double uniform) {
        outcomes.turnTo(s, losses[s]);
        for (int position : foci.asDrawn) {
            credits.addDrawn(position, outcomes.scenario().loss(position), losses[s], probabilities[s]);
        }
        double ifNear = linked.isEmpty() ? 0 : rows.chance(pieces[s], losses[s], probabilities[s], true);
        double ifFar = linked.isEmpty() ? 0 : rows.chance(pieces[s], losses[s], probabilities[s], false);
        for (Visits some : linked) {
            double chance = some.reach > rows.scale ? 1 : some.reach >= Math.min(ups[s], downs[s]) ? ifNear : ifFar;
            if (uniform < chance && some.beside < 0) {
                visitAll(some, s, 1 / chance);
            } else if (uniform < chance) {
                visitBeside(some, s, 1 / chance);
            }
        }
    }

    private void visitAll(Visits some, int s, double chance) {
        for (Visit visit : some.visits) {
            visitWhole(visit, s, chance);
        }
    }

    /** The other obligor either defaults or does not, and which way is drawn. */
    private void visitBeside(Visits some, int s, double multiple) {
        Outcomes.Member other = some.other;
        other.turnTo(some.beside);
        other.takeOut();
        double ofDefault = other.ofDefault();
        int mark = outcomes.scenario().mark();
        for (int side = 0; side < 2; side++) {
            double chance = side == 0 ? ofDefault : 1 - ofDefault;
            if (chance > 0) {
                other.put(side == 0 ? other.anyDefault() : other.survival(ofDefault));
                visitAll(some, s, multiple * chance);
                outcomes.scenario().undo(mark);
            }
        }
    }

    /** Adds a focus's whole contribution. */
    private void visitWhole(Visit visit, int s, double chance) {
        double weight = chance * probabilities[s] * (visit.ratios.length == 0 ? 1 : visit.ratios[s]);
        Foci.Focus focus = visit.focus;
        Outcomes.Member own = visit.own;
        int obligor = focus.obligor();
        if (obligor < 0) {
            credit(focus, own, outcomes.total(), weight);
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
                credit(focus, own, own.put(event), weight * chances[event] * own.count);
            }
        }
        if (focus.isRuled() && calm > 0) {
            credit(focus, own, own.put(Losses.NO_EVENT), weight * calm);
        }
        if (mark >= 0) {
            outcomes.scenario().undo(mark);
        }
    }

    private void credit(Foci.Focus focus, Outcomes.Member own, double total, double probability) {
        if (!focus.isRuled()) {
            credits.add(own.positions, own.parts, own.size, own.count != 1, total, probability);
            return;
        }
        int[] positions = focus.positions();
        ruled = ruled.length < positions.length ? new double[positions.length] : ruled;
        for (int at = 0; at < positions.length; at++) {
            ruled[at] = outcomes.scenario().loss(positions[at]);
        }
        credits.add(positions, ruled, positions.length, false, total, probability);
    }

    /** There are two systematic samples: one for the steps within reach, and one for all else. */
    private void chooseSmall(int s, double uniform) {
        double nearest = Math.min(ups[s], downs[s]);
        int at = 0;
        for (double mark = uniform; mark < foci.nearChances[foci.small.length]; mark++) {
            at = Foci.place(foci.nearChances, at, mark);
            if (foci.reaches[at] < nearest) {
                break;
            }
            if (mark - foci.nearChances[at] < nearChance(at, s)) {
                choose(at, s);
            }
        }
        at = 0;
        double stride = strides[s];
        for (double mark = stride * uniform; mark < foci.farChances[foci.small.length]; mark += stride) {
            at = Foci.place(foci.farChances, at, mark);
            choose(at, ~s);
        }
    }

    private double nearChance(int at, int s) {
        boolean reaches = foci.rises[at] >= ups[s] || foci.falls[at] >= downs[s];
        return (reaches ? 1 : UNDOING) * (foci.nearChances[at + 1] - foci.nearChances[at]);
    }

    private void choose(int at, int coded) {
        if (book.isLinked(foci.small[at])) {
            visitSmall(at, coded);
        } else {
            waitingPlaces.add(at);
            waitingScenarios.add(coded);
        }
    }

    private void visitWaiting() {
        int[] places = waitingPlaces.build().toArray();
        int[] scenarios = waitingScenarios.build().toArray();
        Buckets byPlace = new Buckets(places);
        for (int rank = 0; rank < places.length; rank++) {
            int coded = scenarios[byPlace.item(rank)];
            int s = coded ^ (coded >> 31);
            outcomes.turnTo(s, losses[s]);
            visitSmall(places[byPlace.item(rank)], coded);
        }
    }

    private void visitSmall(int at, int coded) {
        int s = coded ^ (coded >> 31);
        small.turnTo(foci.small[at]);
        small.takeOut();
        boolean isNear = foci.reaches[at] >= Math.min(ups[s], downs[s])
                && (foci.rises[at] + small.moved >= ups[s] || foci.falls[at] + small.moved >= downs[s]);
        int[] open = coded < 0 ? (isNear ? rows.smooth : measures) : rows.stepped;
        if (coded < 0 ? open.length > 0 : isNear) {
            double chance =
                    coded < 0 ? (foci.farChances[at + 1] - foci.farChances[at]) / strides[s] : nearChance(at, s);
            visitChange(foci.small[at], s, probabilities[s] / chance, open);
        }
    }

    private boolean isLevel(int s, int[] some) {
        boolean isLevel = true;
        for (int row : some) {
            isLevel &= curves.slope(pieces[s], row) == 0;
        }
        return isLevel;
    }

    /** Adds what a small obligor's outcomes change in the first term: one default, and one draw of any other event. */
    private void visitChange(int obligor, int s, double probability, int[] open) {
        int mark = book.isLinked(obligor) ? outcomes.scenario().mark() : -1;
        boolean isLevel = (pass.price == Price.EULER || small.drawnEvent == Losses.NO_EVENT) && isLevel(s, open);
        double total = small.put(small.anyDefault());
        if (!isLevel || curves.piece(total) != pieces[s]) {
            credits.addChange(small, total, probability * small.ofDefault() * small.count, open, losses[s], pieces[s]);
        }
        int event = small.anyOther();
        if (event != Losses.NO_EVENT) {
            total = small.put(event);
            if (!isLevel || curves.piece(total) != pieces[s]) {
                credits.addChange(small, total, probability * small.count, open, losses[s], pieces[s]);
            }
        }
        if (mark >= 0) {
            outcomes.scenario().undo(mark);
        }
    }
}
