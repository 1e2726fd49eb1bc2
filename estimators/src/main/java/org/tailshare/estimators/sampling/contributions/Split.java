package org.tailshare.estimators.sampling.contributions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tailshare.api.Figure;
import org.tailshare.api.Parts;
import org.tailshare.estimators.common.MeasureForm;
import org.tailshare.estimators.common.PartSums;
import org.tailshare.estimators.sampling.distribution.Perturbation;
import org.tailshare.estimators.sampling.distribution.Sampled;
import org.tailshare.estimators.sampling.scenarios.BatchSchedule;
import org.tailshare.numerics.Vectors;
import org.tailshare.numerics.units.KeyedBook;

/**
 * The figures of a finished pass. Integrated contributions miss the total by a gap whose mean is zero, and share it in proportion to
 * contribution and size, as they do its variance. A batch's figure is what the pass found in it, plus what its own gap and its own
 * weights would have changed, to first order.
 */
public final class Split {
    /** A row with this relative error rests on under 50 hits. By the rule of three, a way that none of them took may hold so many more. */
    private static final double ROUGH = 0.15;

    private static final double UNSEEN_HITS = 3;

    /** As [measure][part] for each set of parts. */
    public final List<Figure[][]> tables;

    /** By measure, the sum of the integrated contributions less the total. */
    public final List<Sampled> gaps = new ArrayList<>();

    private final PassRows rows;
    private final BatchSums layout;
    private final double[] result;

    /** As [measure][part]: what the gap's shares, a total of 1, and the known means give. */
    private final double[][] shares;

    private final double[] ofTotal;
    private final double[][] known;

    /** As [measure][part], the square of what one more scenario might have added by a loss that none in the sample shows. */
    private final double[][] unseen;

    /** By measure: the factor that takes the ratios as they are to the total, the gap to share, the drivers as [driver][batch], and their sums of products about their means. */
    private final double[] scalings;

    private final double[] missing;

    private final double[][][] drivers;
    private final double[][][] products;
    private final double[][] means;

    Split(ContributionPass pass, BatchSums layout, double[] result, List<Parts> parts, double[] expectedLosses) {
        this.layout = layout;
        this.result = result;
        rows = pass.rows;
        int measures = rows.measures;
        shares = new double[measures][];
        known = new double[measures][];
        unseen = new double[measures][];
        missing = new double[measures];
        scalings = new double[measures];
        drivers = new double[measures][][];
        products = new double[measures][BatchSums.DRIVERS][BatchSums.DRIVERS];
        means = new double[measures][BatchSums.DRIVERS];
        ofTotal = applied(parts, sums -> sums.addTotals(new double[] {1}));
        for (int number = 0; number < measures; number++) {
            int measure = number;
            double body = rows.risks.measures.get(measure).bodyWeight();
            known[measure] = applied(parts, sums -> {
                if (body != 0) {
                    sums.addMeans(0, body);
                }
                if (body != 0 && expectedLosses.length > 0) {
                    sums.addPositions(new double[][] {Vectors.times(body, expectedLosses)});
                }
            });
            drivers[measure] = layout.drivers(result, measure);
            gaps.add(Sampled.ofBatches(drivers[measure][0]));
            double[] own = gapShares(pass, layout.positions(result, measure));
            shares[measure] = applied(parts, sums -> {
                if (own.length > 0) {
                    sums.addPositions(new double[][] {own});
                }
            });
            double[] hits = hits(pass, measure, own);
            unseen[measure] = applied(parts, sums -> {
                if (hits.length > 0) {
                    sums.addPositions(new double[][] {hits});
                }
            });
            double excess = layout.excesses.get(measure).value();
            double drawn = layout.total(result, measure) - gaps.get(measure).value();
            scalings[measure] =
                    layout.addsUp && drawn != 0 && (own.length == 0 || isClear(measure)) ? excess / drawn : 1;
            missing[measure] = layout.addsUp ? excess - scalings[measure] * layout.total(result, measure) : 0;
            centre(measure);
        }
        tables = PartSums.tables(parts, measures, this::figure);
    }

    /** Returns whether it has each batch's figures, without which a later pass cannot add to it. */
    public boolean hasBatches() {
        return layout.isKept;
    }

    Optional<EarlierPass> asEarlier(PassRows later) {
        return EarlierPass.of(layout, result, later);
    }

    private static double[] applied(List<Parts> parts, Consumer<PartSums> action) {
        PartSums sums = new PartSums(parts, 1);
        action.accept(sums);
        return sums.flatten();
    }

    /** A size counts up to twice the mean one, so that no row's relative error gains more than twice the total's. */
    private static double[] gapShares(ContributionPass pass, double[] contributions) {
        KeyedBook book = pass.book;
        double[] sizes = new double[contributions.length];
        double[] shares = new double[contributions.length];
        for (int position = 0; position < sizes.length; position++) {
            int obligor = book.obligorOf(book.book.root(position));
            sizes[position] = obligor < 0 || Double.isInfinite(book.count(obligor)) ? 0 : pass.impacts.size(obligor);
            shares[position] = Math.abs(contributions[position]);
        }
        double most = 2 * Vectors.dot(sizes, shares) / Arrays.stream(shares).sum();
        for (int position = 0; position < sizes.length && most > 0; position++) {
            shares[position] *= Math.min(sizes[position], most);
        }
        double sum = Arrays.stream(shares).sum();
        return sum > 0 && Double.isFinite(sum) ? Vectors.times(1 / sum, shares) : new double[0];
    }

    /**
     * A tranche counts as it was drawn, and the batches show no error for one that they all miss. Returns by position the square of what
     * one hit would add to it, or take from it through the gap. A window has an error of its own.
     */
    private double[] hits(ContributionPass pass, int measure, double[] gapShares) {
        MeasureForm form = rows.risks.measures.get(measure);
        int[] ruled =
                Arrays.stream(pass.foci.asDrawn).filter(pass.book.book::hasRule).toArray();
        if (ruled.length == 0 || rows.risks.isAveraged(form)) {
            return new double[0];
        }
        double most = Math.abs(rows.risks.risk(form).value());
        double support = form.isMean() ? rows.risks.sample.atoms.effectiveScenarios(0) : rows.supports[measure];
        double[] hits = Arrays.stream(ruled)
                .mapToDouble(position -> Math.min(most, pass.impacts.ofRule(position)) / support)
                .toArray();
        double[] squares = Arrays.copyOf(Vectors.times(Vectors.largest(hits), gapShares), pass.book.book.positions());
        IntStream.range(0, ruled.length).forEach(at -> squares[ruled[at]] = hits[at]);
        Vectors.multiply(squares, squares);
        return squares;
    }

    /** Returns whether a measure's sampled part is clear of 0, so that one may divide by it. */
    private boolean isClear(int measure) {
        return Math.abs(layout.excesses.get(measure).value())
                > layout.excesses.get(measure).error();
    }

    private void centre(int measure) {
        double[][] own = drivers[measure];
        for (int driver = 0; driver < own.length; driver++) {
            Sampled centred = Sampled.ofBatches(own[driver]);
            means[measure][driver] = centred.value();
            own[driver] = centred.deviations();
        }
        for (int first = 0; first < own.length; first++) {
            for (int second = 0; second < own.length; second++) {
                products[measure][first][second] = Vectors.dot(own[first], own[second]);
            }
        }
    }

    /** Returns a part's contribution, with only the error that it has while the weights are held fixed, if the batches were kept. */
    public Sampled underFixedWeights(int measure, int part) {
        return layout.isKept
                ? Sampled.ofBatches(layout.batches(result, measure, part)).plus(1, Sampled.exact(known[measure][part]))
                : sampled(measure, part);
    }

    /** Returns a part's contribution, without the effect of a window. */
    public Sampled sampled(int measure, int part) {
        return contribution(
                measure,
                part,
                Function.identity(),
                (value, error) -> Sampled.exact(value).atLeast(error));
    }

    private Figure figure(int measure, int part) {
        Figure figure = contribution(measure, part, Sampled::figure, Figure::of);
        MeasureForm form = rows.risks.measures.get(measure);
        boolean isRough = figure.scenarioError()
                >= ROUGH * Math.abs(form.isMean() ? figure.value() : layout.sum(result, measure, part));
        double whole = layout.whole(result, measure);
        double share = whole != 0 && isClear(measure) ? layout.sum(result, measure, part) / whole : 0;
        double hits = isRough ? UNSEEN_HITS : form.level().isPresent() ? 1 : 0;
        double hidden = hits * hits * unseen[measure][part] - figure.scenarioError() * figure.scenarioError();
        // As much of the change with a window's width as is not noise shows its bias, which more scenarios do not
        // lower.
        for (PassRows.Variant variant : rows.variants.get(measure)) {
            // Contributions add up under every variant, so what the row misses its total by is noise, which all parts
            // share.
            double change = layout.sum(result, variant.row(), part)
                    - share * (layout.whole(result, variant.row()) - rows.totals[variant.row()]);
            double noise = variant.noise() * figure.scenarioError();
            hidden = Math.max(hidden, variant.effect() * variant.effect() * (change * change - noise * noise));
        }
        return hidden > 0 ? figure.plusError(Math.sqrt(hidden)) : figure;
    }

    /** Makes a result from a contribution's batches if those were kept, and else from its value and error. */
    private <T> T contribution(
            int measure, int part, Function<Sampled, T> ofBatches, BiFunction<Double, Double, T> ofError) {
        MeasureForm form = rows.risks.measures.get(measure);
        double sum = layout.sum(result, measure, part);
        double excess = layout.excesses.get(measure).value();
        double sampled = scalings[measure] * sum + shares[measure][part] * missing[measure];
        Sampled total = rows.risks.risk(form);
        double value = sampled + known[measure][part] + ofTotal[part] * total.value();
        double[] multiples = {
            -shares[measure][part],
            layout.slope(measure, row -> layout.sum(result, row, part)),
            isClear(measure) && (layout.addsUp || !form.isMean()) ? sampled / excess : 0
        };
        // A handful of scenarios may all miss the way in which a part makes the loss, and cannot show that.
        double least = Math.abs(excess) * Math.max(0, Math.exp(1 - rows.supports[measure]) / 2 - 1e-6);
        int down = rows.perturbed[measure];
        if (down >= 0) {
            double lower = layout.sum(result, down, part);
            double higher = layout.sum(result, down + 1, part);
            least = Math.max(
                    least,
                    (form.mayJump() ? Math.max(Math.abs(lower), Math.abs(higher)) : Math.abs(lower + higher))
                            / Perturbation.CHANGE_IN_ERRORS);
        }
        return layout.isKept
                ? ofBatches.apply(
                        withBatches(measure, part, value, multiples, total).atLeast(least))
                : ofError.apply(
                        value,
                        Math.max(least, Math.hypot(error(measure, part, multiples), ofTotal[part] * total.error())));
    }

    private Sampled withBatches(int measure, int part, double value, double[] multiples, Sampled total) {
        double[] deviations = layout.batches(result, measure, part);
        double sum = layout.sum(result, measure, part);
        for (int batch = 0; batch < deviations.length; batch++) {
            deviations[batch] += ofTotal[part] * total.deviations()[batch] - sum;
            for (int driver = 0; driver < multiples.length; driver++) {
                deviations[batch] += multiples[driver] * drivers[measure][driver][batch];
            }
        }
        return new Sampled(value, deviations);
    }

    /** The same batches' standard error, from their moments. */
    private double error(int measure, int part, double[] multiples) {
        int batches = BatchSchedule.BATCHES;
        double mean = layout.sum(result, measure, part);
        double squares = layout.product(result, measure, part, -1) - batches * mean * mean;
        for (int driver = 0; driver < multiples.length; driver++) {
            double withDriver = layout.product(result, measure, part, driver) - batches * mean * means[measure][driver];
            squares += multiples[driver] * (2 * withDriver + Vectors.dot(products[measure][driver], multiples));
        }
        return Math.sqrt(Math.max(0, squares) / (batches - 1) / batches);
    }
}
