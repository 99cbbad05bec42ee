package org.nilm.data.internal.hemstoec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.data.internal.hemstoec.TestFile.constant;
import static org.nilm.data.internal.hemstoec.TestFile.notes;
import static org.nilm.data.internal.hemstoec.TestFile.open;
import static org.nilm.data.internal.hemstoec.TestFile.steps;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseSource;
import org.nilm.data.Selection;

/** The reading options that are not this format's own either apply or are said not to. */
class GeneralOptionsTest {
    @TempDir
    Path folder;

    private Path withSpikes() {
        double[] power = constant(60, 150);
        power[0] = 9000;
        power[30] = 9000;
        return new TestFile()
                .mains(power)
                .clock("dtWSvec", steps(2, 60))
                .values("WS_RADvec", constant(2, 800))
                .write(folder.resolve("month.mat"));
    }

    @Test
    void readingsAboveMaxPowerAreGapsBeforeAveraging() {
        HouseSource house = open(withSpikes(), "max-power", "200").house("TH1");
        House fine = TestFile.everything(house);
        assertThat(fine.mains().power()[0]).isNaN();
        assertThat(fine.mains().power()[30]).isNaN();
        assertThat(fine.context().get("irradiance").values()[0]).isEqualTo(800);
        Grid coarse = new Grid(TestFile.START, Duration.ofSeconds(10), 6);
        assertThat(house.read(coarse, Selection.of(List.of(), List.of()))
                        .mains()
                        .power())
                .containsOnly(150);
    }

    @Test
    void optionsOfOtherFormatsAreSaidToHaveNoEffect() {
        Path file = withSpikes();
        assertThat(notes(open(file, "unit", "kW", "zero-gap", "0s").house("TH1")))
                .contains("no effect", ": unit, zero-gap.");
        assertThat(notes(open(file).house("TH1"))).doesNotContain("no effect");
    }
}
