package org.nilm.data.internal.meters;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Channel;
import org.nilm.data.Channel.Phase;
import org.nilm.data.Channel.Quantity;
import org.nilm.data.internal.meters.Role.Claim;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.Unit;

/** The words by which a heading is recognised. A heading with a word that is not here names a circuit. */
final class Vocabulary {
    private static final Set<String> NAMED = Words.set("mains main aggregate aggregated agg");
    private static final Set<String> LIKELY =
            Words.set("total whole house home household site building global grid net "
                    + "overall meter smartmeter use usage demand load gesamt gesamtverbrauch hausverbrauch netz");
    private static final Set<String> ENERGY = Words.set("energy energie energia counter cumulative");
    private static final Set<String> ACTIVE = Words.set(
            "active act real power p w watts value values reading state "
                    + "consumption consumed import imported leistung wirkleistung verbrauch puissance potencia potenza consumo");
    private static final Set<String> RETURNED = Words.set("returned ret export exported einspeisung");
    private static final Set<String> FILLERS = Words.set("sensor electric electrical electricity avg average mean rms "
            + "instant instantaneous data em the of ativa activa");
    private static final Map<Quantity, Set<String>> QUANTITIES = new EnumMap<>(Map.of(
            Quantity.REACTIVE, Words.set("reactive q var blindleistung reativa reactiva"),
            Quantity.APPARENT, Words.set("apparent aprt s va scheinleistung aparente"),
            Quantity.VOLTAGE, Words.set("voltage volts v u vrms spannung"),
            Quantity.CURRENT, Words.set("current intensity amps i irms")));
    private static final Map<String, Phase> PHASES =
            Map.of("1", Phase.L1, "2", Phase.L2, "3", Phase.L3, "a", Phase.L1, "b", Phase.L2, "c", Phase.L3);
    private static final Set<String> PHASE_MARKS = Words.set("l phase ph leg");

    private static final Set<String> PV = Words.set("pv solar photovoltaic generation production gen");
    private static final Set<String> PV_ASIDES = Words.set("ac output inverter panel panels total");
    private static final Set<String> TEMPERATURE = Words.set("temperature temp temperatur temperatura");
    private static final Set<String> IRRADIANCE = Words.set("irradiance ghi radiation irradiation");

    /** Words that make a column useless wherever they stand in its heading. */
    private static final Set<String> NOT_POWER =
            Words.set("pf factor cos cosphi frequency freq hz thd humidity pressure "
                    + "price cost tariff soc rssi id unnamed status flag flags issues timestamp unix epoch");

    /** Headings that are useless as a whole. */
    private static final Set<String> BOOKKEEPING = Words.set(
            "ignore index idx row sample no nr time date datetime year "
                    + "month day doy hour minute second weekday dayofweek week weekend holiday label class quality gas water dataid");

    private static final Pattern GLUED_PHASE = Pattern.compile("(w|var|va|[pqsvui]|factor|pf|thd)(l)|(phase)([abc])");

    private Vocabulary() {}

    static boolean saysEnergy(Heading heading) {
        return !Collections.disjoint(Words.of(heading.name()), ENERGY);
    }

    static Role role(Heading heading) {
        List<String> words =
                Words.of(heading.name()).stream().flatMap(Vocabulary::unglued).toList();
        Unit unit = heading.unit();
        boolean inWatts = unit != null && unit.quantity() == Quantity.ACTIVE;
        if (!inWatts
                && (!Collections.disjoint(words, IRRADIANCE) || heading.name().contains("W/m"))) {
            return new Role.OfContext("irradiance");
        } else if (unit == null
                && (!Collections.disjoint(words, TEMPERATURE) || heading.name().contains("\u00b0C"))) {
            return new Role.OfContext("temperature");
        } else if (BOOKKEEPING.contains(String.join("", words))
                || (!inWatts && !Collections.disjoint(words, NOT_POWER))) {
            return new Role.Unused();
        }
        Role mains = mains(words, heading);
        if (mains != null) {
            return mains;
        }
        boolean otherQuantity = unit == null
                ? quantity(words.stream().filter(word -> word.length() > 1).toList()) != Quantity.ACTIVE
                : !inWatts;
        if (otherQuantity) {
            return new Role.Unused();
        }
        List<String> rest = words.stream()
                .filter(word -> !ACTIVE.contains(word) && !ENERGY.contains(word) && !FILLERS.contains(word))
                .toList();
        if (!Collections.disjoint(rest, PV)
                && rest.stream().allMatch(word -> PV.contains(word) || PV_ASIDES.contains(word))) {
            return new Role.OfContext("pv");
        }
        return rest.equals(List.of("battery")) ? new Role.OfContext("battery") : new Role.OfCircuit();
    }

    private static @Nullable Role mains(List<String> words, Heading heading) {
        Phase phase = Phase.TOTAL;
        boolean measures = heading.unit() != null || heading.name().isEmpty();
        for (String word : words) {
            if (PHASES.containsKey(word) && phase == Phase.TOTAL) {
                phase = PHASES.get(word);
            } else if (isQuantity(word) || NAMED.contains(word) || LIKELY.contains(word)) {
                measures = true;
            } else if (!PHASE_MARKS.contains(word) && !FILLERS.contains(word)) {
                return null;
            }
        }
        boolean marked = phase != Phase.TOTAL && !Collections.disjoint(words, PHASE_MARKS);
        Claim claim = !Collections.disjoint(words, NAMED)
                ? Claim.NAMED
                : Collections.disjoint(words, LIKELY) ? Claim.BARE : Claim.LIKELY;
        boolean numbered = phase != Phase.TOTAL && !marked && claim != Claim.NAMED;
        // "house_1" and "meter_2" count houses and meters, and "a (W)" is a name.
        if ((!measures && !marked) || (numbered && (claim == Claim.LIKELY || words.size() == 1))) {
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
        return new Role.OfMains(new Channel(quantity, phase), claim, !Collections.disjoint(words, RETURNED), numbered);
    }

    private static boolean isQuantity(String word) {
        return ACTIVE.contains(word)
                || ENERGY.contains(word)
                || RETURNED.contains(word)
                || QUANTITIES.values().stream().anyMatch(names -> names.contains(word));
    }

    private static Quantity quantity(List<String> words) {
        Quantity named = QUANTITIES.entrySet().stream()
                .filter(entry -> !Collections.disjoint(words, entry.getValue()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Quantity.ACTIVE);
        // "Current power" is the power now.
        boolean present = named == Quantity.CURRENT && (words.contains("power") || words.contains("consumption"));
        return present ? Quantity.ACTIVE : named;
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
