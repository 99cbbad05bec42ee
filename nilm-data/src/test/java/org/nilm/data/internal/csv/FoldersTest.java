package org.nilm.data.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.DataSet;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.tables.TimedTable;

/** How files are put together into houses. */
class FoldersTest {
    @TempDir
    Path folder;

    private void write(String name, String header, int firstMinute, int watts) {
        Reading.write(
                folder.resolve(name),
                header + "\n"
                        + Reading.lines(
                                3,
                                i -> Instant.parse("2024-01-01T00:00:00Z").plusSeconds(60L * (firstMinute + i)) + ","
                                        + watts));
    }

    private DataSet open(String glob) {
        return new ReadOptions().open(folder + "/" + glob, Progress.SILENT);
    }

    @Test
    void datedFilesAreOneHouseWhateverTheirColumnOrder() {
        Reading.write(
                folder.resolve("flat_2024-01.csv"),
                "time,mains,oven\n2024-01-31 23:58,100,1\n2024-01-31 23:59,200,2\n");
        Reading.write(
                folder.resolve("flat_2024-02.csv"),
                "Oven;Mains;Time\n2;200;2024-01-31 23:59\n3;300;2024-02-01 00:00\n");
        Reading.write(folder.resolve("flat_2024-03.csv"), "time,mains,oven\n");
        Reading.write(folder.resolve("README.txt"), "Three months");
        Reading reading = Reading.of(folder);
        assertThat(reading.info().name()).isEqualTo("flat");
        assertThat(reading.mains()).containsExactly(100, 200, 300);
        assertThat(reading.circuit("oven")).containsExactly(1, 2, 3);
        assertThat(reading.info().files()).hasSize(3);
    }

    @Test
    void filesThatFollowEachOtherAreOneHouseAndSimultaneousOnesAreSeveral() {
        write("a.csv", "time,mains", 0, 100);
        write("b.csv", "time,mains", 3, 200);
        assertThat(Reading.of(folder).mains()).containsExactly(100, 100, 100, 200, 200, 200);
        write("c.csv", "time,mains", 3, 300);
        assertThat(open("").names()).containsExactly("a", "b", "c");
        assertThat(open("[ab].csv").names()).hasSize(1);
    }

    @Test
    void aFilePerChannelIsOneHouse() {
        write("mains.csv", "time,power", 0, 900);
        write("fridge.csv", "time,value", 1, 80);
        write("kettle.csv", "time,power (kW)", 0, 2);
        Reading.write(folder.resolve("oven.dat"), "1704067200 5\n1704067260 6\n");
        Reading reading = Reading.of(folder);
        assertThat(reading.mains()).containsExactly(900, 900, 900, Float.NaN);
        assertThat(reading.circuit("fridge")).containsExactly(Float.NaN, 80, 80, 80);
        assertThat(reading.circuit("kettle")).startsWith(2000);
        assertThat(reading.circuit("oven")).startsWith(5, 6);
    }

    @Test
    void subfoldersAreHousesAndAreReadOnlyWhenUsed() {
        write("house_10/mains.csv", "time,power", 0, 100);
        write("house_2/2024/01.csv", "time,mains", 0, 200);
        Reading.write(folder.resolve("house_3/broken.csv"), "nothing");
        DataSet data = open("");
        assertThat(data.names()).containsExactly("house_2", "house_3", "house_10");
        assertThat(new Reading(data.house("2")).mains()).containsOnly(200);
        assertThat(data.house("House 10").info().name()).isEqualTo("house_10");
        assertThatThrownBy(() -> data.house("3").info())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("broken.csv");
        assertThatThrownBy(() -> data.house("4")).hasMessageContaining("house_2, house_3, house_10");
        assertThatThrownBy(() -> data.house(null)).hasMessageContaining("--house");
    }

    @Test
    void housesInOneSubfolderAreNotAveraged() {
        write("a/one.csv", "time,mains", 0, 100);
        write("a/two.csv", "time,mains", 0, 200);
        write("b/one.csv", "time,mains", 0, 300);
        assertThatThrownBy(() -> open("").house("a").info())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("same times");
    }

    @Test
    void globsWorkBelowFoldersWithBrackets() {
        write("data [old]/x/one.csv", "time,mains", 0, 100);
        assertThat(open("data [old]/*/*.csv").names()).containsExactly("one");
        assertThat(open("**/one.csv").names()).containsExactly("one");
        assertThatThrownBy(() -> open("*.tsv"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("matches no file");
        assertThatThrownBy(() -> open("[a")).isInstanceOf(InputException.class);
    }

    @Test
    void anUnknownFormatIsAnsweredWithTheNearest() {
        write("a.csv", "time,mains", 0, 100);
        assertThatThrownBy(() -> Reading.of(folder, "format", "cvs")).hasMessageContaining("Did you mean 'csv'");
    }

    @Test
    void aTimedTableNeedsNoMainsAndKeepsText() {
        Path file = Reading.write(
                folder.resolve("t.csv"),
                "time,price,PV (kW),band\n2024-01-01 01:00,0.5,2,peak\n2024-01-01 00:00,0.25,1,night\n");
        TimedTable table = TimedTable.read(List.of(file), List.of("band"), new ReadOptions(), Progress.SILENT);
        assertThat(table.names()).containsExactly("price", "PV");
        assertThat(table.series("Price", table.grid()).values()).containsExactly(0.25f, 0.5f);
        assertThat(table.watts("pv", table.grid()).values()).containsExactly(1000, 2000);
        assertThat(table.text("band")).extracting(TimedTable.Text::text).containsExactly("night", "peak");
    }
}
