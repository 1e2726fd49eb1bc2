package org.tailshare.runner.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;

/**
 * Names the columns of a file, using the job's {@code columns}, {@code ignore} and {@code units}, and the known names.
 * A name that two headers could have is a fault only once it is read.
 */
final class Headers {

    private final List<Header> all;
    private final List<Header> aliases = new ArrayList<>();
    private final BitSet settled = new BitSet();
    private final BitSet ignored = new BitSet();
    private final Set<List<Integer>> withStatedUnit = new HashSet<>();
    private final Map<String, Header> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Header> ignoredByName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Fault> ambiguous = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<Fault> faults = new ArrayList<>();
    private final Settings options;
    private final Purpose purpose;
    private final String place;

    Headers(List<Header> written, Purpose purpose, Settings options, String place) {
        all = new ArrayList<>(written);
        this.options = options;
        this.purpose = purpose;
        this.place = place;
        Map<String, List<String>> mapped =
                options.has(TableOptions.COLUMNS) ? options.groups(TableOptions.COLUMNS) : Map.of();
        List<String> unwanted = options.has(TableOptions.IGNORE) ? options.names(TableOptions.IGNORE) : List.of();
        mapped.forEach(this::map);
        unwanted.forEach(
                name -> Arrays.stream(free(header -> header.isCalled(name))).forEach(ignored::set));
        for (String name : purpose.known()) {
            if (!name.endsWith(".")
                    && IntStream.range(0, all.size())
                            .noneMatch(i -> settled.get(i) && all.get(i).name().equalsIgnoreCase(name))) {
                recognise(name, unwanted.stream().anyMatch(name::equalsIgnoreCase));
            }
        }
        separateTwins();
        if (options.is(TableOptions.UNITS, Parameter.Type.GROUPS)) {
            options.groups(TableOptions.UNITS).forEach(this::setUnit);
        } else if (options.has(TableOptions.UNITS) && purpose.hasLoanColumns()) {
            faults.add(new Fault(
                    options.place(TableOptions.UNITS),
                    "a table of loans has no one unit. Give each column's, as in units: {pd: percent}."));
        } else if (options.has(TableOptions.UNITS)) {
            List.copyOf(all).forEach(header -> setUnit(header.name(), List.of(options.choice(TableOptions.UNITS))));
        }
        InputException.throwIfAny(faults);
        for (Function<Header, String> spelling :
                List.<Function<Header, String>>of(Header::own, Header::written, Header::name)) {
            IntStream.range(0, all.size())
                    .forEach(
                            i -> (ignored.get(i) ? ignoredByName : byName).put(spelling.apply(all.get(i)), all.get(i)));
        }
        aliases.forEach(alias -> byName.put(alias.name(), alias));
    }

    private void map(String name, List<String> sources) {
        List<Integer> parts = new ArrayList<>();
        for (String source : sources) {
            int[] found = IntStream.range(0, all.size())
                    .filter(i -> all.get(i).isCalled(source))
                    .toArray();
            int[] exact = Arrays.stream(found)
                    .filter(i -> all.get(i).written().equalsIgnoreCase(source))
                    .toArray();
            found = exact.length > 0 ? exact : found;
            if (found.length == 0 && purpose.kind() == Purpose.Kind.CANDIDATES) {
                return;
            }
            if (found.length != 1) {
                faults.add(
                        found.length == 0
                                ? Fault.unknown(
                                        options.place(TableOptions.COLUMNS),
                                        "header",
                                        source,
                                        all.stream().map(Header::shown).toList())
                                : new Fault(
                                        options.place(TableOptions.COLUMNS),
                                        "several headers are called '" + source + "'. Rename one of them."));
                return;
            }
            parts.add(found[0]);
        }
        Arrays.stream(free(header -> header.name().equalsIgnoreCase(name)))
                .forEach(i -> all.set(i, all.get(i).named(all.get(i).name() + " (unused)")));
        int first = parts.get(0);
        if (parts.size() == 1 && !settled.get(first)) {
            all.set(first, all.get(first).knownAs(name));
            settled.set(first);
        } else { // One header may serve twice, as Country does for both obligor and sector.
            settled.set(all.size());
            all.add(
                    parts.size() == 1
                            ? all.get(first).knownAs(name)
                            : Header.combining(parts.stream().map(all::get).toList(), name));
        }
    }

    private void recognise(String name, boolean unwanted) {
        int[] found = HeaderWords.rules(name).stream()
                .map(rule -> free(header -> rule.test(header.own())))
                .filter(matches -> matches.length > 0)
                .findFirst()
                .orElse(new int[0]);
        if (unwanted) {
            Arrays.stream(found).forEach(ignored::set);
        } else if (found.length > 1) {
            ambiguous.put(
                    name,
                    new Fault(
                            place,
                            "both '" + all.get(found[0]).written() + "' and '"
                                    + all.get(found[1]).written() + "' could be " + name
                                    + ". Rename one, or choose in the job with columns: {" + name + ": ...}."));
        } else if (found.length == 1 && purpose.hasLoanColumns()) {
            all.set(found[0], all.get(found[0]).knownAs(name));
            settled.set(found[0]);
        } else if (found.length == 1 && !all.get(found[0]).own().equalsIgnoreCase(name)) {
            aliases.add(all.get(found[0]).knownAs(name));
        }
    }

    private void separateTwins() {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (int i = 0; i < all.size(); i++) {
            Header header = all.get(i);
            if (!ignored.get(i) && !seen.add(header.name())) {
                Fault twice = new Fault(
                        place + ", column " + header.written(), "the header is used twice. Rename one of the columns.");
                ambiguous.putIfAbsent(header.name(), twice);
                all.set(i, header.named(header.name() + " (column " + (header.index() + 1) + ")"));
                if (!purpose.hasLoanColumns()) {
                    faults.add(twice);
                }
            }
        }
    }

    private void setUnit(String column, List<String> unit) {
        Optional<Unit> known = unit.size() == 1 ? Unit.of(unit.get(0)) : Optional.empty();
        Optional<Header> target = Stream.concat(
                        Stream.concat(all.stream(), aliases.stream())
                                .filter(header -> header.name().equalsIgnoreCase(column)),
                        all.stream().filter(header -> header.isCalled(column)))
                .findFirst();
        if (known.isEmpty()) {
            faults.add(Fault.unknown(options.place(TableOptions.UNITS), "unit", String.join(", ", unit), Unit.words()));
        } else if (target.isEmpty() && purpose.kind() != Purpose.Kind.CANDIDATES) {
            faults.add(new Fault(
                    options.place(TableOptions.UNITS),
                    "unknown column '" + column + "'. Give a joined table's units in its join; this one has "
                            + all.stream().map(Header::name).limit(30).collect(Collectors.joining(", ")) + "."));
        } else if (target.filter(header -> header.unit() == Unit.NONE || purpose.kind() != Purpose.Kind.CANDIDATES)
                .isPresent()) {
            List<Integer> indexes = target.orElseThrow().indexes();
            withStatedUnit.add(indexes);
            Stream.of(all, aliases)
                    .forEach(headers -> headers.replaceAll(
                            header -> header.indexes().equals(indexes) ? header.in(known.get()) : header));
        }
    }

    private int[] free(Predicate<Header> rule) {
        return IntStream.range(0, all.size())
                .filter(i -> !settled.get(i) && !ignored.get(i) && rule.test(all.get(i)))
                .toArray();
    }

    List<Header> all() {
        return all;
    }

    /** Returns the columns that are read, or those that the job says to ignore. */
    List<Header> columns(boolean unwanted) {
        return IntStream.range(0, all.size())
                .filter(i -> ignored.get(i) == unwanted)
                .mapToObj(all::get)
                .toList();
    }

    boolean has(String name) {
        return byName.containsKey(name) || ambiguous.containsKey(name);
    }

    Optional<Header> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    Optional<Header> findIgnored(String name) {
        return Optional.ofNullable(ignoredByName.get(name));
    }

    /** Returns the column to read for a name that the table has. */
    Header get(String name) {
        if (ambiguous.containsKey(name)) {
            throw new InputException(List.of(ambiguous.get(name)));
        }
        return find(name)
                .orElseThrow(() -> new IllegalArgumentException("the table at " + place + " has no column " + name));
    }

    boolean hasStatedUnit(Header header) {
        return withStatedUnit.contains(header.indexes());
    }

    /** Returns how the columns are read, where that is not as they are written. */
    List<String> remarks() {
        return Stream.concat(
                        aliases.stream(),
                        columns(false).stream()
                                .filter(header -> aliases.stream().noneMatch(alias -> alias.index() == header.index())))
                .filter(header -> header.unit().converts()
                        || (!header.own().isEmpty()
                                && !header.own().equalsIgnoreCase(header.name())
                                && !header.name().startsWith(header.own() + " (")))
                .map(header -> "'" + header.shown() + "' is read as " + header.name()
                        + (!header.unit().converts()
                                ? ""
                                : ", in " + (header.unit() == Unit.BP ? "basis points" : header.unit().word)))
                .toList();
    }
}
