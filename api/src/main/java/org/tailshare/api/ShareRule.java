package org.tailshare.api;

/** The rule of {@link Wrapper.Rule#share}, which a {@link Book} can apply without asking it. */
record ShareRule(double share) implements Wrapper.Rule {

    @Override
    public double loss(Wrapper.Outcome outcome) {
        return share * outcome.loss();
    }
}
