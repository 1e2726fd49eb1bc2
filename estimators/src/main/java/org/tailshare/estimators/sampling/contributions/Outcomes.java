package org.tailshare.estimators.sampling.contributions;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Losses;
import org.tailshare.api.WrappedLosses;
import org.tailshare.numerics.units.BookDraws;
import org.tailshare.numerics.units.Cohort;
import org.tailshare.numerics.units.Fates;
import org.tailshare.numerics.units.KeyedBook;
import org.tailshare.numerics.units.ObligorDraws;
import org.tailshare.numerics.units.Units;

/**
 * Puts other outcomes of an obligor into the scenarios of a block, and gives the losses that follow. In a pool it is the one member's
 * outcome, and by symmetry the pool contributes as many times as it has members. One thread uses it.
 */
final class Outcomes {
    private final ObligorDraws draws;
    private final KeyedBook book;
    private final Map<Integer, Cohort> cohorts = new HashMap<>();
    private final Map<Integer, Fates> pools = new HashMap<>();
    private @Nullable IntFunction<WrappedLosses.Scenario> linked;

    /** The scenario in hand: its place, its loss, and once a rule is needed its linked roots and their loss as drawn. */
    private int s;

    private double loss;
    private WrappedLosses.@Nullable Scenario scenario;
    private double linkedLoss;

    Outcomes(ObligorDraws draws) {
        this.draws = draws;
        book = draws.book;
    }

    void turnTo(int place, double total) {
        s = place;
        loss = total;
        scenario = null;
    }

    WrappedLosses.Scenario scenario() {
        if (scenario == null) {
            linked = linked == null ? BookDraws.linkedScenarios(draws) : linked;
            scenario = linked.apply(s);
            linkedLoss = scenario.total();
        }
        return scenario;
    }

    /** An obligor in the scenario in hand. It serves one obligor after another. */
    final class Member {
        private int obligor = -1;
        private int place = -1;
        private @Nullable Fates settled;
        private @Nullable Units units;
        private @Nullable Cohort cohort;
        private boolean isLinked;
        private int variant;
        private boolean hasChances;
        private double[] chances = new double[0];

        /** The number of its roots, and by root: its number, its row, and the position that loses a share of it, or −1. */
        int size;

        private int[] roots = new int[0];
        private int[] rows = new int[0];
        private double[] shares = new double[0];
        int[] positions = new int[0];

        /** The members of its pool. */
        double count;

        /** What befell the member, and by root what the rest of its pool lost if a rule reads that. */
        int drawnEvent;

        private double[] rests = new double[0];
        private double[] defaultRests = new double[0];
        private int restEvent;

        /** By root, what the member loses in the event that was last put in, and what that position does through it. */
        private double[] losses = new double[0];

        double[] parts = new double[0];

        /** The book's loss without the member's, if no rule reads that. */
        private double others;

        /** How far taking the member out moves the book's loss; infinity if only a rule could tell. */
        double moved;

        /** Finds what befell an obligor. */
        void turnTo(int next) {
            if (obligor == next && place == s) {
                return;
            }
            place = s;
            if (obligor != next) {
                describe(next);
            }
            hasChances = false;
            Fates fates = settled;
            if (fates == null && count > 1) {
                fates = pools.computeIfAbsent(next, draws::newFates);
                draws.draw(next, chances(), s, fates);
            }
            variant = fates == null ? 0 : fates.variants[s];
            drawnEvent = fates != null
                    ? fates.events[s]
                    : units().isPoisson() ? Losses.NO_EVENT : draws.event(next, cohort(), s);
        }

        private void describe(int next) {
            obligor = next;
            units = book.units(next);
            // An index cohort is made at once, and any other is worth keeping.
            cohort = units.hasIndex() ? draws.cohort(next) : cohorts.computeIfAbsent(next, draws::cohort);
            isLinked = book.isLinked(next);
            count = book.count(next);
            settled = draws.settled(next);
            size = book.start(next + 1) - book.start(next);
            if (size > roots.length) {
                roots = new int[size];
                rows = new int[size];
                positions = new int[size];
                shares = new double[size];
                losses = new double[size];
                parts = new double[size];
                rests = new double[size];
                defaultRests = new double[size];
            }
            for (int at = 0; at < size; at++) {
                roots[at] = book.root(book.start(next) + at);
                rows[at] = book.book.row(roots[at]);
                positions[at] = book.position(roots[at]);
                shares[at] = book.share(roots[at]);
            }
        }

        /** Takes the member's drawn loss out, so that others can be put in. */
        void takeOut() {
            double held = fill(drawnEvent, variant);
            others = loss - held;
            moved = isLinked && drawnEvent != Losses.NO_EVENT ? Double.POSITIVE_INFINITY : Math.abs(held);
            if (isLinked) {
                boolean anyRest = false;
                for (int at = 0; at < size; at++) {
                    rests[at] = book.isSingle(obligor) ? 0 : scenario().baseLoss(roots[at]) - losses[at];
                    defaultRests[at] = book.isSingle(obligor)
                            ? 0
                            : scenario().baseDefaultLoss(roots[at]) - (isDefault(drawnEvent) ? losses[at] : 0);
                    anyRest |= Math.abs(rests[at]) > 1e-9 * Math.abs(losses[at]);
                }
                restEvent = anyRest ? scenario().baseEvent(roots[0]) : Losses.NO_EVENT;
            }
        }

        /** Returns the part of the losses that the book holds without a rule. */
        private double fill(int event, int severities) {
            Units own = units();
            boolean isFixed = event >= Math.max(own.defaultEvents, own.movingEvents());
            double held = 0;
            for (int at = 0; at < size; at++) {
                losses[at] = event == Losses.NO_EVENT
                        ? 0
                        : isFixed
                                ? own.amount(rows[at], event)
                                : draws.loss(own, cohort(), rows[at], event, 1, severities, s);
                parts[at] = shares[at] * losses[at];
                held += parts[at];
            }
            return held;
        }

        private boolean isDefault(int event) {
            return event < units().defaultEvents;
        }

        Units units() {
            return Objects.requireNonNull(units);
        }

        double[] chances() {
            if (!hasChances) {
                chances = chances.length == units().events ? chances : new double[units().events];
                cohort().fillChances(s, chances);
                hasChances = true;
            }
            return chances;
        }

        private Cohort cohort() {
            return Objects.requireNonNull(cohort);
        }

        /** Returns the chance of a default of any kind, or their mean number. */
        double ofDefault() {
            return units().isPoisson() ? chances()[0] : cohort().upTo(units().defaultEvents - 1, s);
        }

        /** Draws a default afresh. */
        int anyDefault() {
            return units().defaultEvents == 1 ? 0 : afresh(0, ofDefault());
        }

        /** Draws an event afresh, given that it is no default, and the chance of one. */
        int survival(double ofDefault) {
            return units().defaultEvents == units().events ? Losses.NO_EVENT : afresh(ofDefault, 1);
        }

        /** Draws an event afresh, and gives none in place of a default. */
        int anyOther() {
            int event = survival(0);
            return event < units().defaultEvents ? Losses.NO_EVENT : event;
        }

        private int afresh(double from, double to) {
            return cohort().event(from + (to - from) * draws.choices(obligor, s).nextDouble(), s);
        }

        /** Puts in an event, with severities of its own, and returns the book's loss. A linked obligor keeps it until it is undone. */
        double put(int event) {
            double held = fill(event, ObligorDraws.FRESH);
            if (!isLinked) {
                return others + held;
            }
            WrappedLosses.Scenario rules = scenario();
            int seen = Integer.compareUnsigned(event, restEvent) < 0 ? event : restEvent;
            for (int at = 0; at < size; at++) {
                rules.set(
                        roots[at],
                        seen,
                        rests[at] + losses[at],
                        defaultRests[at] + (isDefault(event) ? losses[at] : 0));
            }
            return total();
        }
    }

    /** Returns the book's loss with what has been put into the linked roots. */
    double total() {
        return loss + (scenario().total() - linkedLoss);
    }
}
