package org.nilm.data.internal.meters;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nilm.data.support.Words;

/** What a word in a heading can say. The words of each are in {@code vocabulary.txt}, and one word may have several senses. */
public enum Sense {
    /** The mains by name. */
    NAMED,
    /** Everything, which is the mains unless a better column is. */
    WHOLE,
    GRID,
    /** What the house uses, wherever it comes from. */
    LOAD,
    /** The load to some vendors, and the import to others. */
    CONSUMED,
    IMPORT,
    EXPORT,
    ENERGY,
    ACTIVE,
    /** Says nothing. */
    FILLER,
    REACTIVE,
    APPARENT,
    VOLTAGE,
    CURRENT,
    /** Stands before the number or letter of a phase. */
    PHASE,
    /** Stands before the number of a tariff. */
    TARIFF_MARK,
    TARIFF,
    PV,
    /** Generation, though some meters call their export so. */
    PRODUCED,
    /** Says nothing beside a word for generation. */
    PV_ASIDE,
    BATTERY,
    CHARGE,
    DISCHARGE,
    TEMPERATURE,
    IRRADIANCE,
    /** Makes a column without a unit of power useless, wherever it stands. */
    NOT_POWER,
    /** Makes a column useless even in kWh. */
    OTHER_FUEL,
    /** A statistic or a part of the mains, which is neither they nor a circuit. */
    DERIVED,
    /** A heading that is useless as a whole. */
    BOOKKEEPING,
    /** The number of a meter or a customer. */
    IDENTIFIER,
    /** Of an interval. */
    START,
    END,
    /** Headings of the column that names a row's series, the likeliest first. */
    SERIES,
    /** Headings of the column with a series' name for people. */
    NAME,
    UNIT,
    HOUSE,
    HOUR;

    private static final Map<Sense, Set<String>> WORDS = new EnumMap<>(Sense.class);

    static {
        for (List<String> line : Words.lists(Sense.class, "vocabulary.txt")) {
            WORDS.put(valueOf(line.get(0)), new LinkedHashSet<>(line.subList(1, line.size())));
        }
    }

    public List<String> words() {
        return List.copyOf(WORDS.getOrDefault(this, Set.of()));
    }

    public boolean has(String word) {
        return WORDS.getOrDefault(this, Set.of()).contains(word);
    }

    public boolean isIn(List<String> words) {
        return words.stream().anyMatch(this::has);
    }

    static boolean any(String word, Sense... senses) {
        return Arrays.stream(senses).anyMatch(sense -> sense.has(word));
    }
}
