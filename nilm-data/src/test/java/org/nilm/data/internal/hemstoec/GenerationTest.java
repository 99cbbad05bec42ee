package org.nilm.data.internal.hemstoec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.data.internal.hemstoec.TestFile.START;
import static org.nilm.data.internal.hemstoec.TestFile.column;
import static org.nilm.data.internal.hemstoec.TestFile.constant;
import static org.nilm.data.internal.hemstoec.TestFile.everything;
import static org.nilm.data.internal.hemstoec.TestFile.notes;
import static org.nilm.data.internal.hemstoec.TestFile.open;
import static org.nilm.data.internal.hemstoec.TestFile.steps;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Channel;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Selection;

class GenerationTest {
    @TempDir
    Path folder;

    /** Three minutes of a 300 W load, of which the last two are beside 900 W of generation. */
    private static TestFile netMetered() {
        double[] net = Arrays.stream(steps(180, 1))
                .map(second -> second < 60 ? 0.3 : -0.6)
                .toArray();
        return new TestFile()
                .mains(net)
                .values("EMAP_L1vec", Arrays.stream(net).map(kw -> kw / 3).toArray());
    }

    private HouseSource th1(TestFile file, String... options) {
        return open(file.write(folder.resolve("month.mat")), options).house("TH1");
    }

    private static TestFile withInverter(TestFile file, double kilowatts) {
        return file.clock("dtINVvec", steps(3, 60)).values("INVAP_sysvec", column(0, kilowatts, kilowatts));
    }

    @Test
    void addsMeasuredGenerationBack() {
        HouseSource house = th1(withInverter(netMetered(), 0.9));
        Mains mains = everything(house).mains();

        assertThat(mains.net()).isFalse();
        assertThat(mains.power()).containsOnly(300);
        assertThat(mains.channel(Channel.withLabel("active_l1").orElseThrow()).orElseThrow())
                .containsOnly(100);
        assertThat(notes(house)).contains("INVAP_sys is added");
        assertThat(everything(th1(withInverter(netMetered(), 0.9), "hemstoec-mains", "gross"))
                        .mains()
                        .power())
                .endsWith(-600);
    }

    @Test
    void staysNetThroughoutWhenGenerationIsUnknownOrTooSmall() {
        for (TestFile file : List.of(netMetered(), withInverter(netMetered(), 0.2))) {
            HouseSource house = th1(file);
            assertThat(house.read(new Grid(START, Duration.ofSeconds(1), 10), Selection.POWER)
                            .mains()
                            .net())
                    .isTrue();
            assertThat(everything(house).mains().power()).endsWith(-600);
            assertThat(notes(house)).contains("net of generation");
        }
    }

    @Test
    void mainsThatGoNegativeAreNeverCalledGross() {
        assertThat(everything(th1(withInverter(netMetered(), 0.9), "hemstoec-mains", "gross"))
                        .mains()
                        .net())
                .isTrue();
    }

    @Test
    void leavesPositiveMainsAloneUnlessTold() {
        TestFile file = withInverter(new TestFile().mains(constant(180, 0.3)), 0.9);

        assertThat(everything(th1(file)).mains().power()).containsOnly(300);
        assertThat(everything(th1(file, "hemstoec-mains", "net")).mains().power())
                .startsWith(300)
                .endsWith(1200);
    }

    @Test
    void theSinglePhaseHouseThatExportsIsMh1() {
        DataSet data = open(new TestFile()
                .clock("dtEM1Pvec", column(0, 1), column(0, 1))
                .values("EMAPvec", column(0.2, 0.2), column(0.1, -0.5))
                .write(folder.resolve("month.mat")));

        assertThat(everything(data.house("MH1")).mains().power()).containsExactly(100, -500);
        assertThat(everything(data.house("MH1")).mains().net()).isTrue();
        assertThat(everything(data.house("MH2")).mains().net()).isFalse();
    }

    @Test
    void aThirdInputWithPowerInTheDarkIsTheBatteryAndNotPv() {
        Function<double[], TestFile> withThird = third -> new TestFile()
                .mains(constant(240, 0.3))
                .clock("dtINVvec", steps(4, 60))
                .values("INVDCP_L1vec", column(0, 0, 1, 1))
                .values("INVDCP_L3vec", third)
                .values("INVTotDCpowervec", column(0.5, 0.5, 1.5, 1.5));
        HouseSource battery = th1(withThird.apply(column(0.5, 0.5, 0.5, 0.5)));
        assertThat(everything(battery).context().get("pv").values())
                .startsWith(0)
                .endsWith(1000);
        assertThat(notes(battery)).contains("the third carries the battery");
        assertThat(everything(th1(withThird.apply(column(0, 0, 0.5, 0.5))))
                        .context()
                        .get("pv")
                        .values())
                .endsWith(1500);
        assertThat(everything(th1(withThird.apply(column(0.5, 0.5, 0.5, 0.5)), "hemstoec-pv", "[INVTotDCpower]"))
                        .context()
                        .get("pv")
                        .values())
                .startsWith(500);
    }
}
