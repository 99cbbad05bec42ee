package org.nilm.data.internal.meters;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Channel;
import org.nilm.data.Channel.Phase;
import org.nilm.data.Channel.Quantity;
import org.nilm.data.internal.meters.Role.Claim;
import org.nilm.data.internal.meters.Role.Flow;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.Unit;

/** Reads a heading word by word. One with a word of no known {@link Sense} names a circuit. */
final class Vocabulary {
    private static final Map<Quantity, Sense> QUANTITIES = new EnumMap<>(Map.of(
            Quantity.REACTIVE,
            Sense.REACTIVE,
            Quantity.APPARENT,
            Sense.APPARENT,
            Quantity.VOLTAGE,
            Sense.VOLTAGE,
            Quantity.CURRENT,
            Sense.CURRENT));
    private static final Map<String, Phase> PHASES =
            Map.of("1", Phase.L1, "2", Phase.L2, "3", Phase.L3, "a", Phase.L1, "b", Phase.L2, "c", Phase.L3);
    private static final Pattern GLUED_PHASE =
            Pattern.compile("(w|var|va|[pqsvui]|factor|pf|thd|power|current|voltage)(l)|(phase)([abc])");

    /** A meter's register in the OBIS code, such as 1-0:1.8.1: direction, power or counter, and tariff. */
    private static final Pattern OBIS =
            Pattern.compile("(?<![\\d.])(?:1-\\d{1,2}:)?(1|2|16)\\.(7|8|29)\\.(\\d)(?:\\*255)?(?![\\d.])");

    private static final int LONGEST_PHRASE = 3;

    private Vocabulary() {}

    static boolean saysEnergy(Heading heading) {
        return Sense.ENERGY.isIn(words(heading));
    }

    static Role role(Heading heading) {
        List<String> words = words(heading);
        Unit unit = heading.unit();
        boolean inWatts = unit != null && unit.quantity() == Quantity.ACTIVE;
        if (!inWatts && (Sense.IRRADIANCE.isIn(words) || heading.name().contains("W/m"))) {
            return new Role.OfContext("irradiance", "");
        } else if (unit == null
                && (Sense.TEMPERATURE.isIn(words) || heading.name().contains("\u00b0C"))) {
            return new Role.OfContext("temperature", "");
        }
        Role mains = mains(words, heading);
        boolean register = mains instanceof Role.OfMains own && !own.tariff().isEmpty();
        if (!register
                && (Sense.BOOKKEEPING.has(String.join("", words))
                        || Sense.OTHER_FUEL.isIn(words)
                        || (!inWatts
                                && (Sense.NOT_POWER.isIn(words)
                                        || heading.name()
                                                .matches(".*[ (\\[_]([%$\u20ac\u00a3]|m[3\u00b3])[)\\]]?"))))) {
            return new Role.Unused();
        } else if (mains != null) {
            return mains;
        }
        List<String> plain =
                words.stream().filter(word -> !Sense.DERIVED.has(word)).toList();
        boolean derived = plain.size() < words.size()
                && (plain.isEmpty() ? words.get(0).length() > 3 : mains(plain, heading) != null || isOfPlant(plain));
        boolean otherQuantity = unit == null
                ? quantity(words.stream().filter(word -> word.length() > 1).toList()) != Quantity.ACTIVE
                : !inWatts;
        if (derived || otherQuantity) {
            return new Role.Unused();
        }
        return isOfPlant(words) ? plant(words) : hinted(words, heading).orElseGet(Role.OfCircuit::new);
    }

    /** Whether the words are all about generation or a battery, unlike those of a solar pump or a battery charger. */
    private static boolean isOfPlant(List<String> words) {
        return words.stream().anyMatch(word -> Sense.any(word, Sense.PV, Sense.PRODUCED, Sense.BATTERY))
                && words.stream()
                        .allMatch(word -> isQuantity(word)
                                || word.matches("\\d|to|from")
                                || Sense.any(
                                        word,
                                        Sense.PV,
                                        Sense.PRODUCED,
                                        Sense.PV_ASIDE,
                                        Sense.BATTERY,
                                        Sense.CHARGE,
                                        Sense.DISCHARGE,
                                        Sense.FILLER,
                                        Sense.GRID,
                                        Sense.LOAD));
    }

    private static Role plant(List<String> words) {
        boolean generation = Sense.PV.isIn(words) || Sense.PRODUCED.isIn(words);
        // What flows from one part to another is already counted in both.
        if (Sense.CONSUMED.isIn(words)
                || Sense.LOAD.isIn(words)
                || Sense.IMPORT.isIn(words)
                || Sense.EXPORT.isIn(words)
                || (Sense.GRID.isIn(words) && !Sense.PRODUCED.isIn(words))
                || (Sense.PV.isIn(words) && Sense.BATTERY.isIn(words))) {
            return new Role.Unused();
        } else if (generation && !Sense.BATTERY.isIn(words)) {
            return new Role.OfContext(
                    "pv",
                    words.stream()
                            .filter(word -> word.matches("\\d"))
                            .findFirst()
                            .orElse(""));
        }
        return new Role.OfContext(
                "battery",
                Sense.DISCHARGE.isIn(words) || words.contains("from")
                        ? "discharge"
                        : Sense.CHARGE.isIn(words) || words.contains("to") ? Role.OfContext.CHARGE : "");
    }

    /** Vendors put the name of their device in front, as in {@code Shed-Mains_A}. */
    private static Optional<Role> hinted(List<String> words, Heading heading) {
        int at = words.indexOf("mains");
        return at > 0 && mains(words.subList(at, words.size()), heading) instanceof Role.OfMains role
                ? Optional.of(new Role.OfMains(role.channel(), Claim.HINTED, role.flow(), role.tariff(), false))
                : Optional.empty();
    }

    private static @Nullable Role mains(List<String> words, Heading heading) {
        Phase phase = Phase.TOTAL;
        String tariff = "";
        boolean measures = heading.unit() != null || heading.name().isEmpty();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if (Sense.TARIFF_MARK.has(word)
                    && i + 1 < words.size()
                    && words.get(i + 1).matches("\\d")) {
                tariff += words.get(++i);
            } else if (PHASES.containsKey(word) && phase == Phase.TOTAL) {
                phase = PHASES.get(word);
            } else if (isQuantity(word) || Sense.any(word, Sense.NAMED, Sense.WHOLE, Sense.GRID, Sense.LOAD)) {
                measures = true;
            } else if (Sense.TARIFF.has(word)) {
                tariff += word;
            } else if (!Sense.any(word, Sense.PHASE, Sense.FILLER)
                    && !(Sense.TARIFF_MARK.has(word) && word.length() > 1)
                    && !(Sense.PV.has(word) && Sense.EXPORT.isIn(words))) {
                return null;
            }
        }
        boolean marked = phase != Phase.TOTAL && Sense.PHASE.isIn(words);
        // In "a_total_act_energy" the total is over time, and the phase leads.
        boolean phaseLeads = words.size() > 2 && PHASES.containsKey(words.get(0));
        boolean whole = !phaseLeads
                && words.stream()
                        .anyMatch(word -> Sense.any(word, Sense.WHOLE, Sense.GRID, Sense.LOAD)
                                || word.matches("use|usage|demand"));
        Claim claim = Sense.NAMED.isIn(words) ? Claim.NAMED : whole ? Claim.LIKELY : Claim.BARE;
        Flow flow = flow(words);
        boolean numbered = phase != Phase.TOTAL && !marked && claim != Claim.NAMED;
        // "house_1" and "meter_2" count houses and meters, "a (W)" is a name, and so is "T1 (W)".
        if ((!measures && !marked)
                || (numbered && (claim == Claim.LIKELY || words.size() == 1))
                || (!tariff.isEmpty() && flow == Flow.UNSAID && !heading.isEnergy())) {
            return null;
        }
        // Of energy, "total" may only mean that it is a counter.
        claim = claim == Claim.LIKELY && heading.isEnergy() ? Claim.BARE : claim;
        Quantity quantity = quantity(words);
        Unit unit = heading.unit();
        // Reactive power is often labelled kW, so a word outweighs that unit.
        if (unit != null && (unit.quantity() != Quantity.ACTIVE || quantity == Quantity.CURRENT)) {
            quantity = unit.quantity();
        }
        return new Role.OfMains(new Channel(quantity, phase), claim, flow, tariff, numbered);
    }

    private static Flow flow(List<String> words) {
        if (Sense.EXPORT.isIn(words)) {
            return Flow.EXPORT;
        } else if (Sense.IMPORT.isIn(words)
                || (Sense.CONSUMED.isIn(words)
                        && words.stream().anyMatch(word -> Sense.GRID.has(word) && !word.equals("net")))) {
            return Flow.IMPORT;
        }
        return Sense.LOAD.isIn(words) ? Flow.LOAD : Sense.CONSUMED.isIn(words) ? Flow.CONSUMED : Flow.UNSAID;
    }

    private static boolean isQuantity(String word) {
        return Sense.any(word, Sense.ACTIVE, Sense.ENERGY, Sense.CONSUMED, Sense.IMPORT, Sense.EXPORT)
                || QUANTITIES.values().stream().anyMatch(sense -> sense.has(word));
    }

    private static Quantity quantity(List<String> words) {
        Quantity named = QUANTITIES.entrySet().stream()
                .filter(entry -> entry.getValue().isIn(words))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Quantity.ACTIVE);
        // "Current power" is the power now.
        boolean present = named == Quantity.CURRENT && (words.contains("power") || words.contains("consumption"));
        return present ? Quantity.ACTIVE : named;
    }

    /** The words of a heading, with codes spelled out and each known phrase as one. */
    static List<String> words(Heading heading) {
        String text = OBIS.matcher(heading.name())
                .replaceAll(code -> switch (code.group(1)) {
                            case "1" -> " obisimport ";
                            case "2" -> " obisexport ";
                            default -> " obisnet ";
                        }
                        + (code.group(2).equals("7") ? "" : "energy ")
                        + (code.group(3).equals("0") ? "" : "tariff " + code.group(3) + " "));
        List<String> words = new ArrayList<>(
                Words.of(text.replaceAll("\\bA\\+", " import ").replaceAll("\\bA-(?![\\w])", " export ")).stream()
                        .flatMap(Vocabulary::unglued)
                        .toList());
        for (int length = LONGEST_PHRASE; length > 1; length--) {
            for (int from = 0; from + length <= words.size(); from++) {
                String phrase = String.join("", words.subList(from, from + length));
                if (Sense.any(
                                phrase,
                                Sense.IMPORT,
                                Sense.EXPORT,
                                Sense.TARIFF,
                                Sense.NOT_POWER,
                                Sense.OTHER_FUEL,
                                Sense.WHOLE)
                        && phrase.length() > 2) {
                    words.subList(from, from + length).clear();
                    words.add(from, phrase);
                }
            }
        }
        return words;
    }

    /** Splits {@code VARL} of {@code VARL1}, and {@code phaseA}. */
    private static Stream<String> unglued(String word) {
        Matcher glued = GLUED_PHASE.matcher(word);
        if (!glued.matches()) {
            return Stream.of(word);
        }
        int first = glued.group(1) == null ? 3 : 1;
        return Stream.of(glued.group(first), glued.group(first + 1));
    }
}
