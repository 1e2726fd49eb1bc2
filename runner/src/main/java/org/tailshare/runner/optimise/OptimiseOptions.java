package org.tailshare.runner.optimise;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailshare.api.Column;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Range;
import org.tailshare.api.Settings;
import org.tailshare.runner.job.Node;

/** What a job says under the key {@code optimise}. */
public record OptimiseOptions(Settings settings, Optional<List<Double>> scale, List<Settings> limits) {
    /** The key. */
    public static final String KEY = "optimise";

    /** The key of the range of scales. */
    public static final String SCALE = "scale";

    /** The key of the list of limits. */
    public static final String LIMITS = "limits";

    /** What a scale may be. */
    public static final Range SCALES = Range.closed(0, 1000);

    static final Parameter MEASURE = Parameter.of(
                    "measure", Parameter.Type.NAMES, "The label of the measure to make least. Default: the first.")
            .optional();
    static final Parameter BY = Parameter.of(
                    "by",
                    Parameter.Type.NAMES,
                    "The columns whose groups are resized together. Default: each position alone.")
            .withDefault(List.of("id"));
    static final Parameter FRONTIER = Parameter.integer(
                    "frontier",
                    Range.closed(0, 50),
                    "How many books to find along the frontier of income against risk.")
            .withDefault(6);
    static final Parameter COLUMN = Parameter.of("column", Parameter.Type.NAMES, "The column whose total is limited.");
    static final Parameter MIN = Parameter.number("min", Range.FINITE, "The least total, as a multiple of today's.")
            .optional();
    static final Parameter MAX = Parameter.number("max", Range.FINITE, "The greatest total, as a multiple of today's.")
            .optional();
    static final Parameter MIN_AMOUNT = Parameter.number("min-amount", Range.FINITE, "The least total, in money.")
            .optional();
    static final Parameter MAX_AMOUNT = Parameter.number("max-amount", Range.FINITE, "The greatest total, in money.")
            .optional();
    static final Parameter CONVERT = Parameter.of(
                    "convert",
                    Parameter.Type.FLAG,
                    "In a book of several currencies: whether a column that no model reads is in each row's own.")
            .optional();
    static final List<Parameter> BOUNDS = List.of(MIN, MAX, MIN_AMOUNT, MAX_AMOUNT);
    static final Parameter WHERE = Parameter.of(
                    "where",
                    Parameter.Type.GROUPS,
                    "Counts only the rows with one of these values in each of these columns.")
            .optional();

    /** The keys beside {@link #SCALE} and {@link #LIMITS}. */
    public static final List<Parameter> PARAMETERS = List.of(MEASURE, BY, FRONTIER);

    /** The keys of a limit. */
    public static final List<Parameter> OF_LIMIT = List.of(COLUMN, MIN, MAX, MIN_AMOUNT, MAX_AMOUNT, WHERE, CONVERT);

    static final Column MIN_SCALE = Column.number("min_scale", SCALES, "The least multiple of today's size.")
            .onDemand();
    static final Column MAX_SCALE = Column.number("max_scale", SCALES, "The greatest multiple of today's size.")
            .onDemand();
    static final Column EXPOSURE =
            Column.amount("ead", Range.FINITE, "Exposure at default.").onDemand();
    static final Column INCOME =
            Column.amount("income", Range.FINITE, "The yearly income.").onDemand();

    static OptimiseOptions read(Node job) {
        Node node = job.get(KEY)
                .filter(Node::isMap)
                .orElseThrow(
                        () -> new InputException(
                                job.placeOf(KEY),
                                "the job does not say what may change. Add a line such as 'optimise: {scale: [0.5, 2], limits: [{column: ead, min: 1}]}'."));
        InputException.throwIfAny(
                node.unknownKeys(Stream.concat(PARAMETERS.stream().map(Parameter::name), Stream.of(SCALE, LIMITS))
                        .toList()));
        Map<String, Object> values = node.values();
        values.keySet().removeAll(Set.of(SCALE, LIMITS));
        return new OptimiseOptions(
                Settings.of(PARAMETERS, values, node::placeOf),
                node.get(SCALE).map(OptimiseOptions::scale),
                node.get(LIMITS).map(Node::items).orElse(List.of()).stream()
                        .map(limit -> limit(limit.orUnder(COLUMN.name())))
                        .toList());
    }

    private static List<Double> scale(Node node) {
        Parameter end = Parameter.number(SCALE, SCALES, "A multiple of today's size.");
        List<Double> ends = node.items().stream()
                .map(item -> Settings.of(List.of(end), Map.of(SCALE, item.plain()), key -> item.place())
                        .number(end))
                .toList();
        if (ends.size() != 2 || ends.get(0) > ends.get(1)) {
            throw new InputException(
                    node.place(),
                    "give the least and then the greatest multiple of today's size, as in scale: [0.5, 2].");
        }
        return ends;
    }

    private static Settings limit(Node node) {
        Settings limit = Settings.of(OF_LIMIT, node.values(), node::placeOf);
        if (limit.names(COLUMN).size() != 1 || BOUNDS.stream().noneMatch(limit::has)) {
            throw new InputException(
                    node.place(), "a limit needs one column, and a min or a max, as in {column: ead, min: 1}.");
        }
        if ((limit.has(MIN) && limit.has(MAX) && limit.number(MIN) > limit.number(MAX))
                || (limit.has(MIN_AMOUNT)
                        && limit.has(MAX_AMOUNT)
                        && limit.number(MIN_AMOUNT) > limit.number(MAX_AMOUNT))) {
            throw new InputException(node.place(), "the limit's min is above its max, so it cannot be met. Swap them.");
        }
        return limit;
    }

    static Map<String, List<String>> filters(Settings limit) {
        return limit.has(WHERE) ? limit.groups(WHERE) : Map.of();
    }

    /** Returns the columns that are read, if the portfolio has them. */
    List<String> columnsRead() {
        return Stream.of(
                        settings.names(BY).stream(),
                        limits.stream()
                                .flatMap(limit ->
                                        Stream.concat(limit.names(COLUMN).stream(), filters(limit).keySet().stream())),
                        Stream.of(MIN_SCALE, MAX_SCALE, INCOME).map(Column::name))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** Returns the options as a job would give them, with the defaults filled in. */
    Map<String, Object> written() {
        Map<String, Object> written = new LinkedHashMap<>(settings.asMap());
        scale.ifPresent(ends -> written.put(SCALE, ends));
        written.put(LIMITS, limits.stream().map(Settings::asMap).toList());
        return written;
    }
}
