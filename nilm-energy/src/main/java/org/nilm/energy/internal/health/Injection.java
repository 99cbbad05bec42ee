package org.nilm.energy.internal.health;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.data.support.Numbers;
import org.nilm.features.support.table.Medians;

/**
 * A fault of some size, written into a healthy trace. Each day is made from that day's own samples, and gaps stay.
 *
 * <p>Each fault is written into every watched day of the sub-meter's trace, and the difference is added to the mains
 * that a pipeline sees. A fault day that cannot be judged counts as missed. The headline counts the moderate sizes.
 * {@code dead-heater} is injected only into an appliance that draws most of its energy above 500 W, and the others
 * only into one that runs by itself.
 *
 * <ul>
 *   <li>{@code stuck-on}. What changes: Pauses in the middle of the day are filled with the running power. Mild,
 *       moderate, severe: 4, 12, 24 h a day.
 *   <li>{@code longer-cycles}. What changes: Cycles are stretched, and pauses keep their length. Mild, moderate,
 *       severe: 30, 60, 100 % longer.
 *   <li>{@code short-cycling}. What changes: Cycles and pauses shrink alike, so on-time and energy stay. Mild,
 *       moderate, severe: 2, 3, 5 times as fast.
 *   <li>{@code dead-heater}. What changes: Power above 500 W falls to the motor's. Mild, moderate, severe: one size.
 * </ul>
 *
 * @param size hours for stuck-on, a factor for the cycles, and for dead-heater the watts above which the element is on
 */
public record Injection(Fault fault, Severity severity, double size) {
    /** A kind of fault that can be injected. */
    public enum Fault {
        STUCK_ON,
        LONGER_CYCLES,
        SHORT_CYCLING,
        DEAD_HEATER
    }

    /** A report's headline counts the moderate faults. */
    public enum Severity {
        MILD,
        MODERATE,
        SEVERE
    }

    static List<Injection> of(Fault fault) {
        return switch (fault) {
            case STUCK_ON -> graded(fault, 4, 12, 24);
            case LONGER_CYCLES -> graded(fault, 1.3, 1.6, 2);
            case SHORT_CYCLING -> graded(fault, 2, 3, 5);
            case DEAD_HEATER -> List.of(new Injection(fault, Severity.MODERATE, 500));
        };
    }

    private static List<Injection> graded(Fault fault, double mild, double moderate, double severe) {
        return List.of(
                new Injection(fault, Severity.MILD, mild),
                new Injection(fault, Severity.MODERATE, moderate),
                new Injection(fault, Severity.SEVERE, severe));
    }

    public boolean isModerate() {
        return severity == Severity.MODERATE;
    }

    public String words() {
        return switch (fault) {
            case STUCK_ON -> "stuck on for " + Numbers.plain(size) + " h a day";
            case LONGER_CYCLES -> "cycles " + Math.round(100 * (size - 1)) + " % longer";
            case SHORT_CYCLING -> "cycling " + Numbers.plain(size) + " times as fast";
            case DEAD_HEATER -> "dead heating element";
        };
    }

    /** Only what runs by itself can cycle wrongly, and only what spends most of its energy on heat can lose it. */
    boolean suits(float[] watts, boolean automatic) {
        if (fault != Fault.DEAD_HEATER) {
            return automatic;
        }
        return IntStream.range(0, watts.length)
                        .filter(i -> !Float.isNaN(watts[i]))
                        .mapToDouble(i -> watts[i] > size ? watts[i] : -watts[i])
                        .sum()
                > 0;
    }

    float[] into(float[] healthy, List<CalendarDay> days, double onWatts) {
        float[] faulty = healthy.clone();
        for (CalendarDay day : days) {
            int[] places = day.known(healthy).toArray();
            double[] own = Arrays.stream(places).mapToDouble(i -> healthy[i]).toArray();
            double[] changed = switch (fault) {
                case STUCK_ON -> stuck(own, (int) Math.round(day.length() * size / 24), onWatts);
                case LONGER_CYCLES -> stretched(own, onWatts);
                case SHORT_CYCLING ->
                    IntStream.range(0, own.length)
                            .mapToDouble(i -> own[(int) (i * size) % own.length])
                            .toArray();
                case DEAD_HEATER -> unheated(own, onWatts);
            };
            for (int i = 0; i < places.length; i++) {
                faulty[places[i]] = (float) changed[i];
            }
        }
        return faulty;
    }

    /** The pauses in the middle of the day are filled with the running power. */
    private static double[] stuck(double[] watts, int samples, double onWatts) {
        double running = Medians.of(
                Arrays.stream(watts).filter(value -> value >= onWatts).toArray());
        int from = (watts.length - samples) / 2;
        return IntStream.range(0, watts.length)
                .mapToDouble(
                        i -> i >= from && i < from + samples && watts[i] < onWatts && running > 0 ? running : watts[i])
                .toArray();
    }

    /** The day is replayed with its running samples slowed down and its pauses as they were. */
    private double[] stretched(double[] watts, double onWatts) {
        double[] replayed = new double[watts.length];
        double due = 0.5;
        for (int source = 0, done = 0; done < replayed.length; source++) {
            due += watts[source] >= onWatts ? size : 1;
            for (; done < Math.min((int) due, replayed.length); done++) {
                replayed[done] = watts[source];
            }
        }
        return replayed;
    }

    /** The motor goes on running where the element would have heated. */
    private double[] unheated(double[] watts, double onWatts) {
        double motor = Medians.of(Arrays.stream(watts)
                .filter(value -> value >= onWatts && value <= size)
                .toArray());
        return Arrays.stream(watts)
                .map(value -> value <= size ? value : Double.isNaN(motor) ? 0 : motor)
                .toArray();
    }
}
