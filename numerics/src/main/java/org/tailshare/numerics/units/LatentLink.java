package org.tailshare.numerics.units;

import org.tailshare.api.LatentIndex;

/** A model's {@link LatentIndex}, with a table of bounds on its link that spares most obligors the link itself. Immutable. */
final class LatentLink {
    private static final int STEPS_PER_UNIT = 32;

    /** Beyond this even a logistic link is within 2⁻³¹ of its limit; a wider one only makes the bounds looser. */
    private static final int END = 24;

    private static final int LAST = 2 * END * STEPS_PER_UNIT;

    final LatentIndex latent;

    /** By step, the most leading bits that a uniform number below the link can have. */
    private final int[] limits = new int[LAST + 1];

    LatentLink(LatentIndex latent) {
        this.latent = latent;
        for (int step = 0; step < LAST; step++) {
            limits[step] = (int) Math.ceil(latent.link((step + 1.0) / STEPS_PER_UNIT - END) * 0x1p31);
        }
        limits[LAST] = Integer.MAX_VALUE;
    }

    /** Writes the limit at sign × (cut·m − b·Z) for each scenario, with its bits flipped where the mask has them. */
    void fill(double sign, double cut, double[] mixing, double[] indices, int mask, int[] out) {
        double scaledCut = sign * STEPS_PER_UNIT * cut;
        double scale = sign * STEPS_PER_UNIT;
        for (int s = 0; s < out.length; s++) {
            int step = (int) (scaledCut * mixing[s] - scale * indices[s] + END * STEPS_PER_UNIT);
            out[s] = limits[Math.max(0, Math.min(LAST, step))] ^ mask;
        }
    }

    /** Returns whether the link at a point exceeds a uniform number. The table nearly always shows that. */
    boolean exceeds(double point, double uniform) {
        int step = Math.max(0, Math.min(LAST, (int) (STEPS_PER_UNIT * point + END * STEPS_PER_UNIT)));
        int bits = (int) (uniform * 0x1p31);
        return bits <= limits[step] && ((step > 0 && bits < limits[step - 1] - 1) || uniform < latent.link(point));
    }
}
