package org.tailshare.runner.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Settings;

/**
 * One column of a file.
 *
 * @param index its place in each row
 * @param written its header as the file has it
 * @param name what it is read as
 * @param shift the power of ten that the header's unit stands for
 */
record Header(int index, String written, String name, int shift) {
    private static final Pattern UNIT =
            Pattern.compile("(.+?)[\\s_,]*(?:[(\\[]\\s*(?:in\\s+)?([^()\\[\\]]*?)\\s*[)\\]]|(?:\\bin\\s+)?(%))");
    private static final Pattern FILLER = Pattern.compile("[\\s_\\-\u00a0]+|\\.$");
    private static final Map<String, List<String>> SYNONYMS = Map.of(
            "id",
                    List.of(
                            "loanid",
                            "loannumber",
                            "loanno",
                            "facilitynumber",
                            "facilityno",
                            "positionid",
                            "facilityid",
                            "dealid",
                            "accountid",
                            "identifier"),
            "obligor", List.of("obligorid", "borrower", "borrowerid", "counterparty", "counterpartyid", "issuer"),
            "ead", List.of("exposure", "exposureatdefault"),
            "lgd", List.of("lossgivendefault"),
            "pd", List.of("probabilityofdefault", "defaultprobability"),
            "rho", List.of("assetcorrelation", "correlation"),
            "sector", List.of("industry"),
            "rating", List.of("grade", "creditrating"));

    /** Taken only if no synonym is there, since a file may have both a borrower's id and its name. */
    private static final Map<String, List<String>> FALLBACKS =
            Map.of("obligor", List.of("obligorname", "borrowername", "counterpartyname", "issuername"));

    /** Names the columns of a header row, using the job's {@code columns}, the known names and their synonyms. */
    static List<Header> resolve(List<String> written, BitSet used, List<String> known, Settings options, String place) {
        List<Header> headers = used.stream()
                .mapToObj(index -> plain(index, written.get(index)))
                .collect(Collectors.toList());
        List<Fault> faults = new ArrayList<>();
        Map<String, List<String>> mapped =
                options.has(TableOptions.COLUMNS) ? options.groups(TableOptions.COLUMNS) : Map.of();
        BitSet settled = new BitSet();
        mapped.forEach((name, sources) -> {
            int[] found = find(headers, header -> header.isCalled(sources.get(0)));
            if (found.length != 1 || sources.size() != 1 || settled.get(found[0])) {
                faults.add(
                        found.length == 0
                                ? Fault.unknown(options.place(TableOptions.COLUMNS), "header", sources.get(0), written)
                                : new Fault(
                                        options.place(TableOptions.COLUMNS),
                                        "give '" + name + "' one header that stands once in the file and once here."));
                return;
            }
            headers.replaceAll(header ->
                    !settled.get(headers.indexOf(header)) && header.name().equalsIgnoreCase(name)
                            ? header.named(header.name() + " (unused)")
                            : header);
            headers.set(found[0], headers.get(found[0]).named(name));
            settled.set(found[0]);
        });
        for (String name : known) {
            if (name.endsWith(".") || mapped.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
                continue;
            }
            int[] found = Stream.<Predicate<Header>>of(
                            header -> header.written().equalsIgnoreCase(name),
                            header -> squeeze(header.bare()).equals(squeeze(name)),
                            header -> SYNONYMS.getOrDefault(name, List.of()).contains(squeeze(header.bare())),
                            header -> FALLBACKS.getOrDefault(name, List.of()).contains(squeeze(header.bare())))
                    .map(rule -> Arrays.stream(find(headers, rule))
                            .filter(i -> !settled.get(i))
                            .toArray())
                    .filter(matches -> matches.length > 0)
                    .findFirst()
                    .orElse(new int[0]);
            if (found.length > 1) {
                faults.add(new Fault(
                        place,
                        "both '" + headers.get(found[0]).written() + "' and '"
                                + headers.get(found[1]).written() + "' could be " + name
                                + ". Rename one, or choose in the job with columns: {" + name + ": ...}."));
            } else if (found.length == 1) {
                headers.set(found[0], headers.get(found[0]).named(name));
                settled.set(found[0]);
            }
        }
        InputException.throwIfAny(faults);
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        InputException.throwIfAny(headers.stream()
                .filter(header -> !seen.add(header.name()))
                .map(header -> new Fault(
                        place + ", column " + header.written(), "the header is used twice. Rename one of the columns."))
                .toList());
        return headers;
    }

    /** Returns whether a cell looks like the header of a known column. */
    static boolean isKnown(String cell, List<String> known) {
        String squeezed = squeeze(plain(0, cell).bare());
        return known.stream()
                .anyMatch(name -> squeeze(name).equals(squeezed)
                        || SYNONYMS.getOrDefault(name, List.of()).contains(squeezed));
    }

    private static Header plain(int index, String written) {
        Matcher unit = unit(written);
        String sign =
                unit.matches() ? Objects.requireNonNullElse(unit.group(2), "%").toLowerCase(Locale.ROOT) : "";
        int shift = switch (sign) {
            case "%", "percent", "pct" -> -2;
            case "bp", "bps" -> -4;
            default -> 0;
        };
        return new Header(
                index,
                written,
                written.isEmpty() ? "(column " + (index + 1) + ")" : shift == 0 ? written : unit.group(1),
                shift);
    }

    /** Returns whether a job means this header, with or without its unit. */
    boolean isCalled(String given) {
        return written.equalsIgnoreCase(given) || bare().equalsIgnoreCase(given);
    }

    /** Returns the header without a unit in brackets. */
    private String bare() {
        Matcher unit = unit(written);
        return unit.matches() ? unit.group(1) : written;
    }

    /** The pattern backtracks, and no header with a unit is this long. */
    private static Matcher unit(String written) {
        return UNIT.matcher(written.length() > 100 ? "" : written);
    }

    private Header named(String other) {
        return new Header(index, written, other, shift);
    }

    private static int[] find(List<Header> headers, Predicate<Header> rule) {
        return IntStream.range(0, headers.size())
                .filter(i -> rule.test(headers.get(i)))
                .toArray();
    }

    private static String squeeze(String text) {
        return FILLER.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
