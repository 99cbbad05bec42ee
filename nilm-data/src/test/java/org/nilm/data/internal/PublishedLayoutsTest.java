package org.nilm.data.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nilm.data.internal.csv.Reading.lines;
import static org.nilm.data.internal.csv.Reading.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.Circuit;
import org.nilm.data.DataSet;
import org.nilm.data.Progress;
import org.nilm.data.internal.csv.Reading;
import org.nilm.data.support.inspection.Inspection;
import org.nilm.data.targets.TargetSpec;

class PublishedLayoutsTest {
    @TempDir
    Path folder;

    @Test
    void ecoIsAHouseOfDayFilesWithNamedPlugs() {
        write(
                folder.resolve("02_sm_csv/02/2012-06-01.csv"),
                "600,100,200,300" + ",1".repeat(12) + "\n" + "-1,".repeat(15) + "-1\n" + "900,400,200,300"
                        + ",1".repeat(12) + "\n");
        write(folder.resolve("02_plugs_csv/02/04/2012-06-01.csv"), "80\n80\n-1\n");
        Reading house = Reading.of(folder);
        assertThat(house.start()).isEqualTo("2012-06-01T00:00:00Z");
        assertThat(house.mains()).containsExactly(600, Float.NaN, 900);
        assertThat(house.circuit("fridge")).containsExactly(80, 80, Float.NaN);
        assertThat(house.info().channels()).hasSize(4);
    }

    @Test
    void ampdsIsOneHouseWithoutItsComputedMetersAndOtherFuels() {
        Map.of("Electricity_WHE", 500, "Electricity_DWE", 120, "Electricity_UNE", 380, "Water_WHW", 7)
                .forEach((name, watts) -> write(
                        folder.resolve(name + ".csv"),
                        "unix_ts,V,I,P,Pt,Q,S\n"
                                + lines(3, i -> (1333263600 + 60 * i) + ",240,2," + watts + "," + i + ",30,600")));
        Reading house = Reading.of(folder);
        assertThat(house.mains()).containsOnly(500);
        assertThat(house.info().circuits()).containsExactly(new Circuit("DWE", "dishwasher"));
        assertThat(house.circuit("DWE")).containsOnly(120);
    }

    @Test
    void aNilmtkCsvStoreFollowsItsMetadata() {
        write(folder.resolve("metadata/dataset.yaml"), "timezone: Europe/London\n");
        write(folder.resolve("metadata/meter_devices.yaml"), "m: {max_sample_period: 300}\n");
        write(folder.resolve("metadata/building14.yaml"), """
                original_name: House15
                elec_meters: {1: {site_meter: true, device_model: m}, 2: {submeter_of: 1}, 3: {submeter_of: 2}}
                appliances: [{type: light, meters: [2]}, {type: light, meters: [3]}]
                """);
        List.of(1, 2, 3)
                .forEach(meter -> write(
                        folder.resolve("building14/elec/meter" + meter + ".csv"),
                        "physical_quantity,power\ntype,active\n,\n"
                                + lines(
                                        59,
                                        i -> String.format(
                                                Locale.ROOT,
                                                "2024-03-01 00:%02d:00+00:00,%d",
                                                i < 30 ? i : i + 1,
                                                1200 / meter / meter / 100 * 100))));
        DataSet data = DataSet.open(folder);
        assertThat(data.house("house_15")).isSameAs(data.house("building14"));
        Reading house = new Reading(data.house());
        assertThat(house.mains()).hasSize(60).containsOnly(1200);
        assertThat(new TargetSpec("lighting").circuitsIn(house.info())).containsExactly("light_2");
        assertThat(Inspection.of(house.source(), Progress.SILENT).stream()
                        .flatMap(table -> table.rows().stream())
                        .filter(row -> row.get(0).text().equals("unmetered")))
                .singleElement()
                .satisfies(row -> assertThat(row.get(2).text()).isEqualTo("0.900"));
    }

    @Test
    void aChannelOfUkDaleMayHaveFurtherCells() {
        write(folder.resolve("labels.dat"), "1 aggregate\n2 kettle_radio\n");
        write(folder.resolve("channel_1.dat"), lines(4, i -> (1343836220 + 6 * i) + " 500"));
        write(folder.resolve("channel_2.dat"), lines(4, i -> (1343836220 + 6 * i) + " 20 /dev/ttyUSB0 5"));
        assertThat(Reading.of(folder).circuit("kettle_radio")).containsOnly(20);
        assertThat(Reading.of(folder).info().circuits().get(0).type()).isEqualTo("kettle");
    }
}
