package org.tailshare.estimators.common;

import org.tailshare.api.Diagnostics;

/** Diagnostics for trial runs and sub-portfolios, whose messages would only repeat or confuse the main run's. */
public enum SilentDiagnostics implements Diagnostics {
    /** The only one. */
    INSTANCE;

    @Override
    public void warn(String message) {}

    @Override
    public void note(String message) {}

    @Override
    public void record(String name, double value) {}
}
