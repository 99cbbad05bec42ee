package org.nilm.energy.internal.optimiser;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.support.Run;

/**
 * A run of an appliance that may be moved but not interrupted. Times are steps of the problem's grid.
 *
 * @param name unique in its problem
 * @param watts the power in each step of the run
 * @param allowed the whole run must lie within these; they may reach past the grid
 * @param usualStart where it runs when nobody schedules it
 */
public record Job(String name, String appliance, double[] watts, List<Run> allowed, int usualStart, List<After> after) {
    public static final int ANY_WAIT = 1 << 28;

    /** The job starts once another has ended, and at most so many steps later. */
    public record After(String job, int maxWait) {}

    public Run usualRun() {
        return new Run(usualStart, usualStart + watts.length);
    }

    /** Names a run by its appliance and its usual start. */
    public static String nameOf(String appliance, Instant usualStart) {
        return appliance + " of " + usualStart;
    }

    /** Whether the windows, which may adjoin each other, hold a run from this start. */
    public boolean isAllowed(int start) {
        int covered = start;
        for (int pass = 0; pass < allowed.size(); pass++) {
            for (Run window : allowed) {
                covered = window.from() <= covered ? Math.max(covered, window.to()) : covered;
            }
        }
        return covered >= start + watts.length;
    }

    public int[] starts(int steps) {
        return IntStream.rangeClosed(0, steps - watts.length)
                .filter(this::isAllowed)
                .toArray();
    }

    public Job following(List<After> others) {
        return new Job(name, appliance, watts, allowed, usualStart, others);
    }

    /** The job with each window opened earlier and closed later; a negative number narrows them, but never forbids the usual run. */
    Job widened(int steps) {
        Job changed = moved(-steps, steps, usualStart);
        List<Run> windows = Stream.concat(
                        changed.allowed.stream(), Stream.of(usualRun()).filter(run -> isAllowed(usualStart)))
                .toList();
        return new Job(name, appliance, watts, windows, usualStart, after);
    }

    Job countedFrom(int step) {
        return moved(-step, -step, usualStart - step);
    }

    private Job moved(int opening, int closing, int usual) {
        List<Run> windows = allowed.stream()
                .map(window -> new Run(window.from() + opening, window.to() + closing))
                .toList();
        return new Job(name, appliance, watts, windows, usual, after);
    }

    /** Adds a run, as far as it lies within the load. */
    void addTo(double[] load, int start) {
        for (int t = Math.max(0, start); t < Math.min(load.length, start + watts.length); t++) {
            load[t] += watts[t - start];
        }
    }

    String windowRequirement() {
        return "the allowed hours of " + name;
    }

    String orderRequirement(After other) {
        return name + " following " + other.job();
    }
}
