package org.nilm.features.support.window;

import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.nilm.data.support.Durations;

/** The lengths of time that features look at, in samples of one period. */
final class Scales {
    private static final List<Duration> WINDOWS = LongStream.of(10, 25, 60, 180, 420, 1080, 2700, 7200)
            .mapToObj(Duration::ofSeconds)
            .toList();

    private final Duration period;
    /** Rising, and at least two samples each. */
    final int[] windows;
    /** The longest window, which spans a dishwasher's run. */
    final int horizon;
    /** Longer than a kettle boils, and shorter than a dishwasher or washer heats. */
    final int brief;
    /** Longer than they heat. */
    final int lasting;

    Scales(Duration period) {
        this.period = period;
        windows = WINDOWS.stream()
                .mapToInt(window -> Math.max(2, Durations.samples(window, period)))
                .distinct()
                .toArray();
        horizon = windows[windows.length - 1];
        brief = Durations.samples(Duration.ofMinutes(6), period);
        lasting = Durations.samples(Duration.ofMinutes(40), period);
    }

    String label(int samples) {
        return Durations.format(period.multipliedBy(samples));
    }
}
