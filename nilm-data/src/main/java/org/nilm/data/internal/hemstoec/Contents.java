package org.nilm.data.internal.hemstoec;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.nilm.data.support.hemstoec.HemstoecLayout;
import org.nilm.data.support.mat.MatFile;

/** Which of a file's variables hold what, found from their names. */
final class Contents {
    /** Raw series of a month, of a corrected day and of a raw day, in the order in which they are preferred. */
    private static final List<String> RAW_SUFFIXES = List.of("vec", "cor", "");

    private static final String GRID_SUFFIX = "veccon";
    private static final String GRID_CLOCK = "dtveccon";
    private static final String ENERGY_CLOCK = "dteneveccon";

    /** A measured quantity: its variable, the variable of its times, and whether those are the common grid's. */
    record Variable(String stem, DeviceFamily family, String name, String clock, boolean onGrid) {
        boolean isMainsPower() {
            return (family == DeviceFamily.EM340 || family == DeviceFamily.EM112) && stem.equals(family.activePower());
        }
    }

    private final MatFile file;
    private final Map<String, String> raw = new TreeMap<>();
    private final Map<String, Variable> variables = new TreeMap<>();
    private final Map<String, String> counts = new TreeMap<>();
    private final Set<DeviceFamily> untimed = EnumSet.noneOf(DeviceFamily.class);

    Contents(MatFile file, boolean preferGrid) {
        this.file = file;
        Map<String, String> grid = new TreeMap<>();
        for (String suffix : RAW_SUFFIXES) {
            for (String name : file.names()) {
                if (name.endsWith(GRID_SUFFIX)) {
                    grid.put(stem(name, GRID_SUFFIX), name);
                } else if (name.endsWith(suffix) && suffix.equals(suffixOf(name))) {
                    raw.putIfAbsent(stem(name, suffix), name);
                }
            }
        }
        raw.forEach(this::addRaw);
        if (file.isDatetime(GRID_CLOCK)) {
            grid.forEach((stem, name) -> addGrid(stem, name, preferGrid));
        }
        variables.values().forEach(variable -> untimed.remove(variable.family()));
    }

    /** The variables by stem. */
    Map<String, Variable> variables() {
        return variables;
    }

    /** The variable that counts the rows in use in each column of a clock. */
    Optional<String> counts(String clock) {
        return Optional.ofNullable(counts.get(clock));
    }

    /** The families that have values in the file, but no times. */
    Set<DeviceFamily> untimed() {
        return untimed;
    }

    /** Lower for the kind of file that is preferred where two cover the same time. */
    int rank() {
        return RAW_SUFFIXES.indexOf(suffixOf(
                raw.getOrDefault(DeviceFamily.WIBEEE.clock, raw.getOrDefault(DeviceFamily.EM340.clock, "vec"))));
    }

    static boolean isGridClock(String clock) {
        return clock.endsWith(GRID_SUFFIX);
    }

    /** The time that a row of a clock should stand for. */
    Duration nominalPeriod(String clock) {
        if (isGridClock(clock)) {
            return clock.equals(GRID_CLOCK) ? Duration.ofMinutes(5) : Duration.ofHours(1);
        }
        return variables.values().stream()
                .filter(variable -> variable.clock().equals(clock))
                .map(variable -> Duration.ofSeconds(variable.family().periodSeconds))
                .findFirst()
                .orElseThrow();
    }

    private void addRaw(String stem, String name) {
        DeviceFamily family = DeviceFamily.of(stem).orElse(null);
        if (family == null || !file.hasNumbers(name)) {
            return;
        }
        String clock = beside(name, family.clock);
        if (clock == null || !file.isDatetime(clock)) {
            untimed.add(family);
            return;
        }
        variables.put(stem, new Variable(stem, family, name, clock, false));
        String count = beside(clock, "n" + family.clock);
        if (count != null && file.hasNumbers(count)) {
            counts.put(clock, count);
        }
    }

    /** The variable of a stem that goes with another: the one with the same suffix, or else any. */
    private @Nullable String beside(String name, String stem) {
        String same = stem + suffixOf(name);
        return file.names().contains(same) ? same : raw.get(stem);
    }

    private void addGrid(String stem, String name, boolean preferGrid) {
        DeviceFamily family = DeviceFamily.of(stem).orElse(null);
        if (family != null && file.hasNumbers(name) && (preferGrid || !variables.containsKey(stem))) {
            boolean hourly = file.isDatetime(ENERGY_CLOCK) && length(name) <= longestSeries() / 6;
            variables.put(stem, new Variable(stem, family, name, hourly ? ENERGY_CLOCK : GRID_CLOCK, true));
        }
    }

    private int longestSeries() {
        return file.names().stream()
                .filter(name -> name.endsWith(GRID_SUFFIX) && file.hasNumbers(name))
                .mapToInt(this::length)
                .max()
                .orElse(0);
    }

    private int length(String name) {
        return file.rows(name) == 1 && file.columns(name) > HemstoecLayout.TH1.size()
                ? file.columns(name)
                : file.rows(name);
    }

    private static String suffixOf(String name) {
        return RAW_SUFFIXES.stream().filter(name::endsWith).findFirst().orElseThrow();
    }

    private static String stem(String name, String suffix) {
        return DeviceFamily.standardSpelling(name.substring(0, name.length() - suffix.length()));
    }
}
