package org.tailshare.api;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Input that can be read in more than one way, where the choice moves the answer. A run with a doubt gives no figures. It lists all its
 * doubts, each with the lines of job that would settle it. Immutable.
 *
 * <pre>{@code
 * diagnostics.doubt(Doubt.at(portfolio.place(Table.HEADER, "Cover"), "the column is not read.")
 *         .orReadAs("it is the share covered", portfolio, "Cover", "guaranteed")
 *         .orIgnore("not", portfolio, List.of("Cover")));
 * }</pre>
 *
 * @param place the file, line and column, as for a {@link Fault}
 * @param cause what is in doubt, as a sentence
 * @param answers the likeliest first, since {@code init} assumes that one
 * @since 1.2
 */
public record Doubt(String place, String cause, List<Answer> answers) {
    /** Stands in an answer for a number that only the user knows. */
    public static final String NUMBER = "NUMBER";

    private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_.(](?:[\\p{L}\\p{N} _.()/%+-]*(?<! ))?");

    /**
     * One way to settle a doubt.
     *
     * @param condition when it is the right one, to follow the word "If"
     * @param owner a place in the table, or that of the settings, that takes the line
     * @param key the line's key; empty if no line will do, and the condition says what to do instead
     * @param value a text, number or flag, or lists and maps of those; empty if the key must be removed
     */
    public record Answer(String condition, String owner, String key, Optional<Object> value) {
        /** Returns the line as YAML. */
        public String line() {
            return key + ": " + yaml(value.orElse(""));
        }

        /** Returns what to do, without saying where. */
        public String instruction() {
            return isRemoval() ? "remove " + key : "say `" + line() + "`";
        }

        /** Returns whether the line can be used as it stands. */
        public boolean isComplete() {
            return value.filter(known -> !(known instanceof Map<?, ?> map
                            ? map.toString().contains("=" + NUMBER)
                            : known.equals(NUMBER)))
                    .isPresent();
        }

        /** Returns whether it is to take a setting out of the job. */
        public boolean isRemoval() {
            return !key.isEmpty() && value.isEmpty();
        }
    }

    /** Copies the answers. */
    public Doubt {
        answers = List.copyOf(answers);
    }

    /** Returns a doubt with no answer yet. */
    public static Doubt at(String place, String cause) {
        return new Doubt(place, cause, List.of());
    }

    /** Returns the doubt about a setting that the job gives, and that has no effect. */
    public static Doubt ofIdleSetting(Settings settings, Parameter parameter, String reason) {
        return at(settings.place(parameter), parameter.name() + " has no effect, since " + reason + ".")
                .with(new Answer("that is meant", settings.place(), parameter.name(), Optional.empty()));
    }

    /** Adds an answer that is a setting of a plugin. */
    public Doubt orSetting(String condition, Settings settings, Parameter parameter, Object value) {
        return orOption(condition, settings.place(), parameter.name(), value);
    }

    /** Adds an answer that is any key of its {@link Answer#owner}, such as a table's {@code units}. */
    public Doubt orOption(String condition, String owner, String key, Object value) {
        return with(new Answer(condition, owner, key, Optional.of(value)));
    }

    /** Adds the answer that a header stands for a declared column. */
    public Doubt orReadAs(String condition, Table table, String header, String column) {
        return orOption(condition, table.place(Table.HEADER, header), "columns", Map.of(column, header));
    }

    /** Adds the answer that some columns do not matter. */
    public Doubt orIgnore(String condition, Table table, List<String> columns) {
        return orOption(condition, table.place(Table.HEADER, columns.get(0)), "ignore", columns);
    }

    /** Adds an answer that is no line of job, as a sentence. */
    public Doubt orElse(String remedy) {
        return with(new Answer(remedy, "", "", Optional.empty()));
    }

    private Doubt with(Answer answer) {
        return new Doubt(
                place, cause, Stream.concat(answers.stream(), Stream.of(answer)).toList());
    }

    /** Returns the doubt as a fault, given how to tell the user to write or remove a line. */
    public Fault fault(Function<Answer, String> instruction) {
        return new Fault(
                place,
                cause
                        + answers.stream()
                                .map(answer -> answer.key().isEmpty()
                                        ? " " + answer.condition()
                                        : " If " + answer.condition() + ", " + instruction.apply(answer) + ".")
                                .collect(Collectors.joining()));
    }

    /** Returns the doubt as a fault, for whoever does not know how the job is written. */
    public Fault fault() {
        return fault(Answer::instruction);
    }

    private static String yaml(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> yaml(entry.getKey()) + ": " + yaml(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Doubt::yaml).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = value.toString();
        return PLAIN.matcher(text).matches()
                ? text
                : text.codePoints()
                        .mapToObj(point -> point == '"' || point == '\\'
                                ? "\\" + (char) point
                                : Character.isISOControl(point) || point == 0x2028 || point == 0x2029
                                        ? String.format(Locale.ROOT, "\\u%04x", point)
                                        : Character.toString(point))
                        .collect(Collectors.joining("", "\"", "\""));
    }
}
