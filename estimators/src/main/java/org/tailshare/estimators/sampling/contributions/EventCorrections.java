package org.tailshare.estimators.sampling.contributions;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.ConditionalLosses;
import org.tailshare.api.Losses;
import org.tailshare.estimators.Obligors;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.numerics.Vectors;

/**
 * Corrects contributions for the obligors that suffered an event in a scenario. {@link SurvivorSums} takes the weight h
 * at L + l, for an event with loss l and probability p. That counts twice an obligor which has already lost d in the
 * total L. So a position that loses x in the event gets q·p·x·(h(L − d + l) − h(L + l)) more, where q is the scenario's
 * probability. One thread uses it.
 */
final class EventCorrections {
    private static final int MOST_PENDING = 1 << 18;
    private static final double ROUNDING = 1e-12;

    /** A loss that moves may exceed its usual span, so scenarios out of that reach keep this much of their chance. */
    private static final double BEYOND_USUAL_SPANS = 1.0 / 16;

    /** An event of an obligor whose loss in a scenario was counted among the others', and the one before in its cohort. */
    private record Pending(
            int obligor,
            int event,
            int place,
            double struck,
            @Nullable Pending before) {}

    private final OwnEventIntegration own;
    private final Obligors obligors;
    private final WeightPieces weights;
    private final double[][] contributions;
    private final RandomGenerator random;

    /** By obligor, its loss in the scenario in hand. */
    private final double[] struck;

    private final double[] totals = new double[BatchSchedule.BLOCK];
    private final int[] pieces = new int[BatchSchedule.BLOCK];
    private final double[][] probabilities;
    private final double[] missed;
    private final double[] differences;

    /** By cohort the last that is pending, and the cohorts that have any. */
    private final @Nullable Pending[] last;

    private int[] cohorts = new int[256];
    private int cohortsWaiting;
    private int waiting;
    private double[][] factors = new double[0][];
    private int scenarios;

    EventCorrections(OwnEventIntegration own, WeightPieces weights, double[][] contributions, RandomGenerator random) {
        this.own = own;
        obligors = own.obligors;
        this.weights = weights;
        this.contributions = contributions;
        this.random = random;
        struck = new double[obligors.size()];
        last = new Pending[obligors.cohorts()];
        probabilities = new double[BatchSchedule.BLOCK][weights.rows];
        missed = new double[weights.rows];
        differences = new double[weights.rows];
    }

    /**
     * Returns how often a scenario must be drawn again: never if it would add nothing whichever obligors it struck, and
     * only now and then if all that it can add is small. The arguments are those of {@link #add}.
     */
    double needed(double total, double[] chances, double[] full) {
        int piece = weights.piece(total);
        if (anyMissed(total, piece, chances, full)) {
            return 1;
        }
        double clearance = weights.clearance(piece, total, own.onlyRises);
        if (clearance <= own.largestSpan) {
            return own.correctedShare;
        }
        return own.moves && Double.isFinite(clearance) ? BEYOND_USUAL_SPANS * own.correctedShare : 0;
    }

    private boolean anyMissed(double total, int piece, double[] chances, double[] full) {
        boolean any = false;
        for (int row = 0; row < chances.length; row++) {
            missed[row] = full[row] - chances[row] * weights.at(row, piece, total);
            any |= Math.abs(missed[row]) > ROUNDING * Math.abs(full[row]);
        }
        return any;
    }

    void start(double[][] blockFactors, int blockSize) {
        factors = blockFactors;
        scenarios = blockSize;
    }

    /**
     * Adds one scenario.
     *
     * @param chances for each row, the scenario's probability
     * @param full for each row, that times the measure's own weight
     */
    void add(int place, double total, Losses losses, double[] chances, double[] full) {
        int piece = weights.piece(total);
        totals[place] = total;
        pieces[place] = piece;
        System.arraycopy(chances, 0, probabilities[place], 0, chances.length);
        double clearance = weights.clearance(piece, total, own.onlyRises);
        boolean anyMissed = anyMissed(total, piece, chances, full);
        boolean anyNear = false;
        for (int entry = 0; entry < losses.size(); entry++) {
            int position = losses.position(entry);
            int obligor = own.obligorOf[position];
            if (obligor < 0 || anyMissed) {
                addTo(position, losses.amount(entry), obligor < 0 ? full : missed);
            }
            if (obligor >= 0 && own.span[position] >= clearance) {
                struck[obligor] += losses.amount(entry);
                anyNear = true;
            }
        }
        if (anyNear && own.severities.isEmpty()) {
            addUnknownSeverities(place, losses);
        }
        if (anyNear) {
            postpone(place, losses, clearance);
        }
    }

    /** With a severity of unknown law, its mean stands in, and the difference is sampled in the plain way. */
    private void addUnknownSeverities(int place, Losses losses) {
        for (int entry = 0; entry < losses.size(); entry++) {
            int obligor = own.obligorOf[losses.position(entry)];
            if (obligor >= 0 && obligors.lossVariance[obligor] > 0 && struck[obligor] != 0) {
                differ(place, totals[place], totals[place] - struck[obligor] + obligors.loss[0][obligor]);
                addTo(losses.position(entry), losses.amount(entry), differences);
            }
        }
    }

    private void postpone(int place, Losses losses, double clearance) {
        for (int entry = 0; entry < losses.size(); entry++) {
            int position = losses.position(entry);
            int obligor = own.span[position] >= clearance ? own.obligorOf[position] : -1;
            if (obligor >= 0 && struck[obligor] != 0) {
                if (!own.moves || Math.abs(struck[obligor]) >= clearance) {
                    postpone(obligor, place);
                }
                struck[obligor] = 0;
            }
        }
        if (waiting > MOST_PENDING) {
            finish();
        }
    }

    private void postpone(int obligor, int place) {
        int cohort = obligors.cohort[obligor];
        for (int event = 0; event < obligors.costlyEvents[obligor]; event++) {
            double loss = own.moves ? struck[obligor] : obligors.loss[event][obligor];
            int piece = weights.piece(totals[place] + loss, pieces[place]);
            if (own.isRandom(obligor, event)
                    || !weights.isFlat(piece)
                    || piece != weights.piece(rightTotal(obligor, place, loss, struck[obligor]), piece)) {
                if (last[cohort] == null) {
                    cohorts = cohortsWaiting < cohorts.length ? cohorts : Arrays.copyOf(cohorts, 2 * cohortsWaiting);
                    cohorts[cohortsWaiting++] = cohort;
                }
                last[cohort] = new Pending(obligor, event, place, struck[obligor], last[cohort]);
                waiting++;
            }
        }
    }

    /** Returns a scenario's total with an obligor's loss in place of what it drew. A pool's members each keep theirs. */
    private double rightTotal(int obligor, int place, double loss, double drawn) {
        return obligors.count[obligor] > 1 ? totals[place] : totals[place] + (loss - drawn);
    }

    private void addTo(int position, double amount, double[] rowWeights) {
        for (int row = 0; row < rowWeights.length; row++) {
            contributions[row][position] += amount * rowWeights[row];
        }
    }

    /** Asks the model for the probabilities that the block's corrections need, one cohort at a time. */
    void finish() {
        if (waiting == 0) {
            return;
        }
        ConditionalLosses.Probabilities given = obligors.model.given(factors);
        double[][] p = new double[obligors.events][scenarios];
        boolean[] known = new boolean[p.length];
        for (int i = 0; i < cohortsWaiting; i++) {
            Arrays.fill(known, false);
            for (Pending next = last[cohorts[i]]; next != null; next = next.before()) {
                if (!known[next.event()]) {
                    given.fill(obligors.modelCohort(cohorts[i]), next.event(), p[next.event()]);
                    known[next.event()] = true;
                }
                correct(next, p[next.event()][next.place()]);
            }
            last[cohorts[i]] = null;
        }
        cohortsWaiting = 0;
        waiting = 0;
    }

    private void correct(Pending correction, double probability) {
        if (probability == 0) {
            return;
        }
        if (own.moves) {
            correctMoving(correction, probability);
            return;
        }
        int obligor = correction.obligor();
        int event = correction.event();
        int first = obligors.start(obligor);
        boolean isRandom = own.isRandom(obligor, event);
        double[] severities = new double[isRandom ? obligors.start(obligor + 1) - first : 0];
        double loss = isRandom ? own.drawDefault(obligor, event, random, severities) : obligors.loss[event][obligor];
        // In a pool, only the share that defaulted is corrected.
        double share = obligors.count[obligor] > 1 ? correction.struck() / loss / obligors.count[obligor] : 1;
        int place = correction.place();
        differ(place, rightTotal(obligor, place, loss, correction.struck()), totals[place] + loss);
        for (int at = first; at < obligors.start(obligor + 1); at++) {
            int position = obligors.position(at);
            addTo(
                    position,
                    share
                            * probability
                            * obligors.model.loss(position, event)
                            * (isRandom ? severities[at - first] : 1),
                    differences);
        }
    }

    /** The factors fix what a default costs, so that is what the obligor drew. */
    private void correctMoving(Pending correction, double probability) {
        int place = correction.place();
        int first = obligors.start(correction.obligor());
        int end = obligors.start(correction.obligor() + 1);
        differ(place, totals[place], totals[place] + correction.struck());
        if (end - first == 1) {
            addTo(obligors.position(first), probability * correction.struck(), differences);
            return;
        }
        ConditionalLosses there = obligors.moving().orElseThrow().at(Vectors.scenario(factors, place));
        for (int at = first; at < end; at++) {
            addTo(obligors.position(at), probability * there.loss(obligors.position(at), 0), differences);
        }
    }

    /** Writes a scenario's probability times the weight at one loss less that at another. */
    private void differ(int place, double right, double wrong) {
        int rightPiece = weights.piece(right, pieces[place]);
        int wrongPiece = weights.piece(wrong, pieces[place]);
        for (int row = 0; row < differences.length; row++) {
            differences[row] = weights.isExempt(row)
                    ? 0
                    : probabilities[place][row]
                            * (weights.at(row, rightPiece, right) - weights.at(row, wrongPiece, wrong));
        }
    }
}
