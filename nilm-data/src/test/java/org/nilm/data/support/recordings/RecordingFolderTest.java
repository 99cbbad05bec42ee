package org.nilm.data.support.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.data.Channel;
import org.nilm.data.Channel.Phase;
import org.nilm.data.Channel.Quantity;
import org.nilm.data.InputException;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.recordings.Recording.Stretch;

class RecordingFolderTest {
    private static final Channel VOLTAGE = new Channel(Quantity.VOLTAGE, Phase.TOTAL);
    private static final Channel CURRENT = new Channel(Quantity.CURRENT, Phase.TOTAL);

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private Path write(String name, String text) {
        AtomicFiles.writeText(folder.resolve(name), text);
        return folder.resolve(name);
    }

    private RecordingFolder open(ReadOptions options) {
        return RecordingFolder.open(folder, options.csv(), null, notes::add);
    }

    private Recording read(String text, ReadOptions options) {
        Path file = write("kettle1.csv", text);
        return open(options).read(file);
    }

    /** Ten cycles with no header: current, a constant, voltage with an offset, and a state that changes half way. */
    private static String unnamed(double laterAmplitude) {
        return IntStream.range(0, 1000)
                .mapToObj(i -> Math.round((i < 500 ? 20 : laterAmplitude) * Math.sin(i * Math.PI / 50)) + " 0 "
                        + Math.round(2000 + 900 * Math.sin(i * Math.PI / 50)) + (i < 500 ? " 0" : " 12"))
                .collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "current,voltage\n1.5,-300\n-2,310\n0,5\n",
                "\uFEFFVoltage (V);Current (A)\r\n-300;1,5\r\n\r\n310;-2\r\n5;0",
                "Scope export\n# probe 10\nU\tI\nV\tA\n-300\t1.5\n310\t-2\n5\t0\n5\t\n5\t\n",
                "time_ms, i_a, v\n0.3, 0, 5\n0.2, -2, 310\n0.1, 1.5, -300\n",
                "\"I\",\"V\",note\n\"1,5\",-300,start\n-2,310,\n0,5,\n"
            })
    void waveformsAreReadHoweverTheyAreSpelled(String text) {
        Recording recording = read(text, new ReadOptions());
        assertThat(recording.isWaveform()).isTrue();
        assertThat(recording.channels().get(CURRENT)).startsWith(1.5f, -2, 0);
        assertThat(recording.channels().get(VOLTAGE)).startsWith(-300, 310, 5);
    }

    @Test
    void powerIsReadByPhaseInWattsAndSeconds() {
        Recording recording = read(
                "TIME,WL1,P2 (kW),VARL1,K-FACTORL1,V,I\n10.5,100,0.25,-7,92,230,1\n11,110,0.5,-8,93,231,1\n",
                new ReadOptions());
        assertThat(recording.isWaveform()).isFalse();
        assertThat(recording.seconds()).containsExactly(0, 0.5);
        assertThat(recording.channels().get(new Channel(Quantity.ACTIVE, Phase.L2)))
                .containsExactly(250, 500);
        assertThat(recording.channels().get(new Channel(Quantity.REACTIVE, Phase.L1)))
                .containsExactly(-7, -8);
        assertThat(notes).singleElement().asString().contains("Left out K-FACTORL1");
    }

    @Test
    void columnsWithoutHeadingsAreToldByTheirValues() {
        Recording recording = read(unnamed(400), new ReadOptions());
        assertThat(recording.channels().get(VOLTAGE)).startsWith(2000);
        assertThat(recording.stretches()).containsExactly(new Stretch("0", 0, 500), new Stretch("12", 500, 1000));
        assertThat(notes).singleElement().asString().contains("column 1 as current", "column 3 as voltage");
    }

    @Test
    void twoEqualSinesNeedTheUsersWord() {
        assertThatThrownBy(() -> read(unnamed(20), new ReadOptions()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("kettle1.csv")
                .hasMessageContaining("columns: {1: voltage, 2: current}");
        Setting.Entries columns = Setting.Entries.empty(Origin.of("test"))
                .with(List.of("columns", "1"), new Setting.Scalar("current", Origin.of("test")))
                .with(List.of("columns", "3"), new Setting.Scalar("voltage", Origin.of("test")));
        Recording recording = read(unnamed(20), Options.override(new ReadOptions(), columns));
        assertThat(recording.channels().get(VOLTAGE)).startsWith(2000);
    }

    @Test
    void labelsComeFromFileNamesUntilThereAreSeveralFolders() {
        Path first = write("a/Hair Dryer_12.csv", "v,i\n1,2\n");
        Path second = write("a/tv (3).TXT", "v,i\n1,2\n");
        write("README.txt", "About these recordings");
        write("a/._tv.csv", "");
        RecordingFolder flat = open(new ReadOptions());
        assertThat(flat.files()).containsExactly(first, second);
        assertThat(flat.files().stream()
                        .map(file -> flat.read(file).stretches().get(0).label()))
                .containsExactly("Hair Dryer", "tv");
        write("b/1.csv", "v,i\n1,2\n");
        assertThat(open(new ReadOptions()).read(first).stretches()).containsExactly(new Stretch("a", 0, 1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "v,i/1,2/1,2/1,2/3,oops|line 5: 'oops' in i is not a number",
                "v,i/1,2/1,2/1,2/1,2/3,4,5|line 6: the row has more than the 2 cells",
                "v;i/1,234;2/150;2|line 2: the mark in '1,234'",
                "v,i/about 3,4/1,2/1,2|line 2: 'about 3' in v is not a number",
                "v,volts,i/1,2,3|both seem to be voltage",
                "time,current/1,2|neither voltage with current, nor active power",
                "p,q/1,2|holds power but no times",
                "just words|has no rows of data"
            })
    void badFilesAreRefusedWithTheCause(String lines, String cause) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n'), new ReadOptions()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("kettle1.csv")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"000", "000000", "000000000"})
    void unixTimesFinerThanSecondsAreScaled(String zeros) {
        String text = "time,power\n1706702400" + zeros + ",5\n1706702402" + zeros + ",900\n";
        assertThat(read(text, new ReadOptions()).seconds()).containsExactly(new double[] {0, 2}, within(1e-6));
    }

    @Test
    void aColumnThatAnOptionNamesKeepsTheUnitOfItsHeading() {
        ReadOptions options = new ReadOptions().with("time-column", "1").with("columns.2", "active");
        Recording recording = read("Zeit (ms),Leistung (kW)\n0,0.5\n2000,1.5\n", options);
        assertThat(recording.seconds()).containsExactly(0, 2);
        assertThat(recording.channels().get(Channel.ACTIVE)).containsExactly(500, 1500);
    }
}
