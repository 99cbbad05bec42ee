package org.nilm.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataSetTest {
    @TempDir
    Path folder;

    private HouseInfo open(Map<String, String> options) throws IOException {
        Path file = Files.writeString(folder.resolve("log.csv"), """
                time,mains,ch. 1
                2024-07-01 12:00,300,100
                2024-07-01 12:01,400,200
                2024-07-01 12:02,300,100
                """);
        return DataSet.open(file.toString(), options, Progress.SILENT)
                .house(null)
                .info();
    }

    @Test
    void takesTheKeysOfAConfig() throws IOException {
        HouseInfo house = open(Map.of("time-zone", "Europe/Lisbon", "columns.ch. 1", "fridge"));
        assertThat(house.span().from()).isEqualTo(Instant.parse("2024-07-01T11:00:00Z"));
        assertThat(house.circuitNames()).containsExactly("fridge");
    }

    @Test
    void namesTheNearestKey() {
        assertThatThrownBy(() -> open(Map.of("timezone", "UTC")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'time-zone'");
    }
}
