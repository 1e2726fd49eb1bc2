import org.jspecify.annotations.NullMarked;

/** Runs jobs, from the command line or inside a host program. Hosts start at {@link org.tailshare.runner.Tailshare}. */
@NullMarked
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"
}) // Guice, DDogleg and EJML have no descriptors
module org.tailshare.runner {
    requires transitive org.tailshare.api;
    requires transitive com.google.guice;
    requires ddogleg;
    requires de.siegmar.fastcsv;
    requires ejml.core;
    requires ejml.ddense;
    requires info.picocli;
    requires jakarta.inject;
    requires java.xml;
    requires me.tongfei.progressbar;
    requires ojalgo;
    requires org.snakeyaml.engine;
    requires org.tailshare.loans;
    requires tools.jackson.core;
    requires static org.apache.poi.poi;
    requires static org.jspecify;

    exports org.tailshare.runner;

    opens org.tailshare.runner.cli to
            info.picocli;
    opens org.tailshare.runner.plan to
            com.google.guice;
    opens org.tailshare.runner.pipeline to
            com.google.guice;

    uses org.tailshare.api.LossModel;
    uses org.tailshare.api.RiskMeasure;
    uses org.tailshare.api.Estimator;
    uses org.tailshare.api.Decomposition;
    uses java.util.function.ToIntBiFunction;

    provides java.util.spi.ToolProvider with
            org.tailshare.runner.cli.Tool;
}
