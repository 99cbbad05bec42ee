package org.nilm.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nilm.simulator.support.generator.GeneratedHouse;
import org.nilm.simulator.support.generator.LoadType;

/** A generated house with a heat pump and a roof, both measured, as a table that starts on the first day of 2022. */
final class SmartMeterFile {
    private SmartMeterFile() {}

    static Path write(Path file, int minutes, int days) throws IOException {
        int samples = days * 1440 / minutes;
        GeneratedHouse house = LongStream.range(0, 5000)
                .mapToObj(seed -> GeneratedHouse.drawElectrified(seed, Duration.ofMinutes(minutes), samples))
                .filter(each -> mean(each.truth(LoadType.AIR_CONDITIONER)) > 800
                        && mean(each.truth(LoadType.PV)) > 400
                        && !Double.isNaN(mean(each.mains()))
                        && IntStream.range(0, samples)
                                        .filter(i -> each.mains()[i] < -500)
                                        .count()
                                > samples / 20)
                .findFirst()
                .orElseThrow();
        StringBuilder text = new StringBuilder("time,mains,heat_pump,pv\n");
        for (int i = 0; i < samples; i++) {
            text.append(String.format(
                    Locale.ROOT,
                    "%s,%.0f,%.0f,%.0f\n",
                    Instant.parse("2022-01-01T00:00:00Z").plusSeconds(60L * minutes * i),
                    house.mains()[i],
                    house.truth(LoadType.AIR_CONDITIONER)[i],
                    house.truth(LoadType.PV)[i]));
        }
        return Files.writeString(file, text);
    }

    private static double mean(float[] watts) {
        return IntStream.range(0, watts.length)
                .mapToDouble(i -> watts[i])
                .average()
                .orElseThrow();
    }
}
