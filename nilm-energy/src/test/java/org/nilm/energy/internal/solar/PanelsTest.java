package org.nilm.energy.internal.solar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import net.e175.klaus.solarpositioning.SolarPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.Grid;
import org.nilm.data.Series;
import org.nilm.testing.Fixtures;

class PanelsTest {
    private static Panels at(double latitude, double longitude, Double tilt, Double azimuth) {
        return new Panels(1000, latitude, longitude, tilt, azimuth, null, null, null, null);
    }

    /** The worked example of Reda and Andreas's solar position algorithm, whose zenith includes 0.016 degrees of refraction. */
    @Test
    void theSunStandsWhereNrelsExampleHasIt() {
        Panels panels = at(39.742476, -105.1786, 30.0, 170.0);
        SolarPosition sun = panels.sun(ZonedDateTime.parse("2003-10-17T12:30:30-07:00"));
        assertThat(sun.zenithAngle()).isCloseTo(50.11162, within(0.03));
        assertThat(sun.azimuth()).isCloseTo(194.34024, within(0.03));
        assertThat(Math.toDegrees(Math.acos(panels.facing(sun)))).isCloseTo(25.187, within(0.03));
    }

    @Test
    void heatLossesAndTheInverterTakeTheirShares() {
        // At 800 W/m2 the cells are 23.51 K above the air: 800 x (1 - 0.004 x 18.51) x 0.9 = 666.7 W, converted at
        // 96.25 %.
        assertThat(at(0, 0, null, null).alternating(800, 20)).isCloseTo(641.7, within(0.1));
        assertThat(new Panels(1000, 0, 0, null, null, null, null, 500.0, null).alternating(800, 20))
                .isEqualTo(500);
    }

    @ParameterizedTest
    @CsvSource({"50, 2022-12-21", "-50, 2022-06-21"})
    void inWinterPanelsTiltedToTheEquatorYieldFarMoreThanFlatOnes(double latitude, LocalDate day) {
        Grid grid = new Grid(day.atStartOfDay().toInstant(ZoneOffset.UTC), Duration.ofMinutes(10), 144);
        float[] tilted = at(latitude, 0, null, null).output(grid, null, null);
        assertThat(tilted[0]).isZero();
        assertThat(new Series(grid, tilted).wattHours())
                .isGreaterThan(2 * new Series(grid, at(latitude, 0, 0.0, null).output(grid, null, null)).wattHours());
    }

    @Test
    void aGapInIrradianceIsAGapInPower() {
        Grid grid = new Grid(Instant.parse("2022-06-21T00:00:00Z"), Duration.ofHours(12), 2);
        assertThat(at(40, 90, null, null).output(grid, new float[] {Float.NaN, Float.NaN}, null))
                .containsOnly(Float.NaN);
    }

    /** NREL's station in Tucson measured beam and diffuse light apart, so the split into them can be checked. */
    @Test
    void onAMeasuredClearDayTheModelAgreesWithMeasuredBeamAndWithTheClearSky() throws IOException {
        List<String> lines = Files.readAllLines(Fixtures.shared("data/solar/midc_raw_20181018.txt"));
        Grid grid = new Grid(Instant.parse("2018-10-18T07:00:00Z"), Duration.ofMinutes(1), 1440);
        Panels panels = at(32.23, -110.96, 32.0, null);
        float[] global = new float[1440];
        double expected = 0;
        for (int i = 0; i < 1440; i++) {
            double[] row = Arrays.stream(lines.get(i + 1).split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            global[i] = (float) row[7];
            double facing = Math.max(0, panels.facing(panels.sun(grid.timeAt(i).atZone(ZoneOffset.UTC))));
            expected += panels.alternating(row[4] * facing + row[5] * 0.924 + row[7] * 0.2 * 0.076, 20) / 60;
        }
        assertThat(new Series(grid, panels.output(grid, global, null)).wattHours())
                .isCloseTo(expected, within(0.04 * expected));
        assertThat(new Series(grid, panels.output(grid, null, null)).wattHours())
                .isCloseTo(expected, within(0.1 * expected));
    }
}
