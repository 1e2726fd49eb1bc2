import org.jspecify.annotations.NullMarked;

/** Numerical tools that two or more plugin modules share. Any plugin may bundle them. */
@NullMarked
@SuppressWarnings({"requires-automatic", "module"}) // commons-math3 has no descriptor and ends in a digit
module org.tailshare.numerics {
    requires transitive org.tailshare.api;
    requires commons.math3;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.sampling;
    requires static org.jspecify;

    exports org.tailshare.numerics;
    exports org.tailshare.numerics.units;
}
