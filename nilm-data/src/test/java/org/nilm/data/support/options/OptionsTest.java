package org.nilm.data.support.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.InputException;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

class OptionsTest {
    enum Speed {
        SLOW,
        VERY_FAST
    }

    record Window(
            @Help("Its length") Duration length,
            @Help("Its step") double minStep) {
        Window {
            Require.positive("min-step", minStep);
        }

        Window() {
            this(Duration.ofSeconds(30), 50);
        }
    }

    record Sample(
            @Help("A count") int count,
            @Help("A speed") Speed speed,
            @Help("A time") @Nullable Instant from,
            @Help("Seeds") List<Long> seeds,
            @Inline Window window) {
        Sample() {
            this(3, Speed.SLOW, null, List.of(), new Window());
        }
    }

    @Test
    void changesOnlyWhatIsGiven() {
        Sample changed = Options.with(Options.with(new Sample(), "length", "1.5min"), "speed", "very-fast");
        assertThat(changed)
                .isEqualTo(new Sample(3, Speed.VERY_FAST, null, List.of(), new Window(Duration.ofSeconds(90), 50)));
        assertThat(Options.with(changed, "seeds", "7").seeds()).containsExactly(7L);
        assertThat(Options.with(changed, "seeds", "[7, 8]").seeds()).containsExactly(7L, 8L);
    }

    @ParameterizedTest
    @CsvSource({
        "2022-03-01,2022-03-01T00:00:00Z",
        "2022-03-01 06:30,2022-03-01T06:30:00Z",
        "2022-03-01T06:30:00+01:00,2022-03-01T05:30:00Z"
    })
    void readsTimesAsUtcUnlessTheyCarryAnOffset(String text, Instant expected) {
        assertThat(Options.with(new Sample(), "from", text).from()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "min_step|5|unknown key 'min_step'. Did you mean 'min-step'?",
                "min-step|-5|'min-step' must be above 0, not -5.",
                "min-step|NaN|'min-step' must be a number",
                "count|2.5|'count' must be a whole number, not '2.5'.",
                "length|10 parsecs|'length' must be a duration",
                "speed|warp|'speed' must be one of slow, very-fast"
            })
    void namesThePlaceTheKeyAndTheMend(String key, String value, String message) {
        assertThatThrownBy(() -> Options.with(new Sample(), key, value))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(key + "=" + value + ": " + message);
    }

    @Property(seed = "1")
    void whatIsWrittenReadsBack(
            @ForAll int count,
            @ForAll Speed speed,
            @ForAll @LongRange(max = 900_000_000) long millis,
            @ForAll @DoubleRange(min = 0.01) double step) {
        Sample sample = new Sample(
                count,
                speed,
                Instant.ofEpochMilli(millis),
                List.of(millis),
                new Window(Duration.ofMillis(millis), step));
        assertThat(Options.bind(Sample.class, Options.settings(sample), "sample"))
                .isEqualTo(sample);
    }
}
