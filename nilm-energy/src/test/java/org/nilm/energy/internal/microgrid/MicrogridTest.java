package org.nilm.energy.internal.microgrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.support.Run;
import org.nilm.data.support.reading.CsvOptions;
import org.nilm.energy.internal.optimiser.Audit;
import org.nilm.energy.internal.optimiser.HotWater;
import org.nilm.energy.internal.optimiser.Job;
import org.nilm.energy.internal.optimiser.Problem;
import org.nilm.energy.internal.optimiser.Schedule;
import org.nilm.energy.internal.optimiser.Scheduler;

class MicrogridTest {
    @TempDir
    Path folder;

    private MicrogridFile read(String text) throws IOException {
        return MicrogridFile.read(Files.writeString(folder.resolve("grid.csv"), text), new CsvOptions());
    }

    private Problem problem(Microgrid.Rate rate) throws IOException {
        return new Microgrid(folder, rate, new Microgrid.Appliances(), new HotWater.Equipment())
                .problem(read(MicrogridFiles.text()), 0);
    }

    @Test
    void everyColumnIsRead() throws IOException {
        MicrogridFile file = read(MicrogridFiles.text());
        assertThat(file.grid()).isEqualTo(new Grid(Instant.parse("2006-05-01T00:00:00Z"), Duration.ofMinutes(15), 192));
        assertThat(Arrays.stream(MicrogridColumn.values())
                        .mapToDouble(column ->
                                Arrays.stream(file.column(column)).max().orElseThrow()))
                .containsExactly(
                        600.0, 12.5, 0.02, 0.015, 0.025, 0.009, 300.0, 500.0, 400.0, 1.0, 1.0, 1.0, 16_000.0, 10_000.0,
                        1000.0, 1.0);
    }

    @Test
    void unquotedHeadingsForeignWeekdaysAndSemicolonsReadTheSame() throws IOException {
        String text = MicrogridFiles.text();
        int body = text.indexOf('\n');
        String european = text.substring(0, body).replaceAll(",(?![a-z]+})", ";")
                + text.substring(body).replace(',', ';').replace('.', ',');
        MicrogridFile plain = read(text);
        for (String variant : List.of(
                text.replace("\"", ""),
                text.replace("Tuesday", "Dienstag"),
                "\uFEFF" + european.replace("\n", "\r\n"))) {
            assertThat(read(variant)).usingRecursiveComparison().isEqualTo(plain);
        }
    }

    @Test
    void theWeekdayRevealsTheMacintoshDateSystem() throws IOException {
        String text = MicrogridFiles.text().replace("38838.", "37376.").replace("38839.", "37377.");
        assertThat(read(text).grid().start()).isEqualTo("2006-05-01T00:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "38838.02083,Monday|38838.02083,Friday|line 4: 2006-05-01T00:30:00Z is not a 'Friday'",
                "38838.02083|38838.03125|line 4: 2006-05-01T00:45:00Z does not follow",
                "38838.02083,Monday,0|38838.02083,Monday,|line 4: '' under 'Global Solar Irradiance' must be a number",
                ",1000,1|,1000,2|line 2: '2' under 'U^fri_t' must be 0 or 1",
                "K^evh_t|K|has no column 'K^evh_t'"
            })
    void aFaultIsNamedWithItsLine(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(MicrogridFiles.text().replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"CH, 0.05", "SE, 0.15", "WDK, 0.25"})
    void ratesBecomeFrancsForAKilowattHour(Microgrid.Rate rate, double price) throws IOException {
        assertThat(problem(rate).site().price()[0]).isCloseTo(price, within(1e-12));
    }

    @Test
    void theScheduleMovesEachLoadToTheCheapNight() throws IOException {
        Problem problem = problem(Microgrid.Rate.CH).slice(0, 192);
        assertThat(problem.jobs())
                .extracting(Job::allowed)
                .containsExactly(List.of(new Run(80, 120)), List.of(new Run(150, 170)));
        Map<String, Double> usual = Audit.of(problem, Schedule.usual(problem)).tariffCosts();
        Map<String, Double> planned =
                Scheduler.solve(problem, 0, Duration.ofMinutes(5)).account().tariffCosts();
        assertThat(usual.get("vehicle")).isCloseTo(6 * 0.2, within(1e-6));
        assertThat(planned.get("vehicle")).isCloseTo(6 * 0.05, within(1e-6));
        assertThat(planned.get("dishwasher")).isCloseTo(1.2 * (0.05 + 0.2), within(1e-6));
        assertThat(planned.get("fridge")).isLessThan(usual.get("fridge"));
        // Of 48 kWh the sun gives 4. The heater's 3 kW for 12 cheap hours gives 36, and gas at 0.10 the rest.
        assertThat(usual.get("heat")).isCloseTo(44 * 0.1, within(1e-6));
        assertThat(planned.get("heat")).isCloseTo(36 * 0.05 + 8 * 0.1, within(1e-6));
    }
}
