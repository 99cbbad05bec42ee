package org.nilm.simulator.internal.neighbourhood;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.support.hemstoec.HemstoecLayout;
import org.nilm.data.support.mat.MatWriter;
import org.nilm.simulator.internal.FileSpan;
import org.nilm.simulator.internal.RandomStreams;
import org.nilm.simulator.internal.neighbourhood.DeviceLog.Entry;

/** The four houses and their meters. It writes a month at a time, and holds only a few columns of it in memory. */
public final class Neighbourhood {
    /** How often writing a month reports progress: for each circuit, each house, and the finished file. */
    public static final int STEPS = HemstoecLayout.TH1.size() + 5;

    private static final double CIRCUIT_NOISE = 0.004;
    private static final double MAINS_NOISE = 0.002;
    private static final double MH1_PANEL_WATTS = 1500;
    private static final double WEATHER_FAULTS_A_READING = 1e-4;

    private final RandomStreams dice;
    private final Weather weather;
    private final Meters meters;
    private final Inverter inverter;
    private final Household th1;
    private final Household th2;
    private final List<Household> singlePhase;
    private final Map<String, Diarist> diarists = new TreeMap<>();

    public Neighbourhood(long seed, boolean allQuantities) {
        this.dice = new RandomStreams(seed);
        this.weather = new Weather(dice.of("weather"));
        this.meters = new Meters(allQuantities);
        this.inverter = new Inverter(weather);
        this.th1 = household("TH1").wiredAsTh1();
        this.th2 = household("TH2").wiredAsNeighbour(3);
        this.singlePhase =
                List.of(household("MH1").wiredAsNeighbour(1), household("MH2").wiredAsNeighbour(1));
    }

    Household th1() {
        return th1;
    }

    /** What a circuit's meter multiplies true power by. Most are within 3 %, and one in six is 8 to 20 % off. */
    double calibration(int circuit) {
        SplittableRandom random = dice.of("calibration").of(circuit).stream();
        double error = random.nextInt(6) == 0 ? random.nextDouble(0.08, 0.2) : random.nextDouble(0.03);
        return random.nextBoolean() ? 1 + error : 1 - error;
    }

    public void write(FileSpan span, Path dataFile, Path truthFile, Runnable step) {
        try (MatWriter data = new MatWriter(dataFile);
                MatWriter truth = new MatWriter(truthFile)) {
            Month month = new Month(span, data, truth, step);
            // The times are one long stream, which keeps a thread of its own busy.
            CompletableFuture<Void> times =
                    CompletableFuture.runAsync(month::writeTimes, task -> new Thread(task).start());
            try {
                month.writeValues();
            } finally {
                await(times);
            }
            truth.finish();
            data.finish();
            step.run();
        }
    }

    /** Writes the diaries of the community houses, for the months that have been written. */
    public void writeDiaries(Path folder) {
        diarists.forEach((house, diarist) -> diarist.write(folder, house));
    }

    private static void await(CompletableFuture<Void> task) {
        try {
            task.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private Household household(String name) {
        return new Household(name, dice.of(name), weather);
    }

    private Device device(String house, String name, int period, boolean drifts) {
        return new Device(dice.of(house).of(name), dice.of(house).of("logger"), period, drifts);
    }

    private final class Month {
        private final FileSpan span;
        private final MatWriter data;
        private final MatWriter truth;
        private final Runnable step;
        private final float[] supply;
        private final DeviceLog wibeees;
        private final DeviceLog plugs;
        private final DeviceLog threePhaseMeters;
        private final DeviceLog singlePhaseMeters;
        private final DeviceLog inverterLog;
        private final DeviceLog weatherLog;
        private int plugsWritten;

        Month(FileSpan span, MatWriter data, MatWriter truth, Runnable step) {
            this.span = span;
            this.data = data;
            this.truth = truth;
            this.step = step;
            RandomStreams grid = dice.of("grid");
            this.supply = TruePower.interpolated(
                    span,
                    20,
                    time -> 1
                            + 0.018 * grid.wander((double) time, 9000)
                            + 0.005 * grid.of(1).wander((double) time, 200));
            // The hobs and the oven are the three inputs of one meter.
            this.wibeees = logbook(
                    "dt",
                    IntStream.range(0, HemstoecLayout.TH1.size())
                            .mapToObj(column ->
                                    device("TH1", "wibeee " + (column == 16 || column == 17 ? 15 : column), 1, true)));
            this.plugs = logbook(
                    "dtSP",
                    th1.groups().stream()
                            .filter(group -> !group.onPlugs().isEmpty())
                            .map(group -> device("TH1", "plug " + group.name(), 1, true)));
            this.threePhaseMeters =
                    logbook("dtEM", Stream.of("TH1", "TH2").map(house -> device(house, "mains", 1, false)));
            this.singlePhaseMeters =
                    logbook("dtEM1P", singlePhase.stream().map(house -> device(house.name(), "mains", 1, false)));
            this.inverterLog = logbook("dtINV", Stream.of(device("TH1", "inverter", FileSpan.MINUTE, false)));
            this.weatherLog = logbook("dtWS", Stream.of(device("TH1", "weather", FileSpan.MINUTE, false)));
            data.write(HemstoecLayout.SIMULATED_MARK, 1, 1);
            truth.write(HemstoecLayout.SIMULATED_MARK, 1, 1);
        }

        void writeTimes() {
            data.writeTimes(List.of(
                    wibeees.times(),
                    threePhaseMeters.times(),
                    singlePhaseMeters.times(),
                    plugs.times(),
                    inverterLog.times(),
                    weatherLog.times(),
                    DeviceLog.evenTimes("dtveccon", span, DeviceLog.GRID_SECONDS),
                    DeviceLog.evenTimes("dteneveccon", span, FileSpan.HOUR)));
            truth.writeTimes(List.of(DeviceLog.evenTimes("dttruth", span, 1)));
        }

        void writeValues() {
            writeTh1();
            writeThreePhase(1, load(th2, 3));
            for (int column = 0; column < singlePhase.size(); column++) {
                TruePower load = load(singlePhase.get(column), 1).get(0);
                if (column == 0) {
                    float[] pv = TruePower.interpolated(span, 10, time -> MH1_PANEL_WATTS * weather.panelOutput(time));
                    for (int i = 0; i < pv.length; i++) {
                        load.active()[i] -= pv[i];
                    }
                }
                measure(singlePhaseMeters, column, load, 1, MAINS_NOISE, meters::singlePhase);
                step.run();
            }
            writeWeather();
        }

        private void writeTh1() {
            List<TruePower> phases = load(th1, 3);
            writeThreePhase(0, phases);
            phases.get(0).add(phases.get(1));
            phases.get(0).add(phases.get(2));
            int[] stamps = inverterLog.device(0).stamps(span);
            inverterLog.write(stamps, inverter.run(span, phases.get(0).active(), stamps));
        }

        /** Simulates a house's phases, and writes its circuits or its truth on the way. */
        private List<TruePower> load(Household house, int phaseCount) {
            List<TruePower> phases = Stream.generate(() -> new TruePower(span, supply))
                    .limit(phaseCount)
                    .toList();
            for (Household.Group group : house.groups()) {
                TruePower phase = phases.get(group.phase());
                if (group.name().equals(Household.UNMETERED)) {
                    house.draw(group, group.appliances(), phase);
                    continue;
                }
                TruePower trace = phase.blank();
                if (!group.onPlugs().isEmpty()) {
                    house.draw(group, group.onPlugs(), trace);
                    measure(plugs, plugsWritten++, trace, 1, CIRCUIT_NOISE, meters::plug);
                }
                house.draw(group, group.appliances(), trace);
                phase.add(trace);
                if (house.equals(th1)) {
                    int column = house.groups().indexOf(group);
                    measure(wibeees, column, trace, calibration(column), CIRCUIT_NOISE, meters::wibeee);
                    step.run();
                } else {
                    truth.writeWhole(HemstoecLayout.truthVariable(house.name(), group.name()), trace.active());
                    diarists.computeIfAbsent(
                                    house.name(),
                                    name -> new Diarist(dice.of(name).of("diary")))
                            .watch(group.name(), span.start(), trace.active());
                }
            }
            return phases;
        }

        private void writeThreePhase(int column, List<TruePower> phases) {
            Device device = threePhaseMeters.device(column);
            int[] stamps = device.stamps(span);
            Measurement total = null;
            for (int phase = 0; phase < phases.size(); phase++) {
                SplittableRandom noise = device.dice().of("noise").of(span.start() + phase).stream();
                Measurement measured = Measurement.of(phases.get(phase), device, stamps, 1, MAINS_NOISE, noise);
                threePhaseMeters.write(stamps, meters.phase(measured, "L" + (phase + 1)));
                total = total == null ? measured : total.plus(measured);
            }
            threePhaseMeters.write(stamps, meters.threePhaseTotal(requireNonNull(total)));
            step.run();
        }

        private void measure(
                DeviceLog log,
                int column,
                TruePower trace,
                double gain,
                double noise,
                Function<Measurement, List<Entry>> entries) {
            Device device = log.device(column);
            int[] stamps = device.stamps(span);
            SplittableRandom random = device.dice().of("noise").of(span.start() + column).stream();
            log.write(stamps, entries.apply(Measurement.of(trace, device, stamps, gain, noise, random)));
        }

        /** The thermometer now and then reports nonsense. */
        private void writeWeather() {
            int[] stamps = weatherLog.device(0).stamps(span);
            RandomStreams faults = dice.of("thermometer");
            BiFunction<String, LongToDoubleFunction, Entry> entry = (stem, curve) -> Entry.of(
                    stem,
                    () -> Arrays.stream(stamps)
                            .mapToDouble(stamp -> Math.rint(10 * curve.applyAsDouble(span.start() + stamp)) / 10)
                            .toArray());
            weatherLog.write(
                    stamps,
                    List.of(
                            entry.apply(
                                    "WS_AT",
                                    time -> faults.of(time).stream().nextDouble() < WEATHER_FAULTS_A_READING
                                            ? -40
                                            : weather.temperature(time)),
                            entry.apply("WS_RH", weather::humidity),
                            entry.apply("WS_RAD", weather::irradiance)));
        }

        private DeviceLog logbook(String clock, Stream<Device> devices) {
            return new DeviceLog(data, span, clock, devices.toList());
        }
    }
}
