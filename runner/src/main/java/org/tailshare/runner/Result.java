package org.tailshare.runner;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.tailshare.api.Contribution;
import org.tailshare.api.Detail;
import org.tailshare.api.Distribution;
import org.tailshare.api.Figure;

/** What a run found. Immutable. Only the runner implements these interfaces, and later versions may add methods. */
public interface Result {
    /** One measure's figure. */
    interface Risk {
        /** Returns the label, such as {@code es 0.999}. */
        String label();

        /** Returns the value and its standard error. */
        Figure figure();
    }

    /** One decomposition's table. */
    interface Split {
        /** Returns the label, such as {@code euler by sector}. */
        String label();

        /** Returns the rows, which refer to {@link Result#risks()} by index. */
        List<Contribution> rows();

        /** Returns the figures that go with the table: its concentration, RORAC, shares of variance, hedge curves. */
        List<Detail> details();

        /** Returns whether the rows that are not subtotals add up to each measure. */
        boolean additive();
    }

    /** Returns the measures, in the job's order. */
    List<Risk> risks();

    /** Returns the decompositions, in the job's order. */
    List<Split> splits();

    /** Returns each factor's average under each tail measure, in standard deviations, where the estimator gives it. */
    List<Detail> tailFactors();

    /** Returns the figures that the model gives of itself, such as risk-weighted assets or the expected loss by period. */
    default List<Detail> modelDetails() {
        return List.of();
    }

    /**
     * Returns the distribution of the portfolio's loss.
     *
     * @throws UnsupportedOperationException if the result was read from a file, which does not hold it
     */
    Distribution distribution();

    /** Returns what makes the figures less trustworthy than they look. Show these to the user. */
    List<String> warnings();

    /** Returns the choices that were made on the user's behalf. */
    List<String> notes();

    /**
     * Returns the lines that the job file marks as assumed, as {@code init} does with each of its guesses. Show these to the user.
     *
     * @since 1.2
     */
    default List<String> assumptions() {
        return List.of();
    }

    /** Returns named figures about the run, such as the number of scenarios. */
    Map<String, Double> diagnostics();

    /** Returns the sums over the portfolio that tie it to the ledger, by their keys in results.json, such as {@code exposure}. */
    default Map<String, Double> controlTotals() {
        return Map.of();
    }

    /** Returns the version of the api, of the runner and of each plugin used, by a name such as {@code model gaussian}. */
    Map<String, String> versions();

    /**
     * Returns the figure of a measure.
     *
     * @throws java.util.NoSuchElementException if there is no such label
     */
    default Figure risk(String measure) {
        return risks().stream()
                .filter(risk -> risk.label().equals(measure))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("no measure is labelled " + measure))
                .figure();
    }

    /**
     * Returns one entry of a table, if it has it. An empty part is the whole; an empty driver is all drivers.
     *
     * @throws NoSuchElementException if no decomposition or measure has the label
     */
    default Optional<Figure> contribution(String decomposition, String measure, String part, String driver) {
        risk(measure); // A slip in a label must not look like a missing row.
        return splits().stream()
                .filter(split -> split.label().equals(decomposition))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("no decomposition is labelled " + decomposition))
                .rows()
                .stream()
                .filter(row -> row.part().equals(part)
                        && row.driver().equals(driver)
                        && risks().get(row.measure()).label().equals(measure))
                .map(Contribution::figure)
                .findFirst();
    }
}
