package org.nilm.data.support.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.nilm.data.Grid;

class CsvSeriesWriterTest {
    private static String csv(Grid grid, List<String> names, float[]... columns) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new CsvSeriesWriter(bytes, names).append(grid, List.of(columns));
        return bytes.toString(UTF_8);
    }

    @Test
    void writesUtcWattsAndEmptyGaps() throws IOException {
        Grid grid = new Grid(Instant.parse("2014-06-30T23:59:00Z"), Duration.ofMinutes(1), 3);
        assertThat(csv(grid, List.of("a,b", "=1+1"), new float[] {154.3f, Float.NaN, -0.0001f}, new float[] {
                    40000.1f, -2.5f, 100
                }))
                .isEqualTo("""
                        time,"a,b",'=1+1
                        2014-06-30T23:59:00Z,154.3,40000.1
                        2014-07-01T00:00:00Z,,-2.5
                        2014-07-01T00:01:00Z,0,100
                        """);
    }

    @Property(seed = "1")
    void theJdkReadsBackWhatIsWritten(
            @ForAll @LongRange(min = -1_000_000_000_000L, max = 4_000_000_000_000L) long millis,
            @ForAll @FloatRange(min = -1e8f, max = 1e8f) float watts)
            throws IOException {
        String[] fields = csv(
                        new Grid(Instant.ofEpochMilli(millis), Duration.ofMillis(40), 1),
                        List.of("x"),
                        new float[] {watts})
                .lines()
                .toList()
                .get(1)
                .split(",", -1);
        assertThat(Instant.parse(fields[0]).toEpochMilli()).isEqualTo(millis);
        assertThat(Double.parseDouble(fields[1])).isCloseTo(watts, within(0.00051 + 1e-6 * Math.abs(watts)));
    }
}
