package org.tailshare.runner.plugins;

import java.util.Locale;
import org.tailshare.api.Decomposition;
import org.tailshare.api.Estimator;
import org.tailshare.api.LossModel;
import org.tailshare.api.Plugin;
import org.tailshare.api.RiskMeasure;

/** The four services. */
public enum Kind {
    /** See {@link LossModel}. */
    MODEL(LossModel.class),
    /** See {@link Estimator}. */
    ESTIMATOR(Estimator.class),
    /** See {@link RiskMeasure}. */
    MEASURE(RiskMeasure.class),
    /** See {@link Decomposition}. */
    DECOMPOSITION(Decomposition.class);

    private final Class<? extends Plugin> service;

    Kind(Class<? extends Plugin> service) {
        this.service = service;
    }

    Class<? extends Plugin> service() {
        return service;
    }

    /** Returns the word that users see. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
