package org.nilm.data.internal.dat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Channel;
import org.nilm.data.InputException;
import org.nilm.data.internal.csv.Reading;
import org.nilm.data.support.files.Inputs;
import org.nilm.testing.Fixtures;

class DatFormatTest {
    private static final float NAN = Float.NaN;

    @TempDir
    Path folder;

    private void write(String name, String text) {
        Reading.write(folder.resolve(name), text);
    }

    @Test
    void reddLegsAreSummedAndAMissingLegIsAGap() {
        write("low_freq/house_1/labels.dat", "1 mains\n2 mains\n3 refrigerator\n4 lighting\n5 lighting\n6 oven\n");
        write(
                "low_freq/house_1/channel_1.dat",
                "1303132929 100.5\n1303132931 120\n1303132930 110\n1303132931 140\n13031329x\n1303132932 150\n1303132933 160\n");
        write("low_freq/house_1/channel_2.dat", "1303132930 10\n1303132931 20\n1303132932 30\n1303132933 40\n");
        for (int channel = 3; channel <= 5; channel++) {
            write("low_freq/house_1/channel_" + channel + ".dat", "1303132930 " + channel + "\n1303132933 9\n");
        }
        Reading reading = Reading.of(folder);

        assertThat(reading.info().name()).isEqualTo("house_1");
        assertThat(reading.info().channels()).containsExactly(Channel.APPARENT);
        assertThat(reading.info().circuitNames()).containsExactly("refrigerator", "lighting_4", "lighting_5");
        assertThat(reading.mains()).startsWith(NAN, 120, 150, 180, 200);
        assertThat(reading.circuit("refrigerator")).startsWith(NAN, 3, 3, 3, 9);
        assertThat(reading.warnings())
                .contains(
                        "1 line with no readable time",
                        "line 5",
                        "1 in mains_1",
                        "missing or empty: oven",
                        "apparent power",
                        "All are known in");
        assertThat(reading.source().citations()).singleElement().asString().contains("REDD");
    }

    @Test
    void ukDalePrefersItsFinerMains() {
        write("labels.dat", "1 aggregate\r\n2 kettle\r\n");
        write("channel_1.dat", "1364515200 600\n1364515206 700\n");
        write("channel_2.dat", "1364515200 1\n1364515206 2\n");
        write("channel_2_button_press.dat", "1364515200 1\n");
        write(
                "mains.dat",
                Reading.lines(12, i -> (1364515200 + i) + "." + (i % 3) + " " + (500 + i) + " 580.5 240.25"));
        Reading finer = Reading.of(folder);

        assertThat(finer.info().period()).hasMillis(1000);
        assertThat(finer.info().zone()).hasToString("Europe/London");
        assertThat(finer.at(Duration.ofSeconds(6)).mains().power()).containsExactly(502.5f, 508.5f);
        assertThat(finer.house().mains().channel(Channel.APPARENT).orElseThrow())
                .containsOnly(580.5f);
        assertThat(Reading.of(folder, "mains-column", "aggregate")
                        .house()
                        .mains()
                        .channel(Channel.APPARENT)
                        .orElseThrow())
                .containsExactly(600, 700);
    }

    @Test
    void aMissingMainsFileIsNamed() {
        write("labels.dat", "1 mains\n2 mains\n");
        write("channel_1.dat", "1303132929 100\n");
        assertThatThrownBy(() -> Reading.of(folder).info())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("channel_2.dat");
    }

    @Test
    void everyRealLabelNamesACircuit() throws IOException {
        for (String set : List.of("redd-labels", "ukdale-native")) {
            for (Path house : Inputs.list(Fixtures.shared("data/" + set)).stream()
                    .filter(Files::isDirectory)
                    .toList()) {
                List<String> labels = Files.readAllLines(house.resolve("labels.dat"));
                Path copy = folder.resolve(set).resolve(house.getFileName());
                Reading.write(copy.resolve("labels.dat"), String.join("\n", labels));
                labels.forEach(line -> Reading.write(
                        copy.resolve("channel_" + line.replaceAll(" .*", "") + ".dat"),
                        "1364515200 100\n1364515206 100\n"));
                assertThat(Reading.of(copy).info().circuits())
                        .hasSize(labels.size() - (set.startsWith("redd") ? 2 : 1));
            }
        }
    }
}
