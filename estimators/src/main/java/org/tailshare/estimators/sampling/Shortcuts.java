package org.tailshare.estimators.sampling;

/**
 * What a run may do in place of drawing every obligor in every scenario.
 *
 * @param normalRest whether the many small obligors of a very large book may be drawn as one normal loss
 */
public record Shortcuts(Takeover takeover, boolean normalRest) {
    static final Shortcuts NONE = new Shortcuts(Takeover.NEVER, false);
}
