package org.nilm.cli.internal;

import static org.nilm.cli.internal.Invocation.nilm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nilm.testing.Fixtures;

/** Made-up readings in the layouts of the data sets that must be downloaded, under those sets' real labels. */
final class StandIns {
    private static final long START = Instant.parse("2014-06-01T00:00:00Z").getEpochSecond();
    private static final int BACKGROUND = 120;

    private final int seconds;

    private StandIns(int hours) {
        this.seconds = 3600 * hours;
    }

    /** Fills the folder where the shipped configs look for downloads. */
    static void write(Path data, int hours) throws IOException {
        StandIns standIns = new StandIns(hours);
        standIns.channelFiles(Fixtures.shared("data/redd-labels"), 6, 3, data.resolve("REDD/low_freq"));
        standIns.channelFiles(Fixtures.shared("data/ukdale-native"), 5, 6, data.resolve("UK-DALE"));
        standIns.refit(Files.createDirectories(data.resolve("REFIT")));
        // The days around the dates at which the configs change from training to testing.
        for (String start : List.of("2022-02-27", "2022-06-09")) {
            Path days = data.resolve(start);
            nilm("simulate", "--start", start, "--days", 4, "--out", days).succeeded();
            try (var files = Files.newDirectoryStream(days, "simulated_*.mat")) {
                for (Path file : files) {
                    Files.move(
                            file,
                            Files.createDirectories(data.resolve("HEMStoEC")).resolve(file.getFileName()));
                }
            }
        }
    }

    /** Each channel is on for four minutes at a time, with a power and a rhythm of its own. */
    private static int watts(int house, int channel, int second) {
        return (second / 60 + 7 * house + 5 * channel) % (50 + channel) < 4 ? 2100 + 60 * channel + house : 0;
    }

    private void channelFiles(Path labels, int houses, int period, Path into) throws IOException {
        for (int number = 1; number <= houses; number++) {
            int house = number;
            Path folder = Files.createDirectories(into.resolve("house_" + house));
            List<String> names = Files.readAllLines(
                    Files.copy(labels.resolve("house_" + house + "/labels.dat"), folder.resolve("labels.dat")));
            int legs = (int) names.stream()
                    .filter(line -> line.matches("\\d+ (mains|aggregate)"))
                    .count();
            for (int index = 1; index <= names.size(); index++) {
                int channel = index;
                IntUnaryOperator power = channel > legs
                        ? second -> watts(house, channel, second)
                        : second -> mains(house, legs + 1, names.size(), second) / legs;
                Files.write(
                        folder.resolve("channel_" + channel + ".dat"),
                        times(period)
                                .mapToObj(second -> (START + second) + " " + power.applyAsInt(second))
                                .toList());
            }
        }
    }

    private void refit(Path into) throws IOException {
        for (int house :
                IntStream.rangeClosed(1, 21).filter(house -> house != 14).toArray()) {
            StringBuilder csv =
                    new StringBuilder("Time,Unix,Aggregate," + plugs(plug -> plug, "Appliance") + ",Issues\n");
            times(8).forEach(second -> csv.append("%s,%d,%d,%s,0\n"
                    .formatted(
                            Instant.ofEpochSecond(START + second)
                                    .toString()
                                    .replace('T', ' ')
                                    .replace("Z", ""),
                            START + second,
                            mains(house, 1, 9, second),
                            plugs(plug -> watts(house, plug, second), ""))));
            Files.writeString(into.resolve("CLEAN_House" + house + ".csv"), csv);
        }
    }

    private static String plugs(IntUnaryOperator value, String prefix) {
        return IntStream.rangeClosed(1, 9)
                .mapToObj(plug -> prefix + value.applyAsInt(plug))
                .collect(Collectors.joining(","));
    }

    private static int mains(int house, int firstChannel, int lastChannel, int second) {
        return BACKGROUND
                + second / 60 % 7
                + IntStream.rangeClosed(firstChannel, lastChannel)
                        .map(channel -> watts(house, channel, second))
                        .sum();
    }

    private IntStream times(int period) {
        return IntStream.range(0, seconds / period).map(row -> row * period);
    }
}
