package org.nilm.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Writes a house whose scores can be worked out by hand. */
public final class ToyHouse {
    public static final Instant START = Instant.parse("2022-01-01T00:00:00Z");

    private ToyHouse() {}

    /**
     * One row a minute. The first circuit draws 1,200 W for the first 6 minutes of each hour, a mean of 120 W. Each
     * further one draws 300 W for 12 minutes of each hour, a mean of 60 W, the second from minute 15 and the third from
     * minute 35. Unmetered load adds {@code background} watts and a ripple of up to 6 W.
     */
    public static Path write(Path file, int firstDay, int days, int background, String... circuits) {
        StringBuilder csv = new StringBuilder("time,mains");
        Arrays.stream(circuits).forEach(name -> csv.append(',').append(name));
        for (int minute = firstDay * 1440; minute < (firstDay + days) * 1440; minute++) {
            int within = minute % 60;
            int[] watts = {
                within < 6 ? 1200 : 0, within >= 15 && within < 27 ? 300 : 0, within >= 35 && within < 47 ? 300 : 0
            };
            csv.append('\n')
                    .append(START.plusSeconds(60L * minute))
                    .append(',')
                    .append(background + minute % 7 + Arrays.stream(watts).sum());
            IntStream.range(0, circuits.length)
                    .forEach(circuit -> csv.append(',').append(watts[circuit]));
        }
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, csv.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
