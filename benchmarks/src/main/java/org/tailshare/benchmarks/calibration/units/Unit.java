package org.tailshare.benchmarks.calibration.units;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntUnaryOperator;

/** Rows whose loss is independent of all others, given one standard normal index. Units nest, and a book is one. */
interface Unit {
    /** Returns the law of the loss given the index. */
    DoubleFunction<Law> laws(View view);

    /** Writes the rows that have that law. */
    void write(Sheet sheet, Sheet.Place place);

    /** Units side by side, and all of that some times over. */
    record Sum(List<Unit> units, int copies) implements Unit {
        Sum(Unit... units) {
            this(List.of(units), 1);
        }

        @Override
        public DoubleFunction<Law> laws(View view) {
            List<DoubleFunction<Law>> each =
                    units.stream().map(unit -> unit.laws(view)).toList();
            return index -> {
                Law one = Law.sum(each.stream().map(laws -> laws.apply(index)).toList());
                return copies == 1 ? one : one.copies(copies);
            };
        }

        @Override
        public void write(Sheet sheet, Sheet.Place place) {
            for (int copy = 0; copy < copies; copy++) {
                units.forEach(unit -> unit.write(sheet, place));
            }
        }
    }

    /** A unit whose index is √share times the outer one, plus √(1 − share) times a factor of its own. */
    record Sector(double share, Unit inside) implements Unit {
        @Override
        public DoubleFunction<Law> laws(View view) {
            double[] nodes = View.nodes(view.step());
            List<Law> laws = Arrays.stream(nodes).mapToObj(inside.laws(view)).toList();
            if (share == 0) {
                Law always = Law.mixture(laws, View.weights(nodes, 0, 1));
                return index -> always;
            }
            return index -> Law.mixture(laws, View.weights(nodes, Math.sqrt(share) * index, Math.sqrt(1 - share)));
        }

        @Override
        public void write(Sheet sheet, Sheet.Place place) {
            Map<String, Double> index = new HashMap<>();
            if (share > 0) {
                place.index().forEach((factor, loading) -> index.put(factor, Math.sqrt(share) * loading));
            }
            index.put(sheet.name("Sector"), Math.sqrt(1 - share));
            inside.write(sheet, new Sheet.Place(index, place.cells()));
        }
    }

    /** A single obligor with a fixed LGD, and a unit of which it covers a share. What is left must be on the lattice. */
    record Guarantee(Loans guarantor, double share, Unit covered) implements Unit {
        @Override
        public DoubleFunction<Law> laws(View view) {
            DoubleFunction<Law> laws = covered.laws(view);
            Law own = view.place(guarantor.desk(), Law.certain(guarantor.size() * view.points()));
            return index -> {
                double fails = guarantor.chance(guarantor.pd(), index);
                Law bare = laws.apply(index);
                return Law.mixture(List.of(bare.plus(own), bare.times(1 - share)), fails, 1 - fails);
            };
        }

        @Override
        public void write(Sheet sheet, Sheet.Place place) {
            String id = sheet.add(guarantor.desk(), guarantor.cells(place));
            covered.write(sheet, place.with(Map.of("guarantor", id, "guaranteed", share)));
        }
    }

    /** A multiple of the part of a pool's loss between two amounts. It is negative for protection bought. */
    record Tranche(String desk, int attach, int detach, int multiple) {}

    /** A pool whose loans are all in one desk, and are held whole or not at all, with tranches in other desks. */
    record Deal(String desk, Unit pool, boolean held, List<Tranche> tranches) implements Unit {
        @Override
        public DoubleFunction<Law> laws(View view) {
            Map<String, IntUnaryOperator> losses = new LinkedHashMap<>();
            losses.put(desk, loss -> held ? loss : 0);
            for (Tranche tranche : tranches) {
                int attach = tranche.attach() * view.points();
                int detach = tranche.detach() * view.points();
                losses.put(tranche.desk(), loss -> tranche.multiple() * Math.max(0, Math.min(loss, detach) - attach));
            }
            losses.keySet().removeIf(view.kept().negate());
            // A tranche keeps its whole pool, whichever rows are left out.
            DoubleFunction<Law> laws = pool.laws(view.of(any -> true));
            return index -> laws.apply(index).through(losses, view.followed());
        }

        @Override
        public void write(Sheet sheet, Sheet.Place place) {
            String name = sheet.name("Deal");
            int first = sheet.rows().size();
            pool.write(sheet, place.with(Map.of("pool", name, "held", held ? 1 : 0)));
            double exposure = sheet.rows().stream()
                    .skip(first)
                    .mapToDouble(row -> (Double) row.getOrDefault("ead", 0.0))
                    .sum();
            for (Tranche tranche : tranches) {
                sheet.add(
                        tranche.desk(),
                        Map.of(
                                "pool",
                                name,
                                "ead",
                                (double) tranche.multiple() * (tranche.detach() - tranche.attach()),
                                "attach",
                                tranche.attach() / exposure,
                                "detach",
                                tranche.detach() / exposure));
            }
        }
    }
}
