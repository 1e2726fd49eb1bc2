package org.tailshare.runner.portfolio;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells which names differ only in how they are written. */
public final class Spellings {
    private Spellings() {}

    /** Returns a name without case, accents, punctuation or leading zeros. A sign at its end stays, as in BBB+. */
    public static String essence(String name) {
        StringBuilder kept = new StringBuilder();
        boolean gap = false;
        String plain =
                name.chars().allMatch(letter -> letter < 128) ? name : Normalizer.normalize(name, Normalizer.Form.NFKD);
        for (int i = 0; i < plain.length(); i++) {
            char letter = plain.charAt(i);
            if (Character.isDigit(letter)) {
                // 1-23 is not 12-3.
                kept.append(gap && !kept.isEmpty() && Character.isDigit(kept.charAt(kept.length() - 1)) ? " " : "")
                        .append(letter == '0' && kept.isEmpty() ? "" : letter);
            } else if (letter == '&') {
                kept.append("and");
            } else if (Character.isLetter(letter)
                    || (letter > 0x900 && letter < 0x2000)
                    || Character.isSurrogate(letter)
                    || (i == plain.length() - 1 && (letter == '+' || letter == '-'))) {
                kept.append(Character.toLowerCase(letter));
            }
            gap = !Character.isLetterOrDigit(letter);
        }
        return kept.toString();
    }

    /** Returns some names, each in the first of its spellings. */
    static List<String> unified(List<String> names) {
        Map<String, String> first = new HashMap<>();
        return names.stream()
                .map(name -> essence(name).isEmpty() ? name : first.computeIfAbsent(essence(name), any -> name))
                .toList();
    }
}
