import org.jspecify.annotations.NullMarked;

/** Starts the runner. With the api, this is all that the boot layer holds. */
@NullMarked
module org.tailshare.launcher {
    requires org.tailshare.api;
    requires static org.jspecify;

    uses java.util.spi.ToolProvider;
}
