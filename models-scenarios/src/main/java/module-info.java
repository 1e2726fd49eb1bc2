import org.jspecify.annotations.NullMarked;

/** Losses from another engine's scenario file. */
@NullMarked
module org.tailshare.models.scenarios {
    requires org.tailshare.api;
    requires static org.jspecify;

    provides org.tailshare.api.LossModel with
            org.tailshare.models.scenarios.ScenarioFileModel;
}
