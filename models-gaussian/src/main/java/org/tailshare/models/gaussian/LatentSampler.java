package org.tailshare.models.gaussian;

import java.util.random.RandomGenerator;
import org.tailshare.api.Losses;
import org.tailshare.api.Sampler;
import org.tailshare.numerics.CohortSampler;
import org.tailshare.numerics.Draws;

/** Draws the losses of a book given its factors. */
final class LatentSampler implements Sampler {
    private final LatentBook book;
    private final SamplerLayout layout;
    private final BandedDefaultSampler.Walk walk;
    private final RatingMoves.Moves moves;
    private final Recoveries.Draws recoveries;
    private final DefaultSpans.Spans spans;
    private final double[] probabilities;

    LatentSampler(LatentBook book, SamplerLayout layout) {
        this.book = book;
        this.layout = layout;
        recoveries = book.recoveries.new Draws();
        moves = layout.moves.new Moves();
        walk = layout.bands.new Walk();
        spans = layout.spans.new Spans();
        probabilities = new double[book.exposures.events()];
    }

    @Override
    public void draw(double[] factors, RandomGenerator random, Losses losses) {
        double multiplier = book.multiplier(factors);
        recoveries.start(factors, multiplier);
        int defaults = walk.draw(factors, multiplier, random);
        spans.draw(walk.defaulted, defaults, factors, multiplier, random);
        layout.bandLosses.strike(walk.defaulted, spans.events, defaults, recoveries, random, losses);
        layout.moveLosses.strike(
                moves.slots, moves.states, moves.draw(factors, multiplier, random), recoveries, random, losses);
        for (SamplerLayout.Group group : layout.groups) {
            draw(group, factors, multiplier, random, losses);
        }
    }

    private void draw(
            SamplerLayout.Group group, double[] factors, double multiplier, RandomGenerator random, Losses losses) {
        group.cohort.probabilities(book.link, multiplier, group.cohort.slopes.dot(factors), probabilities);
        CohortSampler.Sink strike = (obligor, event, times) -> {
            for (int at = layout.positions.start(obligor); at < layout.positions.start(obligor + 1); at++) {
                int position = layout.positions.item(at);
                double members = event < book.exposures.defaultStates ? severity(position, times, random) : times;
                losses.strike(position, event, book.exposures.loss(position, event) / book.count[position] * members);
            }
        };
        CohortSampler.singles(
                0,
                group.singles.length,
                probabilities,
                random,
                (member, event, times) -> strike.accept(group.singles[member], event, times));
        for (int pool : group.pools) {
            CohortSampler.pool(
                    pool,
                    book.count[layout.positions.item(layout.positions.start(pool))],
                    probabilities,
                    random,
                    strike);
        }
        for (int obligor : group.granular) {
            addMeans(obligor, factors, multiplier, losses);
        }
    }

    private double severity(int position, double defaults, RandomGenerator random) {
        int group = book.recoveries.groupOf(position);
        return group > 0
                ? recoveries.sum(group, defaults, random)
                : book.exposures.severity(position, defaults, random);
    }

    private void addMeans(int obligor, double[] factors, double multiplier, Losses losses) {
        for (int at = layout.positions.start(obligor); at < layout.positions.start(obligor + 1); at++) {
            int position = layout.positions.item(at);
            for (int event = 0; event < probabilities.length; event++) {
                if (probabilities[event] > 0) {
                    double severity = event < book.exposures.defaultStates
                            ? book.recoveries.mean(position, factors, multiplier)
                            : 1;
                    losses.strike(
                            position, event, probabilities[event] * book.exposures.loss(position, event) * severity);
                }
            }
        }
    }
}
