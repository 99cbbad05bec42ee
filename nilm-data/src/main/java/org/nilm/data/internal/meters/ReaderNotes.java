package org.nilm.data.internal.meters;

import java.time.ZoneId;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nilm.data.support.reading.Understanding;

/** Collects what a reader assumed. What holds for several columns is said once, with their names. */
public final class ReaderNotes {
    private static final int LISTED = 8;

    private final Map<String, Set<String>> notes = new LinkedHashMap<>();

    private final Map<String, Understanding.Fact> facts = new LinkedHashMap<>();
    private final Map<String, String> leftOut = new LinkedHashMap<>();
    private final Map<String, String> parents = new LinkedHashMap<>();
    private @Nullable ZoneId zone;

    /** The first finding on an aspect stands for all the files of a house. */
    public void found(String aspect, String finding, String evidence) {
        facts.putIfAbsent(aspect, new Understanding.Fact(aspect, finding, evidence));
    }

    List<Understanding.Fact> facts() {
        return List.copyOf(facts.values());
    }

    /** Notes that a column is not used, for a reason such as "they hold text". */
    public void leaveOut(String column, String reason) {
        add("Left out, as " + reason, column);
        leftOut.put(column, reason.replaceFirst(" \\(--.*", "").replaceFirst("^they (are )?", ""));
    }

    /** Records, without a note, that the user said to ignore a column. */
    public void ignore(String column) {
        leftOut.put(column, "stated");
    }

    /** The reason for each column that is not used. */
    Map<String, String> leftOut() {
        return leftOut;
    }

    /** Records that one circuit's meter is wired below another's. */
    public void nest(String circuit, String parent) {
        parents.put(circuit, parent);
        add("Measured within another circuit, and so counted once in sums", circuit + " in " + parent);
    }

    Map<String, String> parents() {
        return parents;
    }

    /** Records the zone that a file names for its times. */
    public void stateZone(ZoneId stated) {
        zone = stated;
    }

    Optional<ZoneId> zone() {
        return Optional.ofNullable(zone);
    }

    public void add(String sentence) {
        notes.putIfAbsent(sentence, new LinkedHashSet<>());
    }

    /** Adds an item to the list that follows an opening such as "Left out". */
    public void add(String opening, String item) {
        notes.computeIfAbsent(opening, unused -> new LinkedHashSet<>()).add(item);
    }

    public List<String> sentences() {
        return notes.entrySet().stream()
                .map(note ->
                        note.getValue().isEmpty() ? note.getKey() : note.getKey() + ": " + list(note.getValue()) + ".")
                .toList();
    }

    /** The first few items, and how many more there are. */
    public static String list(Collection<String> items) {
        String listed = items.stream().limit(LISTED).collect(Collectors.joining(", "));
        return items.size() > LISTED ? listed + " and " + (items.size() - LISTED) + " more" : listed;
    }
}
