package org.nilm.data.internal.meters;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects what a reader assumed. What holds for several columns is said once, with their names. */
public final class ReaderNotes {
    private static final int LISTED = 8;

    private final Map<String, Set<String>> notes = new LinkedHashMap<>();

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
