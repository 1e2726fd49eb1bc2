package org.tailshare.estimators.sampling.proposal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailshare.api.Weighting;
import org.tailshare.estimators.Vectors;
import org.tailshare.numerics.Normal;

/**
 * The law that scenarios are drawn from: a mixture of shifted normal laws, each with a twist of the largest names. It
 * always holds the model's own law, which bounds every likelihood ratio.
 */
public final class Proposal {
    private static final double OWN_SHARE = 0.1;
    /** With a measure of the whole distribution in the job. */
    private static final double OWN_SHARE_FOR_MOMENTS = 0.4;

    private static final double MOMENT_SCORE = 1.5;
    /** The tail's mass lies a little beyond its edge. */
    private static final double OVERSHOOT = 0.15;
    /** Levels whose scores are closer than this share their components. */
    private static final double SAME_SCORE = 0.35;

    private static final double LEAST_VARIANCE = 0.2;
    private static final double NARROW_FROM = 2;
    /** Twisting is not worth its cost for less relative entropy than this. */
    private static final double LEAST_SURPRISE = 0.3;

    public static final class Component {
        public final double share;
        public final double[] shift;
        public final double twist;
        /** The standard deviation along the shift; across it, and for no shift, it is 1. */
        public final double width;

        public Component(double share, double[] shift, double twist) {
            this(share, shift, twist, 1);
        }

        public Component(double share, double[] shift, double twist, double width) {
            this.width = width;
            this.share = share;
            this.shift = shift;
            this.twist = twist;
        }
    }

    public final List<Component> components;
    /** The obligors whose events are twisted. */
    public final int[] twisted;
    /** The shift of the likeliest way to the rarest loss; zero if none is known. */
    public final double[] mainShift;

    private Proposal(List<Component> components, int[] twisted, double[] mainShift) {
        this.components = components;
        this.twisted = twisted;
        this.mainShift = mainShift;
    }

    /** Returns the model's own law, with a direction in which losses grow. */
    public static Proposal own(double[] mainShift) {
        return new Proposal(List.of(new Component(1, new double[mainShift.length], 0)), new int[0], mainShift);
    }

    public static Proposal aimed(DesignPoints design, List<Weighting> measures, boolean twisting, boolean knowsNoise) {
        boolean moments = measures.stream().anyMatch(measure -> measure.level().orElse(0) <= 0.5);
        List<Double> scores = new ArrayList<>();
        DoubleStream.concat(
                        measures.stream()
                                .flatMapToDouble(measure -> measure.level().stream())
                                .filter(level -> level > 0.5)
                                .map(Normal::quantile),
                        moments ? DoubleStream.of(MOMENT_SCORE) : DoubleStream.empty())
                .map(score -> -score - OVERSHOOT)
                .sorted()
                .forEach(negated -> {
                    if (scores.isEmpty() || scores.get(scores.size() - 1) + negated > SAME_SCORE) {
                        scores.add(-negated);
                    }
                });
        double ownShare = moments ? OWN_SHARE_FOR_MOMENTS : OWN_SHARE;
        List<Component> components = new ArrayList<>();
        BitSet twisted = new BitSet();
        for (double score : scores) {
            List<DesignPoints.Point> points = design.find(score);
            // A point with a smaller loss must go further to reach the first one's, which is rarer by this much.
            double[] odds = points.stream()
                    .mapToDouble(point -> Math.exp(-point.twist * (points.get(0).loss - point.loss) / 2))
                    .map(root -> root < 0.03 ? 0 : root)
                    .toArray();
            for (int i = 0; i < odds.length; i++) {
                DesignPoints.Point point = points.get(i);
                double share = (1 - ownShare)
                        / scores.size()
                        * odds[i]
                        / Arrays.stream(odds).sum();
                if (share > 0 && twisting && Arrays.stream(point.surprises).sum() > LEAST_SURPRISE) {
                    IntStream.range(0, point.surprises.length)
                            .filter(name -> point.surprises[name] > 0.002)
                            .forEach(name -> twisted.set(design.largeNames[name]));
                    components.add(new Component(0.7 * share, point.shift, point.twist));
                    components.add(new Component(0.3 * share, point.shift, 0));
                } else if (share > 0 && knowsNoise) {
                    // The more of the surprise the factors supply, the more sharply the tail begins along the shift.
                    double systematic = Vectors.dot(point.shift, point.shift) / (score * score);
                    double width = Math.sqrt(Math.max(LEAST_VARIANCE, Math.min(1, 1 + LEAST_VARIANCE - systematic)));
                    components.add(new Component(0.85 * share, point.shift, 0, score > NARROW_FROM ? width : 1));
                    components.add(new Component(0.15 * share, point.shift, 0));
                } else if (share > 0) { // Without the noise, the shift is too long; half of it covers that.
                    components.add(new Component(0.7 * share, point.shift, 0));
                    components.add(new Component(0.3 * share, Vectors.plus(point.shift, -0.5, point.shift), 0));
                }
            }
        }
        double[] mainShift = components.get(0).shift;
        components.add(new Component(ownShare, new double[mainShift.length], 0));
        return new Proposal(List.copyOf(components), twisted.stream().toArray(), mainShift);
    }

    /** Returns a mixture of this proposal, the model's own law and some others' shifts, which keep no twist. */
    public Proposal widened(List<Proposal> others) {
        double othersShare = others.isEmpty() ? 0 : 0.55;
        List<Component> all = new ArrayList<>();
        components.forEach(own -> all.add(new Component(0.3 * own.share, own.shift, own.twist, own.width)));
        others.forEach(other -> other.components.forEach(
                own -> all.add(new Component(othersShare / others.size() * own.share, own.shift, 0, own.width))));
        all.add(new Component(0.7 - othersShare, new double[mainShift.length], 0));
        return new Proposal(List.copyOf(all), twisted, mainShift);
    }

    /** Returns the component that a uniform number picks. */
    public int pick(double uniform) {
        int component = 0;
        for (double rest = uniform - components.get(0).share;
                rest >= 0 && component + 1 < components.size();
                rest -= components.get(component).share) {
            component++;
        }
        return component;
    }

    /** Returns the unit vector along the main shift, or failing that the first axis. */
    public double[] axis() {
        double length = Math.sqrt(Vectors.dot(mainShift, mainShift));
        return IntStream.range(0, mainShift.length)
                .mapToDouble(j -> length > 0 ? mainShift[j] / length : j == 0 ? 1 : 0)
                .toArray();
    }
}
