package org.nilm.energy.internal.faults;

import java.util.List;
import java.util.Locale;

/** What a classifier is asked. In both, class 0 is normal operation. */
public enum FaultTask {
    DETECTION("fault against no fault"),
    DIAGNOSIS("which fault");

    private final String words;

    FaultTask(String words) {
        this.words = words;
    }

    /** With one kind of fault the two are the same. */
    public static List<FaultTask> about(List<String> classes) {
        return classes.size() > 2 ? List.of(values()) : List.of(DETECTION);
    }

    public List<String> classes(List<String> all) {
        return this == DIAGNOSIS ? all : List.of(all.get(0), "fault");
    }

    int classOf(int label) {
        return this == DIAGNOSIS ? label : Math.min(1, label);
    }

    public String words() {
        return words;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
