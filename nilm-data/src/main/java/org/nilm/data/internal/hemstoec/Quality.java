package org.nilm.data.internal.hemstoec;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.Series;
import org.nilm.data.Table;
import org.nilm.data.Table.Value;
import org.nilm.data.TimeRange;
import org.nilm.data.internal.cleaning.Cleaning;
import org.nilm.data.internal.cleaning.ValidRange;
import org.nilm.data.support.hemstoec.HemstoecLayout;

/** The tables that describe a house's devices and circuits. */
final class Quality {
    /** Minutes read at once. The clock starts on an hour, so chunks hold whole hours. */
    private static final int CHUNK_MINUTES = 60 * 24 * 32;

    private static final double AGREEMENT = 0.05;

    private final FileSet archive;
    private final HouseSignals sources;
    private final HouseSource house;

    Quality(FileSet archive, HouseSignals sources, HouseSource house) {
        this.archive = archive;
        this.sources = sources;
        this.house = house;
    }

    List<Table> tables(Progress progress) {
        List<Table> tables = new ArrayList<>(List.of(devices(progress)));
        List<String> circuits = house.info().circuitNames().stream()
                .filter(name -> HemstoecLayout.TH1.stream()
                        .anyMatch(circuit -> circuit.name().equals(name)))
                .toList();
        if (sources.name().equals("TH1") && !circuits.isEmpty()) {
            tables.add(circuits(circuits, progress));
        }
        return tables;
    }

    private Table devices(Progress progress) {
        record Device(DeviceFamily family, int number) {}
        Map<Device, List<DeviceSignal>> devices =
                new TreeMap<>(Comparator.comparing(Device::family).thenComparingInt(Device::number));
        sources.signals()
                .forEach(signal -> devices.computeIfAbsent(
                                new Device(
                                        archive.pieces(signal).get(0).variable().family(), signal.device()),
                                device -> new ArrayList<>())
                        .add(signal));
        devices.keySet().removeIf(device -> device.family() == DeviceFamily.TRUTH);
        List<List<Value>> rows = new ArrayList<>();
        devices.forEach((device, signals) -> {
            // The first is the device's power, where it has that: circuits and channels come before other variables.
            DeviceSignal main = signals.get(0);
            List<DeviceSignal> checked = signals.stream()
                    .filter(signal -> signal.equals(main)
                            || !DeviceFamily.validRange(signal.stem()).equals(ValidRange.FINITE))
                    .toList();
            List<Value> row = new ArrayList<>(List.of(Value.of(label(device.family(), device.number()))));
            row.addAll(new DeviceHealth(archive, main, checked, house.info().span()).cells());
            row.add(Value.of(archive.pieces(main).stream()
                    .filter(piece -> DeviceFamily.isPower(main.stem()))
                    .map(piece -> piece.unit().toString())
                    .distinct()
                    .collect(Collectors.joining("; "))));
            rows.add(row);
            progress.update("Checking devices", rows.size(), devices.size());
        });
        return new Table(
                "Devices",
                "A gap is seven or more missing samples. Interpolated samples are those filled here, not those that the"
                        + " files already hold. Faults are values outside the valid ranges. Dropped readings have"
                        + " stamps that cannot be used.",
                List.of("Device", "Readings", "Gaps", "Gap hours", "Interpolated", "Faults", "Dropped", "Power unit"),
                rows);
    }

    private static String label(DeviceFamily family, int device) {
        return switch (family) {
            case WIBEEE, PLUGS -> Houses.deviceName(family, device);
            case EM340, EM112 -> "mains (" + family.label + ")";
            default -> family.label.toLowerCase(Locale.ROOT);
        };
    }

    private Table circuits(List<String> names, Progress progress) {
        List<Channel> phases = house.info().channels().stream()
                .filter(channel ->
                        channel.quantity() == Channel.Quantity.ACTIVE && channel.phase() != Channel.Phase.TOTAL)
                .toList();
        List<Channel> fitted = phases.size() == 3 ? phases : List.of(Channel.ACTIVE);
        Instant start = house.info().span().from().truncatedTo(ChronoUnit.HOURS);
        Grid minutes = Grid.covering(new TimeRange(start, house.info().span().to()), Duration.ofMinutes(1), start);
        PhaseFit fit = new PhaseFit(names.size(), fitted.size(), minutes.size());
        double[] peakWatts = new double[names.size()];
        double[] peakWattHours = new double[names.size()];
        long done = 0;
        for (Grid chunk : minutes.chunks(CHUNK_MINUTES)) {
            House read = house.read(chunk, Selection.of(fitted, names));
            List<Series> circuits = List.copyOf(read.circuits().values());
            fit.add(
                    circuits.stream().map(Series::values).toList(),
                    fitted.stream()
                            .map(channel -> read.mains().channel(channel).orElseThrow())
                            .toList());
            for (int i = 0; i < names.size(); i++) {
                peakWatts[i] = highest(peakWatts[i], Cleaning.fiveMinuteMeans(circuits.get(i)));
                peakWattHours[i] = highest(peakWattHours[i], Cleaning.hourlyEnergies(circuits.get(i)));
            }
            done += chunk.size();
            progress.update("Comparing circuits with the mains", done, minutes.size());
        }
        boolean hasMeter = !sources.circuits().containsValue(sources.power().get(0));
        List<PhaseFit.Result> results = fit.solve();
        List<List<Value>> rows = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            List<Value> row = new ArrayList<>(List.of(Value.of(names.get(i))));
            row.addAll(hasMeter ? findings(results.get(i), fitted) : unknown("there is no main meter"));
            row.addAll(List.of(Value.of(peakWatts[i], 0), Value.of(peakWattHours[i], 0)));
            rows.add(row);
        }
        return new Table(
                "Phases and calibration",
                "Each phase's changes from minute to minute are fitted to the circuits' by non-negative least squares."
                        + " The gain is what a circuit's readings would have to be multiplied by to match the mains;"
                        + " it is not applied.",
                List.of("Circuit", "Phase", "Gain", "Calibration", "Peak 5 min (W)", "Peak hour (Wh)"),
                rows);
    }

    private static List<Value> findings(PhaseFit.Result result, List<Channel> fitted) {
        if (!result.isClear()) {
            return unknown(result.error() < AGREEMENT ? "not seen in the mains" : "switches too little to tell");
        }
        double excess = 1 / result.gain() - 1;
        String verdict = Math.abs(result.gain() - 1) <= Math.max(AGREEMENT, 3 * result.error())
                ? "agrees"
                : "reads " + Math.round(100 * Math.abs(excess)) + " % " + (excess > 0 ? "high" : "low");
        return List.of(
                fitted.size() == 1
                        ? Value.undefined("the mains have no phases")
                        : Value.of(fitted.get(result.phase()).phase().name()),
                Value.of(result.gain(), 2),
                Value.of(verdict));
    }

    private static List<Value> unknown(String reason) {
        return List.of(Value.undefined(reason), Value.undefined(reason), Value.of(reason));
    }

    private static double highest(double soFar, Series series) {
        double highest = soFar;
        for (float value : series.values()) {
            highest = value > highest ? value : highest;
        }
        return highest;
    }
}
