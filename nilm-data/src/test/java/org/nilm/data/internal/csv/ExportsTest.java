package org.nilm.data.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nilm.data.internal.csv.Reading.lines;
import static org.nilm.data.internal.csv.Reading.write;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.data.Circuit;
import org.nilm.data.DataSet;
import org.nilm.data.InputException;
import org.nilm.data.TimeRange;
import org.nilm.data.support.reading.Understanding;

/** One small export of each kind that is easily read wrongly. */
class ExportsTest {
    private static final Instant START = Instant.parse("2024-03-01T00:00:00Z");

    @TempDir
    Path folder;

    private static String at(int quarter) {
        return START.plusSeconds(900L * quarter).toString();
    }

    private Reading read(String text, String... options) {
        return Reading.of(write(folder.resolve("meter.csv"), text), options);
    }

    private void refused(String text, String... parts) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
    }

    @Test
    void registersInRowsAreAddedAndSubtractedAndNotAveraged() {
        Reading house = read("EAN;Van;Register;Volume;Eenheid\n"
                + lines(
                        16,
                        i -> "541448800000000001;" + at(i / 2) + ";" + (i % 2 == 0 ? "Afname" : "Injectie")
                                + (i < 8 ? " Nacht;" : " Dag;")
                                + (i % 2 == 0 ? (i < 8 ? "0,1" : "0") : (i < 8 ? "0" : "0,25")) + ";kWh"));
        assertThat(house.mains()).containsExactly(400, 400, 400, 400, -1000, -1000, -1000, -1000);
        assertThat(house.info().circuits()).isEmpty();
    }

    @Test
    void aRegisterThatFollowsAnotherFarDownTheFileIsFound() {
        Reading house = read("time,direction,kW\n"
                + lines(1400, i -> at(i % 700) + (i < 700 ? ",from grid,0.5" : ",to grid,0.125")));
        assertThat(house.mains()).hasSize(700).containsOnly(375);
    }

    @Test
    void unlikeRowsOfOneTimeAreRefusedUntilTheirMeanIsAskedFor() {
        String text = "time,power (W)\n" + lines(40, i -> at(i / 2) + "," + (i % 2 == 0 ? 900 : 100));
        refused(text, "several rows with unlike values", "--series-column");
        assertThat(read(text, "series-column", "none").mains()).containsOnly(500);
    }

    @Test
    void annotationsAndTheRangeOfAQueryAreNotTakenForTheHeaderAndTheTime() {
        Reading house =
                read("#datatype,dateTime,dateTime,double,string,string\n,_start,_time,_value,_measurement,entity_id\n"
                        + lines(8, i -> "," + at(0) + "," + at(i % 4) + (i < 4 ? ",0.5,kW,mains" : ",80,W,fridge")));
        assertThat(house.mains()).containsExactly(500, 500, 500, 500);
        assertThat(house.circuit("fridge")).containsOnly(80);
    }

    @Test
    void countersThatStandStillCountNothing() {
        Reading house = read(
                "Zeit,1.8.1 [kWh],1.8.2 [kWh],2.8.0 [kWh]\n" + lines(6, i -> at(i) + ",812.5,77," + (20 + 0.25 * i)));
        assertThat(house.mains()).containsOnly(-1000);
        refused("time,meter\n" + lines(30, i -> at(i) + "," + (8000 + 0.25 * i)), "never falls", "--unit");
    }

    @Test
    void theFinerOfTwoColumnsWithTheSameEnergyIsRead() {
        assertThat(read("time,Usage,Units,Usage,Units\n"
                                + lines(
                                        8,
                                        i -> at(i) + (i % 4 == 0 ? ",0.8,kWh," : ",-,-,") + (i % 2 == 0 ? "0.1" : "0.3")
                                                + ",kWh"))
                        .mains())
                .containsExactly(400, 1200, 400, 1200, 400, 1200, 400, 1200);
    }

    @Test
    void theLoadIsPreferredAndKeepsItsExport() {
        String text = "time,Produzione (W),Consumo (W),Prelievo (W),Immissione (W)\n"
                + lines(8, i -> at(i) + (i < 4 ? ",0,300,300,0" : ",1000,300,0,700"));
        for (Reading house : List.of(read(text), read(text, "mains-column", "Consumo"))) {
            assertThat(house.mains()).containsOnly(300);
            assertThat(house.info().circuits()).isEmpty();
            assertThat(house.info().context()).containsExactly("pv");
        }
        assertThat(read(text, "mains-column", "Prelievo").mains()).endsWith(-700);
    }

    @Test
    void productionThatNeverFlowsBesideConsumptionIsTheExport() {
        assertThat(read("time,consumption (W),production (W)\n" + lines(8, i -> at(i) + (i < 4 ? ",300,0" : ",0,700")))
                        .mains())
                .startsWith(300)
                .endsWith(-700);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void grossLoadAddsGenerationAndTheBatteryWhateverItsSign(int sign) {
        String text = "time,grid (W),solar (W),battery (W)\n"
                + lines(8, i -> at(i) + (i < 4 ? ",100,0," + 200 * sign : ",-200,1000," + -500 * sign));
        assertThat(read(text).warnings()).contains("--gross-load");
        assertThat(read(text, "gross-load", "true").mains()).containsOnly(300);
    }

    @Test
    void aReversedClampIsFlippedOnlyOnEvidence() {
        String text = "time,mains,oven\n" + lines(8, i -> at(i) + (i % 4 < 2 ? ",-200,0" : ",-2200,2000"));
        assertThat(read(text).mains()).startsWith(200, 200, 2200);
        assertThat(read(text, "reversed", "[mains]").mains()).startsWith(200);
        assertThat(read(text, "reversed", "[none]").mains()).startsWith(-200);
        Reading alone = read("time,mains\n" + lines(8, i -> at(i) + ",-200"));
        assertThat(alone.mains()).containsOnly(-200);
        assertThat(alone.warnings()).contains("reversed clamp", "--reversed");
        assertThat(read("time,mains,oven\n" + lines(8, i -> at(i) + (i % 4 < 2 ? ",200,0" : ",2200,-2000")))
                        .circuit("oven"))
                .contains(2000);
    }

    @Test
    void numbersThatAreNoPowerBecomeNoCircuit() {
        Reading house = read("time,use [kW],Fridge [kW],altitude,contract\n"
                + lines(
                        8,
                        i -> at(i) + "," + (0.3 + 0.1 * (i % 2)) + "," + 0.1 * (i % 2) + "," + (250 + i)
                                + ",1200034567890"));
        assertThat(house.info().circuitNames()).containsExactly("Fridge");
        assertThat(house.warnings()).contains("altitude", "contract");
    }

    @Test
    void aFactorysMegawattsStay() {
        Reading house = read(
                "time,mains (MW),furnace (kW)\n" + lines(4, i -> at(i) + "," + (2 + i % 2) + "," + 1000 * (i % 2)));
        assertThat(house.mains()).containsExactly(2e6f, 3e6f, 2e6f, 3e6f);
        assertThat(house.circuit("furnace")).contains(1e6f);
    }

    @Test
    void theCircuitsTellTheUnitOfTheMainsAndKeepTheirOwn() {
        String text = "time,mains,fridge\n" + lines(8, i -> at(i) + (i % 2 == 0 ? ",0.25,0" : ",0.375,125"));
        for (Reading house : List.of(read(text), read(text, "unit", "kW"))) {
            assertThat(house.mains()).startsWith(250, 375);
            assertThat(house.circuit("fridge")).startsWith(0, 125);
        }
    }

    @Test
    void aZoneInTheHeadingAppliesAndAPhaseWithoutAClampIsLeftOut() {
        Reading house = read(
                "Time (Europe/Lisbon),Barn-Mains_A (kWatts),Barn-Mains_B (kWatts),Barn-Mains_C (kWatts),Barn-Other-Dryer (kWatts)\n"
                        + lines(3, i -> "2024-07-01 12:0" + i + ",0.25,0.5,No CT,0.125"));
        assertThat(house.start()).isEqualTo("2024-07-01T11:00:00Z");
        assertThat(house.info().zone()).hasToString("Europe/Lisbon");
        assertThat(house.mains()).containsOnly(750);
        assertThat(house.info().circuits()).extracting(Circuit::type).containsExactly("dryer");
    }

    @Test
    void endsOfIntervalsMoveToTheirStartsButACountersDoNot() {
        String rows = lines(4, i -> at(i + 1) + "," + (i == 1 ? 0.5 : 0.25));
        assertThat(read("Fin,Consommation (kWh)\n" + rows).start()).isEqualTo(at(0));
        assertThat(read("Fin,Consommation (kWh)\n" + rows).mains()).containsExactly(1000, 2000, 1000, 1000);
        assertThat(read("Fin,Consommation (kWh)\n" + rows, "stamps", "start").start())
                .isEqualTo(at(1));
        assertThat(read("time,kWh\n" + rows, "stamps", "end").start()).isEqualTo(at(0));
        assertThat(read("end,kWh counter\n" + lines(4, i -> at(i + 1) + "," + (100 + i)))
                        .start())
                .isEqualTo(at(1));
        assertThat(read("Fecha;Hora;Consumo_kWh\n" + lines(24, i -> "25/03/2024;" + (i + 1) + ";0,5"))
                        .start())
                .isEqualTo("2024-03-25T00:00:00Z");
    }

    @Test
    void aMidnightRowWithTheOldDateClosesItsDay() {
        Reading house = read("time,kWh\n"
                + lines(
                        48,
                        i -> String.format(
                                Locale.ROOT, "2024-03-0%d %02d:00,%d", 1 + i / 24, (i + 1) % 24, 1 + i % 24 / 23)));
        assertThat(house.info().span()).isEqualTo(new TimeRange(START, START.plus(Duration.ofDays(2))));
        assertThat(house.mains()).startsWith(1000).endsWith(1000, 2000);
    }

    @Test
    void hourlyMeansOfAHistoryGetANoteAndAnOption() {
        String text = "entity_id,state,last_changed\n"
                + lines(4, i -> "sensor.mains_power," + (i == 2 ? 2500 : 200) + "," + at(4 * i + 4));
        assertThat(read(text).warnings()).contains("hourly means", "--stamps");
        assertThat(read(text, "stamps", "end").start()).isEqualTo(at(0));
    }

    @Test
    void marksOfMissingValuesAreGapsButAPlugsNoiseIsNot() {
        assertThat(read("time,mains\n" + lines(4, i -> at(i) + "," + (i == 1 ? -1 : 300)))
                        .mains())
                .containsExactly(300, Float.NaN, 300, 300);
        assertThat(read("time,mains,lamp\n" + lines(4, i -> at(i) + ",300," + (i == 1 ? -1 : 0)))
                        .circuit("lamp"))
                .containsExactly(0, -1, 0, 0);
        assertThat(read("time,mains\n" + lines(4, i -> at(i) + "," + (i == 1 ? 8888 : 300)), "missing", "[8888]")
                        .mains())
                .containsExactly(300, Float.NaN, 300, 300);
    }

    @Test
    void anIgnoredColumnCausesNoRefusal() {
        String text = "time,mains,heat\n" + lines(4, i -> at(i) + ",300," + i + " kW");
        refused(text, "'heat' holds text");
        assertThat(read(text, "columns.heat", "ignore").mains()).containsOnly(300);
    }

    @Test
    void aDayToARowIsUnrolledAndNeedsAUnitUnlessItGivesRanges() {
        Reading ranges = read(
                "Dia;00:00-06:00;06:00-12:00;12:00-18:00;18:00-00:00;Total kWh\n2024-03-01;2,4;1,2;1,8;0,6;6\n2024-03-02;3;3;3;3;12\n");
        assertThat(ranges.start()).isEqualTo(at(0));
        assertThat(ranges.mains()).containsExactly(400, 200, 300, 100, 500, 500, 500, 500);
        String ends = "date,06:00,12:00,18:00,24:00\n2024-03-01,2400,1200,1800,600\n";
        refused(ends, "a day to a row", "--unit");
        assertThat(read(ends, "unit", "Wh").start()).isEqualTo(at(0));
        assertThat(read(ends, "unit", "Wh").mains()).containsExactly(400, 200, 300, 100);
    }

    @Test
    void timesMayRunAcrossMoreColumnsThanATableHas() {
        Reading house = read("name,unit,"
                + IntStream.range(0, 1500).mapToObj(ExportsTest::at).collect(Collectors.joining(","))
                + "\ngrid_import,kWh" + ",0.25".repeat(1500) + "\noven,Wh" + ",50".repeat(1500) + "\n");
        assertThat(house.mains()).hasSize(1500).containsOnly(1000);
        assertThat(house.circuit("oven")).containsOnly(200);
    }

    @Test
    void aCellMayGiveAnIntervalsStartAndEnd() {
        assertThat(read("period,kWh\n"
                                + lines(3, i -> "2024-03-01 0" + i + ":00 to 2024-03-01 0" + (i + 1) + ":00,0.5"))
                        .start())
                .isEqualTo(at(0));
        assertThat(read("date,slot,kWh\n" + lines(4, i -> "2024-03-01,0" + i + ":00-0" + (i + 1) + ":00,0.5"))
                        .mains())
                .containsExactly(500, 500, 500, 500);
    }

    @Test
    void aTableOfManyHomesGivesAHouseForEach() {
        DataSet data = DataSet.open(write(
                folder.resolve("homes.csv"),
                "dataid,time,grid (W),oven (W)\n"
                        + lines(
                                8,
                                i -> (i % 2 == 0 ? 26 : 661) + "," + at(i / 2) + "," + (i % 2 == 0 ? 300 : 900)
                                        + ",100")));
        assertThat(data.names()).containsExactly("26", "661");
        assertThat(new Reading(data.house("661")).mains()).containsExactly(900, 900, 900, 900);
    }

    @Test
    void filesWithoutTimesStartOnTheDatesInTheirNames() {
        write(folder.resolve("2012-06-01.csv"), "100\n100\n");
        write(folder.resolve("2012-06-02.csv"), "900\n900\n");
        assertThat(Reading.of(folder, "row-period", "12h").mains()).containsExactly(100, 100, 900, 900);
    }

    @Test
    void ofAMetersFileWithManyQuantitiesOnlyThePowerIsACircuit() {
        for (String name : List.of("MainTerminal", "Saw")) {
            write(
                    folder.resolve(name + "_week_1.csv"),
                    "time,U1_V,I1_A,P1_kW,P2_kW,P3_kW,P_kW\n"
                            + lines(
                                    4,
                                    i -> at(i) + ",231,1,"
                                            + (name.equals("Saw") ? "0.1,0.1,0.05,0.25" : "0.5,0.25,0.25,1")));
        }
        Reading house = Reading.of(folder);
        assertThat(house.mains()).containsOnly(1000);
        assertThat(house.info().circuitNames()).containsExactly("Saw");
        assertThat(house.circuit("Saw")).containsOnly(250);
    }

    @Test
    void theUnderstandingHasARowForEachColumn() {
        Understanding found = Understanding.of(read("time,Bezug (kWh),Einspeisung (kWh),Preis,Kommentar\n"
                        + lines(4, i -> at(i) + "," + (10 + i) + ",5,0.3,ok"))
                .source());
        assertThat(found.columns())
                .extracting(use -> use.key() + ": " + use.meaning())
                .containsExactly(
                        "Bezug (kWh): mains (kWh counter)",
                        "Einspeisung (kWh): mains export (kWh counter)",
                        "Preis: ignore",
                        "Kommentar: ignore");
    }
}
