package org.nilm.data.support.inspection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.Channel;
import org.nilm.data.Circuit;
import org.nilm.data.House;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.data.internal.csv.Reading;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.tables.TimedTable;
import org.nilm.testing.Fixtures;

/** Every set of real meter data, against counts and sums that pandas and PyTables gave for the same files. */
class RealMetersTest {
    private static Reading read(String input, String house, String... options) {
        return new Reading(Reading.options(options)
                .open(Fixtures.shared("data") + "/" + input, Progress.SILENT)
                .house(house));
    }

    @ParameterizedTest
    @CsvSource({
        "refit-30s, 2, 30s, 351360, 1995, 1029.0887, WashingMachine, 45.0121",
        "refit-30s, 20, 30s, 351360, 988, 982.2692, Kettle, 28.0371",
        "ukdale-30s, , 30s, 207663, 0, 513.1792, Dishwasher, 69.9661",
        "refit-8s, , 8s, 151200, 1204, 118.7613, fridge, 10.6013",
        "redd-circuits, 2, 3s, 1001350, 600776, 76.9113, disposal_11, 0.0270",
        "redd-circuits, 3, 3s, 491626, 0, 182.3338, washer_dryer_13_14, 33.1758",
        "redd-circuits, 4, 3s, 544896, 0, 155.0430, air_conditioning_9_10, 0.0847",
        "redd-circuits, 5, 3s, 104193, 0, 55.6082, electric_heat_12_13, 4.7448",
        "uci/*.csv, , 1min, 47960, 5, 1357.8008, Sub_metering_3, 351.8010",
        "uci/*.txt, , 1min, 19, 0, 1.3335, Sub_metering_2, 0.0190",
        "nilmtk/dsual.h5, , 1s, 9704, 0, 3.3636, boiler, 2.0011",
        "nilmtk/energy.h5, , 10s, 14, 0, 0.0164, meter3, 0.0164",
        "nilmtk/co_test.h5, , 1s, 4000, 0, 0.6667, meter2, 0.1111",
        "shelly/*A.csv, , 10min, 28224, 23904, 151.6980, mains, 151.6980"
    })
    void inspection(
            String input,
            String house,
            String period,
            int samples,
            int missing,
            double mains,
            String circuit,
            double energy) {
        Reading reading = input.startsWith("redd") ? read(input, house, "row-period", "3s") : read(input, house);
        List<Table> tables = Inspection.of(reading.source(), Progress.SILENT);
        assertThat(InspectionTest.cell(tables, "House", "Period", 1).text()).isEqualTo(period);
        assertThat(InspectionTest.cell(tables, "House", "Samples", 1).number()).isEqualTo(samples);
        assertThat(InspectionTest.cell(tables, "House", "Missing samples", 1).number())
                .isEqualTo(missing);
        assertThat(InspectionTest.cell(tables, "Energy", "mains", 2).number()).isCloseTo(mains, within(1e-4));
        assertThat(InspectionTest.cell(tables, "Energy", circuit, 2).number()).isCloseTo(energy, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 229, 101319.20, Fridge, 3444.01", "2, 203, 59371.50, Fridge-Freezer, 5895.11",
                "3, 205, 112018.74, Toaster, 0",
        "4, 187, 65524.12, Fridge, 2086.78", "5, 206, 100041.71, Fridge-Freezer, 9969.54",
                "6, 228, 98399.86, Freezer (Utility Room), 3551.46",
        "7, 203, 52059.42, Fridge, 3031.27", "8, 202, 111466.50, Fridge, 6210.55",
                "9, 205, 112055.67, Fridge-Freezer, 6688.12",
        "10, 203, 162921.10, Magimix (Blender), 2779.66", "20, 203, 71238.47, Fridge, 6052.50"
    })
    void refitAsPublishedInMeansOfFiveMinutes(String house, int known, double mains, String firstPlug, double plug) {
        House read = read("refit-native", house, "fill", "none").at(Duration.ofMinutes(5));
        assertThat(Reading.known(read.mains().power())).isEqualTo(known);
        assertThat(Reading.sum(read.mains().power())).isCloseTo(mains, within(0.02));
        assertThat(read.circuits()).hasSize(9);
        assertThat(Reading.sum(read.circuits().get(firstPlug).values())).isCloseTo(plug, within(0.02));
    }

    @Test
    void refitsLaterReleaseHasIssuesAndUnusedPlugs(@TempDir Path folder) {
        Reading.write(
                folder.resolve("CLEAN_House12.csv"),
                "Time,Unix,Aggregate,"
                        + Reading.lines(9, i -> "Appliance" + (i + 1)).replace('\n', ',') + "Issues\n"
                        + Reading.lines(
                                3,
                                i -> "2014-07-01 13:00:0" + 4 * i + "," + (1404216000 + 4 * i)
                                        + ",300,1,2,3,4,5,6,0,0,0," + i / 2));
        Reading reading = Reading.of(folder);
        assertThat(reading.start()).isEqualTo("2014-07-01T12:00:00Z");
        assertThat(reading.info().circuits())
                .extracting(Circuit::type)
                .containsExactly("fridge", "television", "microwave", "kettle", "toaster", "television");
        assertThat(reading.warnings()).contains("flags 1 row");
    }

    @Test
    void furtherChannels() {
        assertThat(Reading.sum(read("uci/*.csv", null)
                        .house()
                        .mains()
                        .channel(Channel.REACTIVE)
                        .orElseThrow()))
                .isCloseTo(6_571_216, within(1.0));
        assertThat(Reading.sum(read("nilmtk/dsual.h5", null)
                        .house()
                        .mains()
                        .channel(Channel.REACTIVE)
                        .orElseThrow()))
                .isCloseTo(220_034.15, within(0.01));
        House boiler = read("three-phase", "Boiler1").at(Duration.ofSeconds(1));
        assertThat(boiler.circuits()).isEmpty();
        assertThat(Reading.sum(boiler.mains().power())).isCloseTo(15_964.437, within(0.01));
        assertThat(Reading.sum(boiler.mains()
                        .channel(Channel.withLabel("reactive_l2").orElseThrow())
                        .orElseThrow()))
                .isCloseTo(-3478.901, within(0.01));
    }

    @Test
    void shellyPhasesAreSummedOnlyWhereAllAreKnown() {
        Reading all = read("shelly", null);
        assertThat(Reading.sum(all.house()
                                .mains()
                                .channel(Channel.withLabel("active_l3").orElseThrow())
                                .orElseThrow())
                        / 6)
                .isCloseTo(168_453, within(0.1));
        assertThat(all.warnings()).contains("never overlap");
        assertThat(Reading.known(read("shelly/*[BC].csv", null).mains())).isEqualTo(1440);
    }

    @Test
    void aLoneChannelFileKeepsItsZeros() {
        float[] hours = read("ukdale-native/house_5_unknown_channel.dat", null)
                .at(Duration.ofHours(1))
                .mains()
                .power();
        assertThat(Reading.known(hours)).isEqualTo(144);
        assertThat(Reading.sum(hours)).isCloseTo(5453.531, within(0.01));
    }

    @Test
    void faultsOfRealHousesAreFound() {
        assertThat(read("refit-8s", null).warnings()).contains("32767 W").doesNotContain("clock offset");
        // The correlation of this house's differences peaks at one sample, by NumPy.
        assertThat(read("redd-circuits", "5", "row-period", "3s").warnings()).contains("about 3s", "earlier");
    }

    @ParameterizedTest
    @CsvSource({
        "midc_20181014.txt, Global PSP [W/m^2], 2018-10-14T07:00:00Z, 1440, 180271.24",
        "midc_bms_ghi_20220120.csv, Global CMP22 (vent/cor) [W/m^2], 2022-01-20T07:00:00Z, 1440, 201270.05",
        "midc_raw_20181018.txt, Direct Normal [W/m^2], 2018-10-18T07:00:00Z, 1440, 557812.09",
        "serf_east_15min_ac_power.csv, ac_power, 2016-07-01T07:00:00Z, 10000, 11753423.31",
        "serf_east_1min_ac_power.csv, ac_power__752, 2022-03-18T11:33:00Z, 2607, 4153483.64"
    })
    void solarTables(String file, String column, Instant start, int known, double sum) {
        TimedTable table =
                TimedTable.read(List.of(Fixtures.shared("data/solar/" + file)), new ReadOptions(), Progress.SILENT);
        float[] values = table.series(column, table.grid()).values();
        assertThat(table.span().from()).isEqualTo(start);
        assertThat(Reading.known(values)).isEqualTo(known);
        assertThat(Reading.sum(values)).isCloseTo(sum, within(0.1));
    }
}
