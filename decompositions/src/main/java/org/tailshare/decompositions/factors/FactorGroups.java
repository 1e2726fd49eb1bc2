package org.tailshare.decompositions.factors;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailshare.api.BoundModel;
import org.tailshare.api.Factors;
import org.tailshare.api.Fault;
import org.tailshare.api.InputException;
import org.tailshare.api.Parameter;
import org.tailshare.api.Settings;
import org.tailshare.numerics.Numbering;

/** The factors as the user wants them named: each alone, or merged into groups. */
final class FactorGroups {
    static final Parameter GROUPS = Parameter.of(
                    "groups",
                    Parameter.Type.GROUPS,
                    "Factors to treat as one, such as {Energy: [Oil, Gas]}. The others stand alone.")
            .optional();

    private final List<String> names;
    private final int[] playerOf;
    /** For each player, all those that it is linked to by a chain of correlations, itself included. */
    private final BitSet[] linked;

    private FactorGroups(Factors factors, List<String> names, int[] playerOf) {
        this.names = names;
        this.playerOf = playerOf;
        linked = new BitSet[names.size()];
        for (int player = 0; player < linked.length; player++) {
            linked[player] = new BitSet();
            linked[player].set(player);
        }
        for (int first = 0; first < playerOf.length; first++) {
            for (int second = 0; second < first; second++) {
                BitSet joined = linked[playerOf[first]];
                if (!joined.get(playerOf[second]) && Math.abs(factors.correlation(first, second)) > 1e-10) {
                    joined.or(linked[playerOf[second]]);
                    joined.stream().forEach(player -> linked[player] = joined);
                }
            }
        }
    }

    static FactorGroups read(BoundModel model, Settings settings) {
        Factors factors = model.factors();
        if (factors.size() == 0) {
            throw new InputException(
                    settings.place(),
                    "the model exposes no Factors, so its risk cannot be attributed to them. Use euler, or another model.");
        }
        Numbering<String> known = Numbering.ignoringCase();
        factors.names().forEach(known::add);
        String[] owner = new String[factors.size()];
        List<Fault> faults = new ArrayList<>();
        Map<String, List<String>> groups = settings.has(GROUPS) ? settings.groups(GROUPS) : Map.of();
        groups.forEach((group, members) -> members.forEach(member -> {
            int factor = known.find(member);
            if (factor < 0) {
                faults.add(Fault.unknown(settings.place(GROUPS), "factor", member, factors.names()));
            } else if (owner[factor] != null) {
                faults.add(new Fault(
                        settings.place(GROUPS), "the factor " + member + " is listed twice. Put it in one group."));
            } else {
                owner[factor] = group;
            }
        }));
        Numbering<String> players = new Numbering<>();
        int[] playerOf = new int[owner.length];
        for (int factor = 0; factor < owner.length; factor++) {
            String name = owner[factor] == null ? factors.names().get(factor) : owner[factor];
            if (owner[factor] == null && groups.containsKey(name)) {
                faults.add(new Fault(
                        settings.place(GROUPS),
                        "the group " + name + " has the name of a factor outside it. Rename it."));
            }
            playerOf[factor] = players.add(name);
        }
        InputException.throwIfAny(faults);
        return new FactorGroups(factors, distinguished(players.values()), playerOf);
    }

    /** Puts quotes around a name that could be taken for one of the table's own rows, or for a term of other players. */
    private static List<String> distinguished(List<String> names) {
        Map<String, Long> uses = names.stream()
                .flatMap(name -> pieces(name).stream().distinct())
                .collect(Collectors.groupingBy(piece -> piece, Collectors.counting()));
        return names.stream()
                .map(name -> DriverTable.OWN_ROWS.contains(name)
                                || (name.contains("+")
                                        && pieces(name).stream()
                                                .allMatch(
                                                        piece -> !piece.isEmpty() && uses.getOrDefault(piece, 0L) > 1))
                        ? '"' + name + '"'
                        : name)
                .toList();
    }

    private static List<String> pieces(String name) {
        return List.of(name.split("\\+", -1));
    }

    int size() {
        return names.size();
    }

    List<String> names() {
        return names;
    }

    /** Returns the name of a term: its players joined by a plus. */
    String name(BitSet players) {
        return players.isEmpty()
                ? DriverTable.EXPECTED_LOSS
                : players.stream().mapToObj(names::get).collect(Collectors.joining("+"));
    }

    BitSet factors(BitSet players) {
        BitSet factors = new BitSet();
        IntStream.range(0, playerOf.length)
                .filter(factor -> players.get(playerOf[factor]))
                .forEach(factors::set);
        return factors;
    }

    /** Returns the players that tell something about these factors. Terms with any other player vanish. */
    BitSet informative(BitSet factors) {
        BitSet players = new BitSet();
        factors.stream().forEach(factor -> players.or(linked[playerOf[factor]]));
        return players;
    }

    /** Returns the players that hold any of these factors. */
    BitSet owning(BitSet factors) {
        BitSet players = new BitSet();
        factors.stream().forEach(factor -> players.set(playerOf[factor]));
        return players;
    }
}
