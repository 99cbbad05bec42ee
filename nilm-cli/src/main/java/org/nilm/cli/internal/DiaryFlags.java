package org.nilm.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TimeRange;
import org.nilm.data.diaries.Diary;
import org.nilm.data.support.options.Setting;
import picocli.CommandLine.Option;

/** The flags that name a diary. */
final class DiaryFlags {
    @Option(
            names = "--diary",
            paramLabel = "FILE",
            description = "A CSV or a workbook with a row for each run: appliance, from, to")
    @Nullable
    String file;

    @Option(
            names = "--diary-zone",
            paramLabel = "ZONE",
            description = "The zone of the diary's times, such as Europe/Lisbon (default: the house's)")
    @Nullable
    String zone;

    boolean given() {
        if (file == null && zone != null) {
            throw new InputException("--diary-zone needs --diary.");
        }
        return file != null;
    }

    List<Path> files() {
        return Stream.ofNullable(file).map(Path::of).toList();
    }

    Diary read(TimeRange data, ZoneId houseZone, ReadFlags reading, Progress progress) {
        Path path = files().get(0);
        if (!Files.isRegularFile(path)) {
            throw new InputException(
                    "--diary " + file + " is not a file. Give a table with the columns appliance, from and to.");
        }
        Map<String, String> options = new HashMap<>();
        reading.given().entries().forEach((key, setting) -> {
            if (key.equals("date-order") && setting instanceof Setting.Scalar scalar) {
                options.put(key, scalar.text());
            }
        });
        return Diary.read(
                path,
                data,
                zone == null ? houseZone : Flags.parse(ZoneId.class, "diary-zone", zone),
                options,
                progress);
    }
}
