package org.tailshare.estimators.cohorts;

import org.tailshare.api.ConditionalLosses;

/** The obligors and probabilities of some conditional losses, with other amounts. */
public abstract class ResizedLosses implements ConditionalLosses {
    final ConditionalLosses original;

    protected ResizedLosses(ConditionalLosses original) {
        this.original = original;
    }

    /** Takes the amounts as [event][position]. */
    static ConditionalLosses of(ConditionalLosses original, double[][] amounts) {
        return new ResizedLosses(original) {
            @Override
            public double loss(int position, int event) {
                return amounts[event][position];
            }
        };
    }

    @Override
    public int events() {
        return original.events();
    }

    @Override
    public int defaultEvents() {
        return original.defaultEvents();
    }

    @Override
    public int obligor(int position) {
        return original.obligor(position);
    }

    @Override
    public int cohort(int position) {
        return original.cohort(position);
    }

    @Override
    public double severityVariance(int position) {
        return original.severityVariance(position);
    }

    @Override
    public double count(int position) {
        return original.count(position);
    }

    @Override
    public Probabilities given(double[][] factors) {
        return original.given(factors);
    }
}
