package org.tailshare.runner.job;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line of a job file with a comment that starts with {@code ASSUMED}, as {@code init} writes them.
 *
 * @param place how the places on that line begin
 * @param setting what stands before the comment, if anything
 */
public record Assumption(String place, String setting, String reason) {
    /** The word that marks one. */
    public static final String MARK = "ASSUMED";

    private static final Pattern LINE = Pattern.compile("[\\s-]*+(?!#.*#)(.*?)(?<!\\S)#\\s*" + MARK + "\\b:?(.*)");

    static List<Assumption> in(String text, String file) {
        List<String> lines = text.contains(MARK) ? text.lines().toList() : List.of();
        return IntStream.range(0, lines.size())
                .filter(line -> lines.get(line).contains(MARK))
                .boxed()
                .flatMap(line -> Stream.of(LINE.matcher(lines.get(line)))
                        .filter(Matcher::matches)
                        .map(found -> new Assumption(
                                file + ", line " + (line + 1) + ",",
                                found.group(1).strip(),
                                found.group(2).strip())))
                .toList();
    }

    boolean holdsIn(Node root) {
        return setting.isEmpty()
                || root.find(node -> node.place().startsWith(place)).isPresent();
    }

    String text() {
        return setting.isEmpty() || reason.isEmpty() ? setting + reason : setting + " (" + reason + ")";
    }
}
