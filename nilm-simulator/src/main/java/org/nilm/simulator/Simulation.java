package org.nilm.simulator;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TimeRange;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.hemstoec.HemstoecLayout;
import org.nilm.simulator.internal.FileSpan;
import org.nilm.simulator.internal.neighbourhood.Neighbourhood;

/**
 * A neighbourhood of four houses, simulated at 1 Hz and written in the layout of HEMStoEC. The same options give the
 * same files.
 *
 * <p>Each house draws its own model of each appliance: power, timing, inrush and power factor.
 *
 * <ul>
 *   <li>On and off: Kettle, toaster, lamps, water heater, pool pump, gate and well motors.
 *   <li>Multi-state: Washer, dishwasher, dryer, oven, hob, microwave, coffee machine, iron, heaters, fridges with
 *       defrost.
 *   <li>Continuously varying: Inverter air conditioners, dimmer, televisions and computers.
 *   <li>Permanent: Alarm, standby, network equipment.
 * </ul>
 *
 * <p>These effects make the houses hard:
 *
 * <ul>
 *   <li>Several appliances to a circuit: Up to five.
 *   <li>Unmetered load: On every phase, including a fridge and a heater like the metered ones.
 *   <li>Start-up transients: Up to about nine times the running power for a compressor; a switch can close part-way
 *       through a reading.
 *   <li>Reactive power: Inductive for motors, capacitive for electronics.
 *   <li>Supply voltage: Wanders by about 2 %, and heaters' power by twice that.
 *   <li>Habits: Times of day for each household, later at weekends; one day in twenty away.
 *   <li>Weather: Faro's seasons and passing clouds drive PV, lamps, heating, cooling, fridges and the pool.
 *   <li>Meter noise: 0.2 % on mains and 0.4 % on circuits, rounded to 1 W.
 *   <li>Calibration: Circuits within 3 %, but one in six is 8 to 20 % off.
 *   <li>Clocks: Circuit meters and plugs drift by up to 3 s, and are set right every two days.
 *   <li>Missing readings: Six single ones an hour, three short holes a day, a device outage every 17 days and a
 *       whole-house outage every 10.
 *   <li>Faults: The thermometer sometimes reads -40 °C.
 * </ul>
 *
 * <p>Room sensors and the air conditioner's own log are not simulated.
 */
public final class Simulation extends Configurable<Simulation> {
    private static final Instant EARLIEST = Instant.parse("2001-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2100-01-01T00:00:00Z");
    private static final Pattern FILE_NAME = Pattern.compile("simulated_\\d{4}_\\d{2}\\.mat");

    @Help("The number of days")
    private int days = 14;

    @Help("Decides the appliance models, the habits, the weather and the meters' faults")
    private long seed = 1;

    @Help("The first day")
    private Instant start = Instant.parse("2022-01-01T00:00:00Z");

    @Help("nilm writes active and reactive power; all adds the other quantities of every meter")
    private Quantities quantities = Quantities.NILM;

    @Help("Also write a diary for each community house, with a resident's errors")
    private boolean diaries;

    /** The default options. */
    public Simulation() {}

    @Override
    protected void check() {
        Require.atLeast("days", days, 1);
        Require.that(
                start.truncatedTo(ChronoUnit.DAYS).equals(start),
                "start",
                "must be a date such as 2022-01-01, with no time of day");
        Require.that(
                !start.isBefore(EARLIEST) && start.isBefore(LATEST), "start", "must lie in the years 2001 to 2099");
        Require.between(
                "days", days, 1, (double) Duration.between(start, LATEST).toDays());
    }

    /** The number of days. */
    public int days() {
        return days;
    }

    /** A copy with {@link #days()} changed. */
    public Simulation withDays(int days) {
        return with(copy -> copy.days = days);
    }

    /** Decides the appliance models, the habits, the weather and the meters' faults. */
    public long seed() {
        return seed;
    }

    /** A copy with {@link #seed()} changed. */
    public Simulation withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** The first day. */
    public Instant start() {
        return start;
    }

    /** A copy with {@link #start()} changed. */
    public Simulation withStart(Instant start) {
        return with(copy -> copy.start = start);
    }

    /** nilm writes active and reactive power; all adds the other quantities of every meter. */
    public Quantities quantities() {
        return quantities;
    }

    /** A copy with {@link #quantities()} changed. */
    public Simulation withQuantities(Quantities quantities) {
        return with(copy -> copy.quantities = quantities);
    }

    /** Also write a diary for each community house, with a resident's errors. */
    public boolean diaries() {
        return diaries;
    }

    /** A copy with {@link #diaries()} changed. */
    public Simulation withDiaries(boolean diaries) {
        return with(copy -> copy.diaries = diaries);
    }

    public enum Quantities {
        NILM,
        ALL
    }

    public TimeRange range() {
        return new TimeRange(start, start.plus(Duration.ofDays(days)));
    }

    /** Writes a file a calendar month into a folder, each with a file of the community houses' truth beside it. */
    public void writeTo(Path folder, Progress progress) {
        List<FileSpan> months = FileSpan.months(range());
        requireNoOtherMonths(folder, months);
        Neighbourhood neighbourhood = new Neighbourhood(seed, quantities == Quantities.ALL);
        long total = (long) months.size() * Neighbourhood.STEPS;
        AtomicLong done = new AtomicLong();
        for (FileSpan month : months) {
            neighbourhood.write(
                    month,
                    folder.resolve(month.fileStem() + ".mat"),
                    folder.resolve(month.fileStem() + HemstoecLayout.TRUTH_SUFFIX),
                    () -> progress.update("Simulating", done.incrementAndGet(), total));
        }
        if (diaries) {
            neighbourhood.writeDiaries(folder);
        }
    }

    /** Months left from another simulation would be read as part of this one. */
    private static void requireNoOtherMonths(Path folder, List<FileSpan> months) {
        Set<String> written =
                months.stream().map(month -> month.fileStem() + ".mat").collect(Collectors.toSet());
        List<String> others = Stream.ofNullable(folder.toFile().list())
                .flatMap(Arrays::stream)
                .filter(name -> FILE_NAME.matcher(name).matches() && !written.contains(name))
                .sorted()
                .toList();
        if (!others.isEmpty()) {
            throw new InputException(folder + " holds " + String.join(", ", others) + " from another simulation, which"
                    + " would be read together with this one. Remove it, or choose another folder.");
        }
    }
}
