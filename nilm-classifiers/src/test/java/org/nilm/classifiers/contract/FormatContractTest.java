package org.nilm.classifiers.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Channel;
import org.nilm.data.Circuit;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.formats.DataFormat;
import org.nilm.data.options.Help;
import org.nilm.testing.ToyHouse;

/** A format of a plug-in, from its contract to the house that nilm makes of it. */
public class FormatContractTest {
    @TempDir
    Path folder;

    /** Lines of a local time, a name and a value. */
    public record Lines(
            @Help("What values are multiplied by") double scale,
            @Help("How its files end") String ending) implements DataFormat {
        public Lines() {
            this(1, ".lines");
        }

        @Override
        public String name() {
            return "lines";
        }

        @Override
        public String summary() {
            return "A reading a line";
        }

        @Override
        public List<String> citations() {
            return List.of("A paper.");
        }

        @Override
        public boolean recognises(Path path) {
            return path.toString().endsWith(ending);
        }

        @Override
        public void read(Path path, Sink sink) throws IOException {
            for (String line : Files.readAllLines(path)) {
                String[] words = line.split(" ", -1);
                Instant time = LocalDateTime.parse(words[0]).atZone(sink.zone()).toInstant();
                double value = scale * Double.parseDouble(words[2]);
                Channel.withLabel(words[1])
                        .ifPresentOrElse(
                                channel -> sink.mains(time, channel, value), () -> sink.circuit(time, words[1], value));
            }
        }
    }

    /** An hour by the minute, the newest first, without minutes 20 to 39. */
    private Path example(String name) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int minute = 59; minute >= 0; minute -= minute == 40 ? 21 : 1) {
            String time = LocalDateTime.of(2022, 7, 1, 12, minute).toString();
            text.append("%1$s active %2$d\n%1$s reactive -30\n%1$s active_l2 90\n%1$s voltage 230\n%1$s Fridge %3$d\n"
                    .formatted(time, 200 + minute, minute));
        }
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private DataSet open(Path input, Map<String, String> options) throws IOException {
        Path plugIn = folder.resolve("plug-in");
        Files.writeString(
                Files.createDirectories(plugIn.resolve("META-INF/services")).resolve(DataFormat.class.getName()),
                Lines.class.getName());
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {plugIn.toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            return DataSet.open(input.toString(), options, Progress.SILENT);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Test
    void readingsInAnyOrderBecomeAHouseWithItsGapsAndZone() throws IOException {
        HouseSource source =
                open(example("a.lines"), Map.of("time-zone", "Europe/Lisbon")).house();
        HouseInfo info = source.info();
        House house =
                source.read(info.grid(info.span(), info.period()), Selection.of(info.channels(), info.circuitNames()));

        assertThat(house.grid()).isEqualTo(new Grid(Instant.parse("2022-07-01T11:00:00Z"), Duration.ofMinutes(1), 60));
        assertThat(info.channels().stream().map(Channel::label))
                .containsExactly("active", "active_l2", "reactive", "voltage");
        assertThat(info.circuits()).containsExactly(new Circuit("Fridge", "fridge"));
        assertThat(house.mains().power()).startsWith(200, 201).endsWith(259);
        assertThat(house.mains().power()[30]).isNaN();
        assertThat(house.mains().channel(Channel.REACTIVE).orElseThrow()).startsWith(-30);
        assertThat(house.circuits().get("Fridge").values()).startsWith(0, 1, 2);
        assertThat(source.citations()).containsExactly("A paper.");
    }

    @Test
    void eachFileOfAFolderIsAHouseAndOtherFormatsStillOpen() throws IOException {
        example("data/a.lines");
        example("data/b.lines");

        assertThat(open(folder.resolve("data"), Map.of()).names()).containsExactly("a", "b");
        assertThat(open(example("odd.txt"), Map.of("format", "lines"))
                        .house()
                        .info()
                        .circuitNames())
                .containsExactly("Fridge");
        assertThat(open(ToyHouse.write(folder.resolve("c.csv"), 0, 1, 100, "pump"), Map.of())
                        .house()
                        .info()
                        .circuitNames())
                .containsExactly("pump");
    }

    @Test
    void whatAFormatThrowsNamesTheFile() throws IOException {
        Path file = Files.writeString(folder.resolve("bad.lines"), "2022-07-01T12:00 active much\n");

        assertThatThrownBy(() -> open(file, Map.of()).house().info())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("bad.lines", "as lines", "much");
    }

    @Test
    void theSuitePassesASoundFormatAndRejectsKilowattsAndGreed() throws IOException {
        Path example = example("a.lines");

        FormatContract.checks(new Lines(), example)
                .forEach(check -> check.body().run());
        assertThatThrownBy(() -> FormatContract.checks(new Lines(0.001, ".lines"), example)
                        .forEach(check -> check.body().run()))
                .hasMessageContaining("kilowatts");
        assertThatThrownBy(() -> FormatContract.checks(new Lines(1, ""), example)
                        .forEach(check -> check.body().run()))
                .hasMessageContaining("it claims");
    }
}
