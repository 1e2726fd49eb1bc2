package org.tailshare.models.gaussian;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.tailshare.api.Column;
import org.tailshare.api.Diagnostics;
import org.tailshare.api.Doubt;
import org.tailshare.api.Fault;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.loans.CreditConversion;
import org.tailshare.loans.Faults;
import org.tailshare.loans.LossGivenDefault;
import org.tailshare.loans.RatingScale;
import org.tailshare.loans.RatingTable;
import org.tailshare.numerics.BetaLaw;

/**
 * What each position loses in each state, and how uncertain its loss given default is.
 *
 * <p>Default costs EAD × LGD. A change of rating costs the difference in value where values are given, and else EAD·(1 − exp(−duration × the rise in spread)), but no more than default does.
 */
final class Exposures {
    private static final Column SPREAD = Column.number("spread", Range.closed(-1, 1), "The credit spread a year.");

    /** As [state][position]. Without migration there is only default. */
    private final double[][] losses;

    /** Where a row has values by rating and no ead, its value today. */
    private final double[] ead;

    private final double[] lgd;
    private final double[] lgdDeviation;

    /** The law of each random LGD. Equal ones are one object. */
    private final @Nullable BetaLaw[] laws;

    /** The share of the loss in default that the LGD scales. It is not 1 where a bond with a random recovery stands above or below par. */
    private final double[] atRisk;

    /** So many of the states, from the first on, are defaults: all of them over a horizon, and else one. */
    final int defaultStates;

    private Exposures(
            double[][] losses, int defaultStates, double[] ead, double[] lgd, double[] lgdDeviation, double[] atRisk) {
        this.atRisk = atRisk;
        this.defaultStates = defaultStates;
        this.ead = ead;
        this.losses = losses;
        this.lgd = lgd;
        this.lgdDeviation = lgdDeviation;
        laws = new BetaLaw[lgd.length];
        Map<BetaSeverity, BetaLaw> known = new HashMap<>();
        for (int position = 0; position < laws.length; position++) {
            if (lgdDeviation[position] > 0) {
                laws[position] = known.computeIfAbsent(severity(position), BetaSeverity::law);
            }
        }
    }

    /** Returns whether the portfolio says what a change of rating costs. */
    static boolean canMigrate(Table portfolio, Settings settings, Diagnostics diagnostics) {
        boolean valued = !LatentInputs.VALUE.members(portfolio).isEmpty() || settings.has(LatentInputs.SPREADS);
        if (!valued && portfolio.has(LatentInputs.DURATION.name())) {
            diagnostics.doubt(Doubt.at(
                            settings.place(LatentInputs.TRANSITIONS),
                            "the table has durations, but the model has no spreads, so a downgrade would cost nothing.")
                    .orElse("For migration, give the model spreads, a table with the columns rating and spread.")
                    .orIgnore("the matrix should give only PDs", portfolio, List.of(LatentInputs.DURATION.name())));
        } else if (!valued) {
            diagnostics.warn("The transition matrix gives only PDs here, and downgrades cost nothing."
                    + " For migration, add value columns, or a duration column and the model's spreads.");
        }
        return valued;
    }

    static Exposures read(
            Table portfolio,
            Settings settings,
            Optional<Transitions> migration,
            List<RatingProbabilities> grades,
            Diagnostics diagnostics,
            Faults faults) {
        double[] ead =
                CreditConversion.exposures(LatentInputs.EAD.numbers(portfolio), portfolio, settings, diagnostics);
        boolean valuedInDefault = migration.isPresent()
                && LatentInputs.VALUE.members(portfolio).entrySet().stream()
                        .anyMatch(value -> RatingScale.isDefault(value.getKey())
                                && Arrays.stream(value.getValue().numbers(portfolio))
                                        .noneMatch(Double::isNaN));
        double[] lgd = LossGivenDefault.read(portfolio, settings, !valuedInDefault, diagnostics);
        double[] deviation = LatentInputs.LGD_SD.numbers(portfolio);
        double[][] losses =
                new double[migration.map(matrix -> matrix.states().size()).orElse(1)][ead.length];
        double[][] values = migration
                .map(matrix -> values(portfolio, matrix.states(), diagnostics, faults))
                .orElse(new double[0][]);
        for (int row = 0; row < ead.length; row++) {
            deviation[row] = Double.isNaN(deviation[row]) ? 0 : deviation[row];
            if (deviation[row] > 0 && values.length > 0 && !Double.isNaN(values[0][row])) {
                lgd[row] = 1 - values[0][row] / ead[row];
                if (!Range.UNIT.contains(lgd[row])) {
                    faults.add(
                            portfolio.place(row, "lgd_sd"),
                            "the recovery is a random share of ead, with the value in default as its mean. Give an ead above that value, or remove lgd_sd.");
                    deviation[row] = 0;
                }
            }
            losses[0][row] = ead[row] * lgd[row];
            double limit = Math.sqrt(lgd[row] * (1 - lgd[row]));
            if (deviation[row] > 0 && deviation[row] >= limit * (1 - 1e-12)) {
                faults.add(new Fault(
                        portfolio.place(row, "lgd_sd"),
                        String.format(
                                Locale.ROOT,
                                "no beta distribution has mean %s and this deviation. Give 0 or less than %.4g.",
                                Range.format(lgd[row]),
                                limit)));
            }
        }
        Exposures exposures = new Exposures(
                losses,
                1,
                ead,
                lgd,
                deviation,
                DoubleStream.generate(() -> 1).limit(ead.length).toArray());
        if (migration.isPresent()) {
            exposures.revalue(portfolio, settings, migration.get().states(), values, grades, diagnostics, faults);
            return exposures;
        }
        if (settings.has(LatentInputs.SPREADS)) {
            faults.add(new Fault(
                    settings.place(LatentInputs.SPREADS), "spreads need transitions too. Add them, or remove this."));
        } else if (!LatentInputs.VALUE.members(portfolio).isEmpty()) {
            List<String> unread = LatentInputs.VALUE.members(portfolio).values().stream()
                    .map(Column::name)
                    .toList();
            diagnostics.doubt(Doubt.at(portfolio.place(Table.HEADER, unread.get(0)), "the value columns are not read.")
                    .orIgnore("only defaults should count", portfolio, unread)
                    .orElse("For migration, give the model transitions."));
        }
        faults.addAll(Column.amount("ead", Range.FINITE, "Exposure at default.").check(portfolio));
        return exposures;
    }

    /** Returns the value columns as [state][position], with NaN where there is none. */
    private static double[][] values(Table portfolio, List<String> states, Diagnostics diagnostics, Faults faults) {
        RatingScale scale = new RatingScale("the transition matrix", states);
        double[] none = new double[portfolio.rows()];
        Arrays.fill(none, Double.NaN);
        double[][] values = new double[states.size()][];
        LatentInputs.VALUE.members(portfolio).forEach((rating, column) -> {
            int state = RatingScale.isDefault(rating) ? 0 : scale.find(rating).orElse(-1);
            String place = portfolio.place(Table.HEADER, column.name());
            if (state < 0) {
                faults.add(scale.unknown(place, rating));
            } else if (values[state] != null) {
                faults.add(place, "another column already gives the value in " + states.get(state) + ". Keep one.");
            } else {
                values[state] = column.numbers(portfolio);
            }
        });
        scale.report(diagnostics);
        Arrays.setAll(values, state -> values[state] == null ? none : values[state]);
        return values;
    }

    private void revalue(
            Table portfolio,
            Settings settings,
            List<String> states,
            double[][] values,
            List<RatingProbabilities> grades,
            Diagnostics diagnostics,
            Faults faults) {
        double[] spread = new double[states.size()];
        double[] duration = new double[lgd.length];
        Arrays.fill(spread, Double.NaN);
        if (settings.has(LatentInputs.SPREADS)) {
            RatingTable spreads = RatingTable.read(settings.table(LatentInputs.SPREADS), SPREAD);
            Arrays.setAll(spread, state -> spreads.value(states.get(state)));
            spreads.scale().report(diagnostics);
            duration = LatentInputs.DURATION.numbers(portfolio);
        }
        for (int row = 0; row < lgd.length; row++) {
            if (grades.get(row).pd() == 1) {
                // It has lost what it does not recover of its exposure, and can move no more.
                losses[0][row] = Double.isNaN(values[0][row]) ? losses[0][row] : ead[row] - values[0][row];
                if (Double.isNaN(losses[0][row])) {
                    faults.add(
                            portfolio.place(row, ""), "the row has defaulted, and its loss is unknown. Give its ead.");
                }
                continue;
            }
            int today = grades.get(row).today();
            boolean valued = !Double.isNaN(values[today][row]);
            for (int state = 0; state < states.size(); state++) {
                if (state == today) {
                    losses[state][row] = 0;
                } else if (!Double.isNaN(values[state][row]) || (valued && state > 0)) {
                    losses[state][row] = values[today][row] - values[state][row];
                } else if (state > 0) {
                    double bySpread = -ead[row] * Math.expm1(-duration[row] * (spread[state] - spread[today]));
                    losses[state][row] =
                            ead[row] < 0 ? Math.max(bySpread, losses[0][row]) : Math.min(bySpread, losses[0][row]);
                }
                if (Double.isNaN(losses[state][row])) {
                    faults.add(
                            new Fault(
                                    portfolio.place(row, ""),
                                    "the loss on a move from " + states.get(today) + " to " + states.get(state)
                                            + " is unknown. Give a value in both ratings, or ead and duration with a spread for both."));
                    break;
                }
            }
            if (lgdDeviation[row] > 0 && !Double.isNaN(values[0][row] + losses[0][row])) {
                atRisk[row] = (ead[row] - values[0][row]) / losses[0][row];
                if (!Range.POSITIVE.contains(atRisk[row])) {
                    faults.add(
                            portfolio.place(row, "lgd_sd"),
                            "default costs this row nothing, or less. Correct its values, or remove lgd_sd.");
                }
            }
            ead[row] = Double.isNaN(ead[row]) ? values[today][row] : ead[row];
        }
    }

    /** Returns these exposures with a loss for each time of default, as [time][position]. */
    Exposures byTimeOfDefault(double[][] byTime) {
        return new Exposures(byTime, byTime.length, ead, lgd, lgdDeviation, atRisk);
    }

    /** Returns whether every state that costs anything is a default. */
    boolean onlyDefaults() {
        return defaultStates == events();
    }

    double exposure(int position) {
        return Double.isNaN(ead[position]) ? 0 : ead[position];
    }

    double lossGivenDefault(int position) {
        return onlyDefaults() || exposure(position) == 0 ? lgd[position] : losses[0][position] / ead[position];
    }

    int events() {
        return losses.length;
    }

    /** Returns the mean loss in a state, which is 0 in any state above those that are events. */
    double loss(int position, int state) {
        return state < losses.length ? losses[state][position] : 0;
    }

    double severityVariance(int position) {
        return lgdDeviation[position] == 0 ? 0 : Math.pow(atRisk[position] * lgdDeviation[position] / lgd[position], 2);
    }

    boolean anyRandomSeverity() {
        return Arrays.stream(lgdDeviation).anyMatch(deviation -> deviation > 0);
    }

    /** Draws the summed loss given default of some defaulters, in units of its mean. */
    double severity(int position, double defaults, RandomGenerator random) {
        BetaLaw law = laws[position];
        if (law == null) {
            return defaults;
        }
        double sum = defaults == 1
                ? law.draw(random) / lgd[position]
                : severity(position).sum(law, defaults, random);
        return (1 - atRisk[position]) * defaults + atRisk[position] * sum;
    }

    /** Returns the quantile of one defaulter's loss at the level Φ(score), in the same units. */
    double severityQuantile(int position, double score) {
        return 1 - atRisk[position] + atRisk[position] * severity(position).quantile(score);
    }

    /** Returns the share of a position's loss in default that its LGD scales. */
    double atRisk(int position) {
        return atRisk[position];
    }

    /** Returns the law of a position's LGD, if that is random. */
    @Nullable
    BetaLaw law(int position) {
        return laws[position];
    }

    BetaSeverity severity(int position) {
        return new BetaSeverity(lgd[position], lgdDeviation[position]);
    }
}
