package org.tailshare.runner.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailshare.api.BaseModel;
import org.tailshare.api.Column;
import org.tailshare.api.Decomposition;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.RiskMeasure;
import org.tailshare.api.Settings;
import org.tailshare.api.Table;
import org.tailshare.runner.guard.Blame;
import org.tailshare.runner.job.Document;
import org.tailshare.runner.job.Node;
import org.tailshare.runner.plugins.Catalog;
import org.tailshare.runner.plugins.Installed;
import org.tailshare.runner.plugins.Kind;
import org.tailshare.runner.portfolio.LoanTape;
import org.tailshare.runner.portfolio.Portfolio;
import org.tailshare.runner.review.ReportingDates;
import org.tailshare.runner.table.FileTable;
import org.tailshare.runner.table.Purpose;
import org.tailshare.runner.table.SourceFile;
import org.tailshare.runner.table.TableOptions;

/** Turns a document into a {@link Spec}: finds its plugins, checks their settings and opens its tables. Used once. */
final class Resolver {
    private static final List<String> KEYS = List.of(
            "portfolio",
            "model",
            "estimator",
            "measures",
            "decompositions",
            "stress",
            "outputs",
            "optimise",
            Spec.SPARK_SECURITY.name());

    /** Stands in for a base that was refused, so that the other settings are checked too. */
    private static final BaseModel REFUSED = (table, diagnostics) -> {
        throw new IllegalStateException("a job with faults is never bound");
    };

    private final Catalog catalog;
    private final Document document;
    private final Faults faults = new Faults();
    private final List<FileTable> tables;
    private final Log log;
    private final Set<Column> columns = new LinkedHashSet<>();
    /** A base checks its own columns when it is bound, since it may be given other rows and cells than the portfolio's. */
    private final Set<Column> columnsOfBases = new LinkedHashSet<>();

    /** Takes also the columns that the command itself reads, and a list to add each table to as it is opened. */
    Resolver(Catalog catalog, Document document, List<Column> ofCommand, List<FileTable> tables, Log log) {
        this.tables = tables;
        columns.addAll(ofCommand);
        this.log = log;
        this.catalog = catalog;
        this.document = document;
    }

    Spec resolve() {
        Node root = document.root();
        faults.addAll(root.unknownKeys(KEYS));
        Optional<Step> model = required("model", "model: gaussian").flatMap(node -> step(Kind.MODEL, node));
        Node estimatorNode =
                root.get("estimator").orElse(new Node(Map.of(), root.place())).orUnder("name");
        Optional<Step> estimator = step(
                Kind.ESTIMATOR,
                estimatorNode.get("name").isPresent()
                        ? estimatorNode
                        : estimatorNode.with("name", new Node("auto", estimatorNode.place())));
        List<Step> measures = steps(Kind.MEASURE, required("measures", "measures: [{name: es, level: 0.999}]"));
        List<Step> decompositions = steps(Kind.DECOMPOSITION, root.get("decompositions"));
        Optional<LoanTape> portfolio =
                required("portfolio", "portfolio: loans.csv").flatMap(node -> faults.attempt(() -> portfolio(node)));
        Optional<Settings> options = faults.attempt(() -> options(root));
        faults.throwIfAny();
        Set<List<Object>> seen = new HashSet<>();
        List<SourceFile> files = Stream.concat(
                        document.files().stream(), tables.stream().map(FileTable::file))
                .filter(file -> seen.add(List.of(file.path(), file.name(), file.sha256(), file.charset())))
                .toList();
        return new Spec(
                document,
                portfolio.orElseThrow(),
                model.orElseThrow(),
                estimator.orElseThrow(),
                measures,
                decompositions,
                files,
                List.copyOf(tables),
                options.orElseThrow());
    }

    private static Settings options(Node root) {
        Map<String, Object> values = root.values();
        values.keySet().retainAll(Set.of("stress", "outputs", Spec.SPARK_SECURITY.name()));

        Settings options = Settings.of(List.of(Spec.STRESS, Spec.OUTPUTS, Spec.SPARK_SECURITY), values, root::placeOf);
        InputException.throwIfAny(options.names(Spec.OUTPUTS).stream()
                .filter(format -> !Spec.FORMATS.contains(format))
                .map(format -> Fault.unknown(options.place(Spec.OUTPUTS), "output", format, Spec.FORMATS))
                .toList());
        return options;
    }

    private Optional<Node> required(String key, String example) {
        Optional<Node> node =
                document.root().get(key).filter(found -> !found.items().isEmpty());
        if (node.isEmpty()) {
            faults.add(
                    document.root().placeOf(key), "the job has no " + key + ". Add a line such as '" + example + "'.");
        }
        return node;
    }

    private LoanTape portfolio(Node node) {
        if (node.get("file").map(Node::value).orElse("") instanceof FileTable file) {
            tables.add(0, file);
        }
        LoanTape tape = LoanTape.open(
                node,
                Stream.concat(columns.stream(), columnsOfBases.stream())
                        .distinct()
                        .toList(),
                this::open,
                log);
        Portfolio portfolio = tape.portfolio();
        if (!document.isSettled()) {
            ReportingDates.check(tape, log);
        }
        faults.addAll(portfolio.check());
        columns.stream()
                .filter(column -> !column.isOnDemand())
                .forEach(column -> faults.attempt(() -> column.check(portfolio)).ifPresent(faults::addAll));
        return tape;
    }

    private Table sideTable(Node node) {
        Node options = node.orUnder("file");
        if (node.value() instanceof FileTable file) {
            tables.add(file);
        }
        return node.value() instanceof Table table
                ? table
                : open(Settings.of(TableOptions.ALL, options.values(), options::placeOf), Purpose.SIDE_TABLE);
    }

    private FileTable open(Settings options, Purpose purpose) {
        FileTable table = FileTable.open(document.sources(), options, purpose);
        tables.add(purpose.kind() == Purpose.Kind.POSITIONS ? 0 : tables.size(), table);
        return table;
    }

    private List<Step> steps(Kind kind, Optional<Node> list) {
        List<Step> steps = new ArrayList<>();
        Set<String> labels = new HashSet<>();
        for (Node item : list.map(Node::items).orElse(List.of())) {
            for (Node single : byLevel(item.orUnder("name"))) {
                step(kind, single).ifPresent(step -> {
                    if (!labels.add(step.label())) {
                        faults.add(
                                item.place(),
                                "two " + kind.word() + "s are labelled '" + step.label()
                                        + "'. Add a key such as 'label: second' to one.");
                    }
                    steps.add(step);
                });
            }
        }
        return steps;
    }

    /** A list of levels gives one step for each. */
    private static List<Node> byLevel(Node step) {
        List<Node> levels =
                step.get("level").filter(Node::isList).map(Node::items).orElse(List.of());
        if (levels.isEmpty()) {
            return List.of(step);
        }
        return levels.stream()
                .map(level -> step.get("label")
                        .map(label -> step.with("label", new Node(label.text() + " " + level.text(), label.place())))
                        .orElse(step)
                        .with("level", level))
                .toList();
    }

    private Optional<Step> step(Kind kind, Node given) {
        return step(kind, given, columns);
    }

    private Optional<Step> step(Kind kind, Node given, Set<Column> declared) {
        return faults.attempt(() -> {
            Node node = given.orUnder("name");
            Node name = node.get("name")
                    .orElseThrow(() -> new InputException(
                            node.place(),
                            "the " + kind.word() + " has no name. Write it as {name: ..., setting: value}."));
            Installed installed = catalog.find(kind, name.text(), name.place());
            node.get("version").flatMap(pin -> VersionPin.check(installed, pin)).ifPresent(log::warn);
            declared.addAll(installed.plugin().columns());
            List<Parameter> parameters = installed.plugin().parameters();
            Map<String, Object> values = node.values();
            values.keySet().removeAll(Set.of("name", "version", "label"));
            boolean readable = true;
            for (Parameter parameter : parameters) {
                Optional<Node> model = node.get(parameter.name()).filter(value -> isModel(parameter, value));
                if (model.isPresent()) {
                    Optional<Step> base = step(Kind.MODEL, model.get(), columnsOfBases);
                    readable &= base.isPresent();
                    values.put(
                            parameter.name(), base.<BaseModel>map(BaseStep::new).orElse(REFUSED));
                    continue;
                }
                Optional<Node> file = node.get(parameter.name()).filter(value -> isFile(parameter, value));
                if (file.isPresent()) {
                    Optional<Table> table = faults.attempt(() -> sideTable(file.get()));
                    readable &= table.isPresent();
                    values.put(parameter.name(), table.orElseGet(() -> Table.of("", List.of(), List.of())));
                }
            }
            Settings settings = Settings.of(parameters, values, node::placeOf);
            Optional<String> label = node.get("label").map(Node::text).filter(text -> !text.isBlank());
            return new Step(
                    installed,
                    settings,
                    label.isPresent() || !readable
                            ? label.orElse(installed.name())
                            : Blame.on(installed, List.of(), () -> label(installed, settings)));
        });
    }

    private static String label(Installed installed, Settings settings) {
        return switch (installed.kind()) {
            case MEASURE -> ((RiskMeasure) installed.plugin()).label(settings);
            case DECOMPOSITION -> ((Decomposition) installed.plugin()).label(settings);
            case MODEL, ESTIMATOR -> installed.name();
        };
    }

    private static boolean isModel(Parameter parameter, Node value) {
        return parameter.types().contains(Parameter.Type.MODEL)
                && !(value.value() instanceof BaseModel)
                && !parameter.choices().contains(value.text());
    }

    /** A value names a file if a table is allowed and it does not look like one of the other forms. */
    private static boolean isFile(Parameter parameter, Node value) {
        return parameter.types().contains(Parameter.Type.TABLE)
                && !value.text().matches("[-+.,\\d\\s%eE]*")
                && !parameter.choices().contains(value.text())
                && (!value.isMap() || value.get("file").isPresent());
    }
}
