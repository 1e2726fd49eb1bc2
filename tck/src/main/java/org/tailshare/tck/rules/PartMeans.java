package org.tailshare.tck.rules;

import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.tailshare.api.Figure;
import org.tailshare.api.Need;
import org.tailshare.api.Parts;
import org.tailshare.tck.fixtures.Measures;
import org.tailshare.tck.fixtures.Reference;

/** Checks {@link Parts#means}, which an estimator takes on trust. */
final class PartMeans {
    private static final String REMEDY =
            "Give the mean of what addScenarios adds to each part, or return nothing from means().";

    private PartMeans() {}

    static void check(Sample sample) {
        List<Split> splits = sample.splits().stream()
                .filter(split -> split.breakdown().parts().means().isPresent())
                .toList();
        Check.applies(!splits.isEmpty(), "the parts declare no means");
        for (Split split : splits) {
            Parts parts = split.breakdown().parts();
            double[] declared = parts.means().orElseThrow();
            Check.that(
                    declared.length == parts.size(),
                    "there are " + declared.length + " means for " + parts.size() + " parts. " + REMEDY);
            Figure[] found = new Reference(split.book().enumeration(), List.of(Measures.MEAN), parts.needs(), 1)
                    .split(List.of(new OfFactorsAlone(parts)))
                    .get(0)[0];
            for (int part = 0; part < declared.length; part++) {
                Check.close(
                        declared[part],
                        found[part].value(),
                        split.tolerance() + Check.SIGMAS * Check.error(found[part]),
                        "the declared mean of part " + part,
                        REMEDY);
            }
        }
    }

    private record OfFactorsAlone(Parts parts) implements Parts {
        @Override
        public int size() {
            return parts.size();
        }

        @Override
        public Set<Need> needs() {
            return parts.needs();
        }

        @Override
        public void addScenarios(double[][] factors, double[][] weights, RandomGenerator random, double[][] sums) {
            parts.addScenarios(factors, weights, random, sums);
        }
    }
}
