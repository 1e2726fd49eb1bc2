import org.jspecify.annotations.NullMarked;

/** The compatibility kit. Start at {@link org.tailshare.tck.PluginConformance}. */
@NullMarked
module org.tailshare.tck {
    requires transitive org.tailshare.api;
    requires static org.jspecify;
    requires static org.junit.jupiter.api;

    exports org.tailshare.tck;

    // A type of java.base, so that the runner can call the kit without depending on it.
    provides java.util.function.ToIntBiFunction with
            org.tailshare.tck.rules.Printer;
}
