import org.jspecify.annotations.NullMarked;

/** Latent factor models of default and migration. */
@NullMarked
@SuppressWarnings("requires-automatic") // commons-math3 and EJML have no descriptors
module org.tailshare.models.gaussian {
    requires org.tailshare.api;
    requires org.tailshare.loans;
    requires org.tailshare.numerics;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;
    requires static org.jspecify;

    provides org.tailshare.api.LossModel with
            org.tailshare.models.gaussian.GaussianModel,
            org.tailshare.models.gaussian.StudentTModel,
            org.tailshare.models.gaussian.LogitModel;
}
