package org.nilm.data.support;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Helps with a misspelt name. */
public final class Spelling {
    private Spelling() {}

    /** A sentence that names the nearest valid choice if one is near, and one that lists them all. */
    public static String suggest(String wrong, Collection<String> valid) {
        if (valid.isEmpty()) {
            return "There is nothing to choose here; remove it.";
        }
        String nearest = Collections.min(valid, Comparator.comparingInt(choice -> distance(wrong, choice)));
        String all = "Choose from: " + String.join(", ", valid) + ".";
        return distance(wrong, nearest) <= Math.max(2, wrong.length() / 2)
                ? "Did you mean '" + nearest + "'? " + all
                : all;
    }

    /** Levenshtein's distance, ignoring case. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
