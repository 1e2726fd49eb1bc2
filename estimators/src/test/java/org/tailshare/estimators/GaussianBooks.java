package org.tailshare.estimators;

import java.util.Map;
import java.util.ServiceLoader;
import org.tailshare.api.BoundModel;
import org.tailshare.api.LossModel;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.estimators.common.SilentDiagnostics;

/** Binds the installed Gaussian model, which has a latent index. */
public final class GaussianBooks {
    private GaussianBooks() {}

    public static BoundModel bind(Table portfolio, Map<String, ?> settings) {
        LossModel gaussian = ServiceLoader.load(LossModel.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(model -> model.name().equals("gaussian"))
                .findFirst()
                .orElseThrow();
        return gaussian.bind(portfolio, Settings.of(gaussian.parameters(), settings), SilentDiagnostics.INSTANCE);
    }
}
