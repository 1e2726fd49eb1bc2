import org.jspecify.annotations.NullMarked;

/** What a plugin implements and what it is given. Start at {@link org.tailshare.api.Plugin}. */
@NullMarked
module org.tailshare.api {
    requires static org.jspecify;

    exports org.tailshare.api;
}
