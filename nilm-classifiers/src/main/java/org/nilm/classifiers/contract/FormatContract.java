package org.nilm.classifiers.contract;

import static org.nilm.classifiers.contract.Check.require;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.nilm.data.Channel;
import org.nilm.data.formats.DataFormat;

/** What every {@link DataFormat} promises, as checks that any test framework can run. */
public final class FormatContract {
    private static final Instant EARLIEST = Instant.parse("1980-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    /** No house's mean is lower, while nearly every house's is in kilowatts. */
    private static final double LEAST_MEAN_WATTS = 10;

    private final DataFormat format;
    private final Path example;

    private FormatContract(DataFormat format, Path example) {
        this.format = format;
        this.example = example;
    }

    /** The checks on a small file or folder of the format, which holds one ordinary house. */
    public static List<Check> checks(DataFormat format, Path example) {
        FormatContract contract = new FormatContract(format, example);
        return List.of(
                new Check(
                        "recognises its example",
                        () -> require(format.recognises(example), example + " is not recognised")),
                new Check("leaves other files to other formats", contract::claimsNoOthers),
                new Check(
                        "gives the same readings twice",
                        () -> require(contract.read().equals(contract.read()), "the readings differ")),
                new Check("gives mains in watts, at times that a meter could have", contract::isPlausible));
    }

    private void claimsNoOthers() {
        Map<String, String> others = Map.of(
                "house.csv", "time,mains,fridge\n2022-01-01T00:00:00Z,120,80\n2022-01-01T00:01:00Z,40,0\n",
                "empty.txt", "",
                "labels.dat", "1 mains\n2 mains\n",
                "binary.bin", "\0\1\377\376");
        try {
            Path folder = Files.createTempDirectory("contract");
            try {
                for (Map.Entry<String, String> other : others.entrySet()) {
                    Path file = Files.writeString(
                            folder.resolve(other.getKey()), other.getValue(), StandardCharsets.ISO_8859_1);
                    require(!format.recognises(file), "it claims " + other.getKey());
                }
                require(!format.recognises(folder), "it claims a folder of other files");
            } finally {
                for (String name : others.keySet()) {
                    Files.deleteIfExists(folder.resolve(name));
                }
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void isPlausible() {
        List<Reading> readings = read();
        for (Reading reading : readings) {
            require(
                    reading.time.isAfter(EARLIEST) && reading.time.isBefore(LATEST),
                    "a reading is at " + reading.time + "; are seconds taken for milliseconds?");
        }
        double mean = readings.stream()
                .filter(reading -> reading.isMainsPower && !Double.isNaN(reading.value))
                .mapToDouble(reading -> Math.abs(reading.value))
                .average()
                .orElseThrow(() -> new AssertionError("there is no reading of the mains' active or apparent power"));
        require(mean >= LEAST_MEAN_WATTS, "the mains average " + mean + " W; are they in kilowatts?");
    }

    private record Reading(Instant time, String name, boolean isMainsPower, double value) {}

    private List<Reading> read() {
        List<Reading> readings = new ArrayList<>();
        try {
            format.read(example, new DataFormat.Sink() {
                @Override
                public ZoneId zone() {
                    return ZoneOffset.UTC;
                }

                @Override
                public void mains(Instant time, Channel channel, double value) {
                    boolean power = channel.quantity() == Channel.Quantity.ACTIVE
                            || channel.quantity() == Channel.Quantity.APPARENT;
                    readings.add(new Reading(time, channel.label(), power, value));
                }

                @Override
                public void circuit(Instant time, String name, double watts) {
                    readings.add(new Reading(time, name, false, watts));
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return readings;
    }
}
