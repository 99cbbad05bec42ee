package org.nilm.data.internal.meters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.Channel;
import org.nilm.data.House;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.internal.csv.Reading;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.reading.ReadOptions;

/** What columns mean, and how energy, zeros and generation are read. */
class MeterHouseTest {
    private static final float NAN = Float.NaN;

    @TempDir
    Path folder;

    /** Rows of values, ten minutes apart. */
    private Path table(String headings, String... rows) {
        return Reading.write(
                folder.resolve("house.csv"),
                "unix," + headings + "\n" + Reading.lines(rows.length, i -> (1_700_000_400 + 600 * i) + "," + rows[i]));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mains,mains_reactive,mains_active_l1,pv         | active active_l1 reactive                      | ''                | pv     | 100
            P,Q,S,U                                         | active reactive apparent voltage               | ''                | ''     | 100
            mains_1,mains_2,oven,oven voltage               | active active_l1 active_l2                     | oven              | ''     | 300
            Power L1 (W),Power L2 (W),Power L3 (W),PF       | active active_l1 active_l2 active_l3           | ''                | ''     | 600
            power_1,power_2,mains,load                      | active                                         | power_1 power_2 load | ''  | 300
            Import (kW),Export (kW),Temperature,battery     | active                                         | '' | temperature battery   | -100000
            mains (VA),solar_thermal_pump,battery_charger,GHI | apparent                   | solar_thermal_pump battery_charger | irradiance | 100
            Current power,hour,Total energy (kWh),w_machine | active                                         | w_machine         | ''     | 100
            """)
    void headingsSayWhatColumnsAre(String headings, String channels, String circuits, String context, float mains) {
        Reading reading = Reading.of(table(headings, "100,200,300,400", "100,200,300,400"));
        assertThat(reading.info().channels().stream().map(Channel::label).collect(Collectors.joining(" ")))
                .isEqualTo(channels);
        assertThat(String.join(" ", reading.info().circuitNames())).isEqualTo(circuits);
        assertThat(String.join(" ", reading.info().context())).isEqualTo(context);
        assertThat(reading.mains()).containsOnly(mains);
    }

    @Test
    void aShortMappingNamesAnyColumns() {
        Path file = table("x,y,z,w1,w2,junk", "100,200,0.5,1,2,7", "100,,0.25,3,4,7");
        Origin origin = Origin.of("test");
        Map<String, Setting> columns = new HashMap<>();
        Map.of("z", "oven (kW)", "w1", "washer", "W2", "washer", "junk", "ignore")
                .forEach((column, meaning) -> columns.put(column, new Setting.Scalar(meaning, origin)));
        ReadOptions options = Options.override(
                Reading.options("mains-column", "x+3"),
                new Setting.Entries(Map.of("columns", new Setting.Entries(columns, origin)), origin));
        Reading reading =
                new Reading(options.open(file.toString(), Progress.SILENT).house(null));
        assertThat(reading.mains()).containsExactly(300, NAN);
        assertThat(reading.info().circuitNames()).containsExactly("oven", "washer");
        assertThat(reading.circuit("oven")).containsExactly(500, 250);
        assertThat(reading.circuit("washer")).containsExactly(3, 7);
        assertThatThrownBy(() -> Reading.of(file, "columns.jnk", "ignore")).hasMessageContaining("Did you mean 'junk'");
        assertThatThrownBy(() -> Reading.of(file, "mains-column", "k"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'k'");
    }

    @Test
    void energyPerIntervalBecomesPower() {
        Reading reading = Reading.of(table("Energy (Wh)", "50", "20", "", "100"));
        assertThat(reading.mains()).containsExactly(300, 120, NAN, 600);
        assertThat(reading.at(Duration.ofMinutes(5)).mains().power())
                .containsExactly(300, 300, 120, 120, NAN, NAN, 600, 600);
    }

    @Test
    void aLargeCounterKeepsItsLastDigits() {
        Reading reading = Reading.of(
                table("mains (kWh),oven (kWh)", "98765.001,7.5", "98765.051,7.5", "98765.052,7.5", "98765.152,7.5"));
        assertThat(reading.mains()).containsExactly(new float[] {300, 6, 600}, within(0.001f));
        assertThat(reading.circuit("oven")).containsExactly(0, 0, 0);
        assertThat(Reading.of(table("energy_kwh", "500", "500.25")).mains()).containsExactly(1500);
    }

    @Test
    void aCounterThatResetsOrDropsOutLeavesGapsAndNoSpikes() {
        Path file = table("mains", "1000", "1010", "0", "1030", "1040", "5", "15");
        assertThat(Reading.of(file, "columns.mains", "Wh counter").mains()).containsExactly(60, NAN, NAN, 60, NAN, 60);
    }

    @Test
    void aHomeAssistantHistoryHoldsEachStateUntilItChanges() {
        Path file = Reading.write(folder.resolve("history.csv"), """
                entity_id,state,last_changed
                sensor.house_power,100,2024-01-01T00:00:00.000Z
                sensor.house_power,700,2024-01-01T00:00:45.000Z
                sensor.house_power,unavailable,2024-01-01T00:03:00.000Z
                sensor.house_power,200,2024-01-01T00:04:00.000Z
                sensor.fridge_energy,12.000,2024-01-01T00:00:00.000Z
                sensor.fridge_energy,12.002,2024-01-01T00:02:00.000Z
                sensor.fridge_energy,12.003,2024-01-01T00:04:00.000Z
                sensor.kettle_power,0,2024-01-01T00:00:00.000Z
                sensor.kettle_energy,3.5,2024-01-01T00:00:00.000Z
                sensor.outside_temperature,4.5,2024-01-01T00:00:00.000Z
                """);
        House house = Reading.of(file).at(Duration.ofMinutes(1));
        assertThat(house.mains().power()).startsWith(250, 700, 700, NAN, 200);
        assertThat(house.circuits()).containsOnlyKeys("fridge_energy", "kettle_power");
        assertThat(Arrays.copyOf(house.circuits().get("fridge_energy").values(), 4))
                .containsExactly(new float[] {60, 60, 30, 30}, within(0.001f));
        assertThat(house.circuits().get("kettle_power").values()).containsOnly(0);
        assertThat(house.context()).containsOnlyKeys("temperature");
    }

    @Test
    void longRunsOfZeroAreGapsAtEveryPeriod() {
        Path file = table("mains,oven", "100,0", "0,0", "0,7", "0,0", "300,0", "0,0", "200,0");
        Reading reading = Reading.of(file);
        assertThat(reading.mains()).containsExactly(100, NAN, NAN, NAN, 300, 0, 200);
        assertThat(reading.circuit("oven")).containsExactly(0, NAN, 7, NAN, 0, 0, 0);
        assertThat(reading.at(Duration.ofMinutes(20)).mains().power()).containsExactly(100, NAN, 150, 200);
        assertThat(reading.warnings()).contains("exactly 0 W in 1 long run, 3 samples", "--zero-gap");
        assertThat(Reading.of(file, "zero-gap", "0s").mains()).containsExactly(100, 0, 0, 0, 300, 0, 200);
    }

    @Test
    void negativeMainsAreKeptAndMakeTheWholeHouseNet() {
        Reading reading = Reading.of(table("mains", "100", "0", "0", "-900", "-1200"));
        assertThat(reading.mains()).containsExactly(100, 0, 0, -900, -1200);
        assertThat(reading.source()
                        .read(reading.house().grid().slice(0, 1), Selection.POWER)
                        .mains()
                        .net())
                .isTrue();
        assertThat(reading.warnings()).contains("net of generation");
        assertThat(Reading.of(table("mains", "100", "-1", "200"))
                        .house()
                        .mains()
                        .net())
                .isFalse();
    }

    @Test
    void readingsAboveALimitBecomeGapsBeforeTheyAreAveraged() {
        assertThat(Reading.of(table("mains", "100", "65535"), "max-power", "20000")
                        .at(Duration.ofMinutes(20))
                        .mains()
                        .power())
                .containsExactly(100);
    }

    @ParameterizedTest
    @CsvSource({
        "ac_bedrooms_12_13, air_conditioner",
        "kitchen_fridges, fridge",
        "lights_first_floor, lighting",
        "Fridge-Freezer,fridge",
        "refrigerator_9,fridge",
        "Fridge & Freezer,fridge",
        "Chest Freezer (In Garage),freezer",
        "sockets_a,sockets",
        "kitchen_outlets_3,sockets",
        "WashingMachine,washer",
        "washer_dryer_13_14,washer",
        "dish washer,dishwasher",
        "Tumble Dryer,dryer",
        "stove_5,hob",
        "A/C,air_conditioner",
        "air_conditioning_9_10,air_conditioner",
        "Combination Microwave,microwave",
        "kitchen_lights,lighting",
        "Pool Pump,pool_pump",
        "Electric water heater,water_heater",
        "hair_dryer,hair_dryer",
        "Oven Extractor Fan,oven_extractor_fan",
        "gas_oven,gas_oven",
        "Kettle/Toaster,kettle/toaster"
    })
    void namesMapToTypes(String name, String type) {
        assertThat(ApplianceTypes.of(name)).isEqualTo(type);
        assertThat(ApplianceTypes.of(type)).isEqualTo(type);
    }
}
