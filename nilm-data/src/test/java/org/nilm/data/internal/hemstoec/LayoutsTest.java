package org.nilm.data.internal.hemstoec;

import static java.lang.Float.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nilm.data.internal.hemstoec.TestFile.START;
import static org.nilm.data.internal.hemstoec.TestFile.column;
import static org.nilm.data.internal.hemstoec.TestFile.constant;
import static org.nilm.data.internal.hemstoec.TestFile.everything;
import static org.nilm.data.internal.hemstoec.TestFile.notes;
import static org.nilm.data.internal.hemstoec.TestFile.open;
import static org.nilm.data.internal.hemstoec.TestFile.power;
import static org.nilm.data.internal.hemstoec.TestFile.row;
import static org.nilm.data.internal.hemstoec.TestFile.steps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.Mains;
import org.nilm.data.Series;
import org.nilm.data.TimeRange;

class LayoutsTest {
    @TempDir
    Path folder;

    private Path write(TestFile file) {
        return file.write(folder.resolve("month.mat"));
    }

    @Test
    void findsFourHousesWithTheirChannels() {
        Path file = write(new TestFile()
                .clock("dtEMvec", column(0, 1), column(0, 1))
                .values("EMAP_sysvec", column(0.6, 2.047), column(0.3, 0.4))
                .values("EMAP_L2vec", column(0.2, 0.25), column(0.1, 0.1))
                .values("EMRP_L1vec", column(0.01, 0.01), column(0, 0))
                .values("EMRP_L2vec", column(0.02, 0.02), column(0, 0))
                .values("EMRP_L3vec", column(-0.04, 0.04), column(0, 0))
                .clock("dtEM1Pvec", column(0, 1), column(0, 1))
                .values("EMAPvec", column(0.11, 0.12), column(0.21, 0.22)));

        Mains th1 = everything(open(file).house("TH1")).mains();
        assertThat(th1.power()).containsExactly(600, 2047);
        assertThat(th1.channel(Channel.withLabel("active_l2").orElseThrow()).orElseThrow())
                .containsExactly(200, 250);
        assertThat(th1.channel(Channel.REACTIVE).orElseThrow()).containsExactly(-10, 70);
        assertThat(power(file, "TH2")).containsExactly(300, 400);
        assertThat(power(file, "MH1")).containsExactly(110, 120);
        assertThat(power(file, "MH2")).containsExactly(210, 220);
        assertThat(power(file, "MH1", "hemstoec-mh1-column", "2")).containsExactly(210, 220);
        assertThat(open(file).house("TH1").info().simulated()).isFalse();
        assertThat(open(file).house("TH1").citations())
                .singleElement()
                .asString()
                .contains("Ruano");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vec", "cor", ""})
    void givesEachCircuitItsOwnClockAndIgnoresThePadding(String suffix) {
        Path file = write(new TestFile()
                .clock("dtEM" + suffix, steps(4, 1))
                .values("EMAP_sys" + suffix, constant(4, 900))
                .times("dt" + suffix, column(0, 1, 2, 3), column(1, 2, 3, 4), column(0, 1, 2, 3))
                .values("ndt" + suffix, row(4, 2, 0))
                .values("AP" + suffix, column(8, 9, 8, 9), column(700, 710, 5555, 5555), constant(4, 5555)));

        House house = everything(open(file).house("TH1"));
        assertThat(house.circuits()).containsOnlyKeys("alarm", "pool_pump");
        assertThat(house.circuits().get("alarm").values()).containsExactly(8, 9, 8, 9);
        assertThat(house.circuits().get("pool_pump").values()).isEqualTo(new float[] {NaN, 700, 710, NaN});
    }

    @Test
    void readsRowVectorsThePapersSpellingsAndVariablesByName() {
        Path file = write(new TestFile()
                .mains(constant(120, 500))
                .times("dtEM1vec", row(0, 1, 2))
                .values("ndtEM1vec", column(2))
                .values("EMAPvec", row(110, 120, 0))
                .clock("dtSPvec", steps(120, 1))
                .values("APSPvec", constant(120, 0.075))
                .times("dtWSvec", row(0, 60))
                .values("WS_ATvec", row(14.5, 99))
                .times("dtLvec", column(0, 60))
                .values("L_M", column(0, 40))
                .clock("dtINVvec", column(0, 60))
                .values("INVDCP_L1vec", column(1.5, 1))
                .values("INVDCP_L2vec", column(0.5, 0.25))
                .values("INVBCDPvec", column(-0.4, 0.2)));

        assertThat(power(file, "MH1")).containsExactly(110, 120);
        assertThat(power(file, "MH2", "hemstoec-lone-column", "2")).containsExactly(110, 120);
        Map<String, Series> context = everything(open(file).house("TH1")).context();
        assertThat(context.get("plug_1").values()).containsOnly(75);
        assertThat(context.get("temperature").values()).startsWith(14.5f).endsWith(NaN);
        assertThat(context.get("L_M").values()).startsWith(0).endsWith(40);
        assertThat(context.get("pv").values()).startsWith(2000).endsWith(1250);
        assertThat(context.get("battery").values()).startsWith(-400).endsWith(200);
        assertThat(everything(open(file, "hemstoec-pv", "INVDCP_L2").house("TH1"))
                        .context()
                        .get("pv")
                        .values())
                .startsWith(500);
        assertThat(open(file, "hemstoec-plugs", "true").house("TH1").info().circuitNames())
                .containsExactly("plug_1");
        assertThatThrownBy(() -> open(file, "hemstoec-pv", "INVDCP_L4"))
                .hasMessageContaining("Did you mean 'INVDCP_L1'");
    }

    @Test
    void joinsFilesByTheirTimesAndPassesOverCompanions() throws IOException {
        new TestFile(START.plusSeconds(3))
                .mains(0.4, 0.5)
                .clock("dtEM1Pvec", column(0))
                .values("EMAPvec", column(0.1))
                .write(folder.resolve("a/april.mat"));
        new TestFile().mains(100, 200, 300).write(folder.resolve("march.mat"));
        new TestFile().values("Factor", row(2, 2)).write(folder.resolve("Factor.mat"));
        new TestFile().values("unrelated", column(1)).write(folder.resolve("result.mat"));
        Files.writeString(folder.resolve("march_stat.mat"), "never opened");
        Files.writeString(folder.resolve("._march.mat"), "never opened");

        assertThat(new HemstoecFormat().recognises(List.of(folder))).isTrue();
        assertThat(power(folder, "TH1")).containsExactly(100, 200, 300, 400, 500);
        assertThat(open(folder).house("TH1").info().files()).hasSize(2);
        assertThat(open(folder).house("MH1").info().span().from()).isEqualTo(START.plusSeconds(3));
    }

    @Test
    void prefersTheCorrectedDayAndDropsARepeatedOne() {
        new TestFile()
                .clock("dtEM", column(0, 1))
                .values("EMAP_sys", column(111, 111))
                .write(folder.resolve("d1/d1.mat"));
        TestFile corrected = new TestFile().clock("dtEMcor", column(0, 1)).values("EMAP_syscor", column(100, 200));
        corrected.write(folder.resolve("d1/d1_cor.mat"));
        corrected.write(folder.resolve("d2/d2_cor.mat"));
        new TestFile()
                .clock("dtEMcor", column(2, 1, 0))
                .values("EMAP_syscor", column(300, 999, 999))
                .write(folder.resolve("d3/d3_cor.mat"));

        assertThat(power(folder, "TH1")).containsExactly(100, 200, 300);
    }

    @Test
    void settlesTheUnitByVoltageAndCurrentBeforeSize() {
        // 9.5 W would pass for kilowatts by its size.
        Path file = write(new TestFile()
                .clock("dtvec", steps(10, 1))
                .values("APvec", constant(10, 9.5))
                .values("ApPvec", constant(10, 11.5))
                .values("Vvec", constant(10, 230))
                .values("Ivec", constant(10, 0.05)));

        assertThat(power(file, "TH1")).containsOnly(9.5f);
        assertThat(power(file, "TH1", "hemstoec-unit", "kw")).containsOnly(9500);
        assertThat(notes(open(file).house("TH1"))).contains("W, from voltage times current", "sum of its circuits");
    }

    @Test
    void readsTheFiveMinuteGridWhereThereIsNothingFiner() {
        TestFile grid = new TestFile()
                .times("dtveccon", steps(24, 300))
                .times("dteneveccon", column(0, 3600))
                .values(
                        "EMAP_sysveccon",
                        DoubleStream.concat(DoubleStream.of(0.5, 0), Arrays.stream(constant(22, 0.7)))
                                .toArray())
                .values("APveccon", constant(24, 0.008), constant(24, 0))
                .values(
                        "Vveccon",
                        constant(24, 230),
                        DoubleStream.concat(DoubleStream.of(230), Arrays.stream(constant(23, 0)))
                                .toArray())
                .values("AEveccon", column(5, 6), column(7, 8));
        House house = everything(open(write(grid)).house("TH1"));

        assertThat(house.grid()).isEqualTo(new Grid(START, Duration.ofMinutes(5), 24));
        assertThat(house.mains().power()).startsWith(500, NaN, 700);
        assertThat(house.circuits().get("pool_pump").values()).startsWith(0, NaN);
        assertThat(house.context().get("AE.pool_pump").values()).startsWith(7).endsWith(8);

        Path both = write(grid.mains(0.1, 0.2));
        assertThat(power(both, "TH1")).startsWith(100, 200, NaN);
        assertThat(power(both, "TH1", "hemstoec-grid", "true")).startsWith(500, NaN, 700);
    }

    @Test
    void takesRawRowsWithoutVoltageForGaps() {
        double[] watts = column(700, 0, 0, 0, 0, 0, 0, 0, 0, 700);
        Path file = write(new TestFile()
                .mains(constant(10, 900))
                .clock("dtvec", steps(10, 1))
                .values("APvec", watts)
                .values("Vvec", column(230, 230, 0, 0, 0, 0, 0, 0, 0, 230)));

        assertThat(everything(open(file).house("TH1")).circuits().get("alarm").values())
                .isEqualTo(new float[] {700, 0, NaN, NaN, NaN, NaN, NaN, NaN, NaN, 700});
    }

    @Test
    void findsThatGridStampsMarkTheEndsOfIntervals() {
        Path file = write(new TestFile(START.plusSeconds(300))
                .times("dtveccon", steps(12, 300))
                .values("EMAP_sysveccon", constant(12, 0.5)));

        assertThat(open(file).house("TH1").info().span()).isEqualTo(new TimeRange(START, START.plusSeconds(3600)));
        assertThat(open(file, "hemstoec-stamps", "start")
                        .house("TH1")
                        .info()
                        .span()
                        .from())
                .isEqualTo(START.plusSeconds(300));
    }

    @Test
    void aMonthOfFiveMinuteMeansDoesNotBridgeTheGapsOfARawOne() {
        new TestFile()
                .clock("dtEMvec", column(0, 1, 2, 3, 20))
                .values("EMAP_sysvec", constant(5, 100))
                .write(folder.resolve("raw.mat"));
        new TestFile()
                .times("dtveccon", column(300, 600))
                .values("EMAP_sysveccon", column(0.5, 0.6))
                .write(folder.resolve("grid.mat"));

        float[] power = power(folder, "TH1");
        assertThat(new float[] {power[3], power[10], power[20], power[299], power[300], power[899]})
                .isEqualTo(new float[] {100, NaN, 100, NaN, 500, 600});
    }

    @Test
    void warnsOfValuesWithoutTimesAndOfShiftedColumns() {
        double[][] clocks = new double[19][];
        Arrays.setAll(clocks, column -> column == 17 ? column() : steps(column >= 14 && column <= 16 ? 3 : 2, 1));
        Path file = write(new TestFile()
                .mains(100, 100, 100)
                .clock("dt", clocks)
                .values("AP", clocks)
                .values("WS_AT", column(20)));

        assertThat(notes(open(file).house("TH1")))
                .contains("Weather station values but not their times", "one column early");
    }

    @Test
    void refusesWhatIsNotTheDataSet() throws IOException {
        assertThatThrownBy(() -> open(write(new TestFile().values("x", column(1)))))
                .hasMessageContaining("no HEMStoEC readings");
        assertThatThrownBy(() -> open(write(new TestFile().mains(100, 200).values("ndtEMvec", column(3)))))
                .hasMessageContaining("ndtEMvec counts 3 samples in column 1");
        assertThatThrownBy(() -> open(write(new TestFile().mains(100)), "hemstoec-truth", "true"))
                .hasMessageContaining("no truth");
        double[][] wide = new double[65][2];
        assertThatThrownBy(() -> open(write(new TestFile().mains(100, 200).values("EMAP_sysvec", wide))))
                .hasMessageContaining("64 devices");

        Files.writeString(folder.resolve("month.mat"), "damaged");
        assertThat(new HemstoecFormat().recognises(List.of(folder))).isTrue();
        Files.writeString(folder.resolve("house.csv"), "time,mains");
        assertThat(new HemstoecFormat().recognises(List.of(folder))).isFalse();
    }
}
