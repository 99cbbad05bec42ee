package org.nilm.data.targets;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Series;
import org.nilm.data.TimeRange;
import org.nilm.data.internal.MemorySource;

class TargetSpecTest {
    private static final Grid GRID = new Grid(Instant.EPOCH, Duration.ofSeconds(10), 12);

    private static HouseSource house(String... circuits) {
        Map<String, Series> series = new LinkedHashMap<>();
        Arrays.stream(circuits).forEach(name -> series.put(name, new Series(GRID, new float[12])));
        return new MemorySource(new House("house", Mains.of(GRID, new float[12]), series, Map.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "oven,oven,oven",
        "Oven,Oven,oven",
        "fridge,fridge,refrigerator_9",
        "lighting,lighting,lighting_3 lighting_4",
        "lighting_5,lighting_5,",
        "hot=oven+lighting_3,hot,oven lighting_3",
        "oven+kettle,oven+kettle,",
        "=1+1,=1+1,=1+1",
        "Washer (max=2kW),Washer (max=2kW),",
        "hot (max=2kW) = oven,hot (max=2kW),oven"
    })
    void findsCircuitsTypesAndSums(String text, String name, String circuits) {
        TargetSpec target = new TargetSpec(text);
        assertThat(target.name()).isEqualTo(name);
        assertThat(String.join(
                        " ",
                        target.circuitsIn(house("oven", "refrigerator_9", "lighting_3", "lighting_4", "=1+1")
                                .info())))
                .isEqualTo(circuits == null ? "" : circuits);
    }

    @Test
    void neighbouringRangesNeverShareAnInterval() {
        HouseSpan whole = HouseSpan.whole(house());
        Instant cut = Instant.ofEpochSecond(70);
        Duration period = Duration.ofSeconds(30);
        assertThat(whole.during(new TimeRange(Instant.EPOCH, cut)).grid(period))
                .isEqualTo(new Grid(Instant.EPOCH, period, 2));
        assertThat(whole.during(new TimeRange(cut, Instant.ofEpochSecond(120))).grid(period))
                .isEqualTo(new Grid(Instant.ofEpochSecond(90), period, 1));
    }
}
