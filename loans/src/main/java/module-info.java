import org.jspecify.annotations.NullMarked;

/** How the shipped models read exposures, recoveries and ratings. Any plugin may bundle it. */
@NullMarked
module org.tailshare.loans {
    requires transitive org.tailshare.api;
    requires static org.jspecify;

    exports org.tailshare.loans;
}
