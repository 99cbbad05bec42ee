package org.nilm.data.internal.hemstoec;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Series;
import org.nilm.data.TimeRange;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.reading.HemstoecOptions;
import org.nilm.data.support.reading.HemstoecOptions.Metering;

/**
 * Finds whether a meter sees load net of PV, and whether measured generation can be added back.
 *
 * <p>Mains count as net of generation when more than 0.02 % of a file's readings are below -20 W. That holds for the
 * whole house, in every file given.
 */
final class Generators {
    /** Rarer negative readings are taken for glitches. */
    private static final double EXPORTING_SHARE = 0.0002;

    /** The inverter is read once a minute, so some sums stay negative where generation changes fast. */
    private static final double TOLERATED_SHARE = 0.02;

    private static final float ACTIVE_WATTS = 100;

    record Finding(Map<Channel, HouseSignals.Generation> generation, boolean net) {
        static final Finding GROSS = new Finding(Map.of(), false);
        static final Finding NET = new Finding(Map.of(), true);
    }

    private final FileSet archive;
    private final HemstoecOptions options;

    Generators(FileSet archive) {
        this.archive = archive;
        this.options = archive.options().hemstoec();
    }

    /** The signals whose sum is TH1's PV power; none if it was not measured. */
    List<DeviceSignal> pv(List<String> notes) {
        List<String> stated = options.hemstoecPv().stream()
                .map(DeviceFamily::standardSpelling)
                .toList();
        for (String stem : stated) {
            if (!archive.has(new DeviceSignal(stem, 0)) || !DeviceFamily.isPower(stem)) {
                List<String> valid = archive.signals().stream()
                        .map(DeviceSignal::stem)
                        .filter(known -> known.startsWith("INV") && DeviceFamily.isPower(known))
                        .toList();
                throw new InputException("hemstoec-pv names '" + stem + "', which is no power variable of these files. "
                        + Spelling.suggest(stem, valid));
            }
        }
        DeviceSignal third = new DeviceSignal("INVDCP_L3", 0);
        if (stated.isEmpty() && archive.has(third) && archive.has(new DeviceSignal("INVDCP_L1", 0))) {
            Optional<String> battery = showsBattery(third);
            notes.add("PV is the sum of the inverter's "
                    + battery.map(evidence -> "first two DC inputs; the third carries the battery, since " + evidence)
                            .orElse("DC inputs, as the third shows no sign of carrying the battery")
                    + ". hemstoec-pv settles it.");
            if (battery.isPresent()) {
                return firstPresent(List.of(List.of("INVDCP_L1", "INVDCP_L2")));
            }
        }
        return firstPresent(List.of(
                stated, List.of("INVDCP_sys"), List.of("INVDCP_L1", "INVDCP_L2", "INVDCP_L3"), List.of("INVAP_sys")));
    }

    /** The inverter's third input takes the battery where one is fitted. It may come later, so the first and the last file are looked at. */
    private Optional<String> showsBattery(DeviceSignal third) {
        DeviceSignal first = new DeviceSignal("INVDCP_L1", 0);
        DeviceSignal battery = new DeviceSignal("INVBCDP", 0);
        List<SignalPart> pieces = archive.pieces(third);
        for (SignalPart piece : List.of(pieces.get(pieces.size() - 1), pieces.get(0))) {
            Grid minutes = Grid.covering(piece.range(), Duration.ofMinutes(1), Instant.EPOCH)
                    .chunks(HouseSource.CHUNK_SAMPLES)
                    .get(0);
            Function<DeviceSignal, float[]> read =
                    signal -> HemstoecHouse.sum(archive.read(minutes, List.of(signal)), List.of(signal));
            float[] own = read.apply(third);
            float[] panels = read.apply(first);
            float[] stored = archive.has(battery)
                    ? read.apply(battery)
                    : Series.missing(minutes).values();
            int[] active = IntStream.range(0, own.length)
                    .filter(i -> Math.abs(own[i]) > ACTIVE_WATTS)
                    .toArray();
            long dark = Arrays.stream(active)
                    .filter(i -> own[i] < 0 || Math.abs(panels[i]) < 1)
                    .count();
            long alike = Arrays.stream(active)
                    .filter(i -> Math.abs(Math.abs(stored[i]) - Math.abs(own[i])) < 0.1 * Math.abs(own[i]))
                    .count();
            if (dark > Math.max(1, 0.05 * active.length) || alike > Math.max(1, 0.7 * active.length)) {
                return Optional.of(
                        dark > alike
                                ? "it is negative, or has power while the panels are dark"
                                : "it follows the battery's own series");
            }
        }
        return Optional.empty();
    }

    /** Whether a house whose readings are kept as they are exports power. */
    boolean staysNet(String house, List<DeviceSignal> power, List<String> notes) {
        boolean net = exports(power);
        if (net) {
            notes.add(house + "'s mains go negative, so they are net of generation that is not added back. They are"
                    + " kept as they are, and are no upper bound on any appliance's power.");
        } else if (house.equals("MH1")) {
            notes.add("MH1 has PV, but its mains show no export, so they are taken for gross load.");
        }
        return net;
    }

    Finding besideInverter(Map<Channel, List<DeviceSignal>> channels, List<String> notes) {
        List<DeviceSignal> power = requireNonNull(channels.get(Channel.ACTIVE));
        Metering metering = options.hemstoecMains();
        if (metering == Metering.GROSS) {
            return staysNet("TH1", power, notes) ? Finding.NET : Finding.GROSS;
        }
        if (metering == Metering.AUTO && !exports(power)) {
            notes.add("TH1's mains show no export, so they are taken for gross load; hemstoec-mains settles it.");
            return Finding.GROSS;
        }
        // The AC side is what the meter sees: it includes the battery, and has the inverter's losses taken off.
        List<DeviceSignal> output = archive.has(new DeviceSignal("INVAP_sys", 0))
                ? List.of(new DeviceSignal("INVAP_sys", 0))
                : pv(new ArrayList<>());
        if (output.isEmpty() || (metering == Metering.AUTO && !explains(power, output))) {
            notes.add("TH1's mains are net of generation, and "
                    + (output.isEmpty()
                            ? "the files do not measure it"
                            : "the inverter's output does not make up for it")
                    + ". They are kept as they are, and are no upper bound on any appliance's power.");
            return Finding.NET;
        }
        Map<Channel, HouseSignals.Generation> generation = new TreeMap<>();
        generation.put(Channel.ACTIVE, new HouseSignals.Generation(output, 1));
        for (Channel.Phase phase : List.of(Channel.Phase.L1, Channel.Phase.L2, Channel.Phase.L3)) {
            DeviceSignal own = new DeviceSignal("INVAP_" + phase, 0);
            generation.put(
                    new Channel(Channel.Quantity.ACTIVE, phase),
                    archive.has(own)
                            ? new HouseSignals.Generation(List.of(own), 1)
                            : new HouseSignals.Generation(output, 1f / 3));
        }
        notes.add("TH1's mains are net of generation, so "
                + output.stream().map(DeviceSignal::stem).collect(Collectors.joining(" + "))
                + " is added to their active power to give gross load, and time without it is a gap. It is read once"
                + " a minute, so passing clouds leave false steps; hemstoec-mains: gross keeps the meter's readings.");
        return new Finding(generation, false);
    }

    boolean exports(List<DeviceSignal> power) {
        return mostExporting(power)
                .filter(piece -> piece.exporting() > EXPORTING_SHARE)
                .isPresent();
    }

    private Optional<SignalPart> mostExporting(List<DeviceSignal> power) {
        return power.stream()
                .flatMap(signal -> archive.pieces(signal).stream())
                .max(Comparator.comparingDouble(SignalPart::exporting));
    }

    /** Whether adding the output undoes nearly all exports, in the file that has most. */
    private boolean explains(List<DeviceSignal> power, List<DeviceSignal> output) {
        TimeRange range = mostExporting(power).orElseThrow().range();
        Grid minutes = Grid.covering(range, Duration.ofMinutes(1), Instant.EPOCH)
                .chunks(HouseSource.CHUNK_SAMPLES)
                .get(0);
        float[] net = HemstoecHouse.sum(archive.read(minutes, power), power);
        float[] added = HemstoecHouse.sum(archive.read(minutes, output), output);
        int compared = 0;
        int undone = 0;
        int left = 0;
        for (int i = 0; i < net.length; i++) {
            if (!Float.isNaN(net[i] + added[i])) {
                compared++;
                undone += net[i] < PowerSurvey.EXPORT_WATTS && net[i] + added[i] >= PowerSurvey.EXPORT_WATTS ? 1 : 0;
                left += net[i] + added[i] < PowerSurvey.EXPORT_WATTS ? 1 : 0;
            }
        }
        return undone > 2 * left && left <= TOLERATED_SHARE * compared;
    }

    private List<DeviceSignal> firstPresent(List<List<String>> choices) {
        return choices.stream()
                .map(stems -> stems.stream()
                        .map(stem -> new DeviceSignal(stem, 0))
                        .filter(archive::has)
                        .toList())
                .filter(signals -> !signals.isEmpty())
                .findFirst()
                .orElse(List.of());
    }
}
