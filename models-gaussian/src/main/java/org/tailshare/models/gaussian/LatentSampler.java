package org.tailshare.models.gaussian;

import java.util.random.RandomGenerator;
import org.tailshare.api.Losses;
import org.tailshare.api.Sampler;
import org.tailshare.numerics.CohortSampler;

/** Draws the losses of a book given its factors. */
final class LatentSampler implements Sampler {
    private final Book book;
    private final Roster roster;
    private final Bands.Walk walk;
    private final RatingMoves.Moves moves;
    private final double[] probabilities;

    LatentSampler(Book book, Roster roster) {
        this.book = book;
        this.roster = roster;
        moves = roster.moves.new Moves();
        walk = roster.bands.new Walk();
        probabilities = new double[book.exposures.events()];
    }

    @Override
    public void draw(double[] factors, RandomGenerator random, Losses losses) {
        double multiplier = book.multiplier(factors);
        int defaults = walk.draw(factors, multiplier, random);
        roster.bandLosses.strike(walk.defaulted, walk.defaulted, defaults, random, losses);
        roster.moveLosses.strike(moves.slots, moves.states, moves.draw(factors, multiplier, random), random, losses);
        for (Roster.Group group : roster.groups) {
            draw(group, factors, multiplier, random, losses);
        }
    }

    private void draw(Roster.Group group, double[] factors, double multiplier, RandomGenerator random, Losses losses) {
        group.cohort.probabilities(book.link, multiplier, group.cohort.slopes.dot(factors), probabilities);
        CohortSampler.Sink single =
                (member, event, times) -> strike(group.singles[member], event, times, random, losses);
        CohortSampler.singles(0, group.singles.length, probabilities, random, single);
        for (int pool : group.pools) {
            double count = book.count[roster.positions.item(roster.positions.start(pool))];
            CohortSampler.pool(
                    pool,
                    count,
                    probabilities,
                    random,
                    (obligor, event, times) -> strike(obligor, event, times, random, losses));
        }
        for (int obligor : group.granular) {
            addMean(obligor, losses);
        }
    }

    private void strike(int obligor, int event, double times, RandomGenerator random, Losses losses) {
        for (int at = roster.positions.start(obligor); at < roster.positions.start(obligor + 1); at++) {
            int position = roster.positions.item(at);
            double members = event == 0 ? book.exposures.severity(position, times, random) : times;
            losses.add(position, book.exposures.loss(position, event) / book.count[position] * members);
        }
    }

    private void addMean(int obligor, Losses losses) {
        for (int at = roster.positions.start(obligor); at < roster.positions.start(obligor + 1); at++) {
            int position = roster.positions.item(at);
            double mean = 0;
            for (int event = 0; event < probabilities.length; event++) {
                mean += probabilities[event] * book.exposures.loss(position, event);
            }
            losses.add(position, mean);
        }
    }
}
