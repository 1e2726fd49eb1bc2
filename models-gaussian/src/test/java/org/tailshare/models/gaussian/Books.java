package org.tailshare.models.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.LossModel;
import org.tailshare.api.Losses;
import org.tailshare.api.Projections;
import org.tailshare.api.Sampler;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.numerics.RandomStream;

/** Small tables and bound models for tests. */
final class Books {
    private Books() {}

    /** Keeps every message. */
    static final class Messages implements Diagnostics {
        final List<String> all = new ArrayList<>();

        @Override
        public void warn(String message) {
            all.add(message);
        }

        @Override
        public void doubt(Doubt doubt) {
            all.add(doubt.fault().toString());
        }

        @Override
        public void note(String message) {
            all.add(message);
        }

        @Override
        public void record(String name, double value) {
            all.add(name + " " + value);
        }
    }

    static Table table(String... lines) {
        List<List<String>> rows =
                Arrays.stream(lines).map(line -> List.of(line.split(",", -1))).toList();
        return Table.of("table", rows.get(0), rows.subList(1, rows.size()));
    }

    /** It goes on past any doubt, with no recovery and independent sectors if nothing else is said. */
    static BoundModel bind(LossModel model, Map<String, ?> settings, String... lines) {
        return model.bind(table(lines), Settings.of(model.parameters(), settings), new Messages());
    }

    /** Returns E[loss of a position | the factors in the mask] at one point. */
    static double projection(BoundModel model, int position, long mask, double... point) {
        double[] value = new double[1];
        model.capability(Projections.class)
                .orElseThrow()
                .project(new int[] {position})
                .apply(BitSet.valueOf(new long[] {mask}))
                .evaluate(
                        Arrays.stream(point)
                                .mapToObj(factor -> new double[] {factor})
                                .toArray(double[][]::new),
                        value);
        return value[0];
    }

    /** Returns each position's mean loss over many draws at one point. */
    static double[] meanDraws(BoundModel model, int draws, double... point) {
        Sampler sampler = model.sampler();
        RandomStream random = new RandomStream(1, 0);
        double[] means = new double[model.positions()];
        Losses losses = new Losses();
        for (int draw = 0; draw < draws; draw++) {
            losses.clear();
            sampler.draw(point, random, losses);
            for (int entry = 0; entry < losses.size(); entry++) {
                means[losses.position(entry)] += losses.amount(entry) / draws;
            }
        }
        return means;
    }
}
