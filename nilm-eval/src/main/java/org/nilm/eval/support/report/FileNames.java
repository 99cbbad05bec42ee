package org.nilm.eval.support.report;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Turns titles into names that every file system and LaTeX accept. */
public final class FileNames {
    private static final int MAX_LENGTH = 70;

    private final Set<String> taken = new HashSet<>();

    public static String of(String title) {
        String name = Normalizer.normalize(title, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        name = name.substring(0, Math.min(MAX_LENGTH, name.length())).replaceAll("^-|-$", "");
        return name.isEmpty() ? "unnamed" : name;
    }

    /** A name that this object has not given before. */
    String unique(String title) {
        String name = of(title);
        for (int copy = 2; !taken.add(name); copy++) {
            name = of(title) + "-" + copy;
        }
        return name;
    }
}
