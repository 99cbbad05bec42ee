package org.nilm.data.internal.simulator;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TimeRange;
import org.nilm.data.internal.hemstoec.HemstoecFormat;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/**
 * A neighbourhood of four houses, simulated at 1 Hz and written in the layout of HEMStoEC. The same options give the
 * same files.
 */
public record Simulation(
        @Help("The number of days") int days,

        @Help("Decides the appliance models, the habits, the weather and the meters' faults")
        long seed,

        @Help("The first day") Instant start,

        @Help("nilm writes active and reactive power; all adds the other quantities of every meter")
        Quantities quantities) {
    private static final Instant EARLIEST = Instant.parse("2001-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2100-01-01T00:00:00Z");
    private static final Pattern FILE_NAME = Pattern.compile("simulated_\\d{4}_\\d{2}\\.mat");

    public Simulation {
        Require.atLeast("days", days, 1);
        Require.that(
                start.truncatedTo(ChronoUnit.DAYS).equals(start),
                "start",
                "must be a date such as 2022-01-01, with no time of day");
        Require.that(
                !start.isBefore(EARLIEST) && start.isBefore(LATEST), "start", "must lie in the years 2001 to 2099");
        Require.between(
                "days", days, 1, (double) Duration.between(start, LATEST).toDays());
    }

    public Simulation() {
        this(14, 1, Instant.parse("2022-01-01T00:00:00Z"), Quantities.NILM);
    }

    public enum Quantities {
        NILM,
        ALL
    }

    public TimeRange range() {
        return new TimeRange(start, start.plus(Duration.ofDays(days)));
    }

    /** Writes a file a calendar month into a folder, each with a file of the community houses' truth beside it. */
    public void writeTo(Path folder, Progress progress) {
        List<Span> months = Span.months(range());
        requireNoOtherMonths(folder, months);
        Neighbourhood neighbourhood = new Neighbourhood(this);
        long total = (long) months.size() * Neighbourhood.STEPS;
        AtomicLong done = new AtomicLong();
        for (Span month : months) {
            neighbourhood.write(
                    month,
                    folder.resolve(month.fileStem() + ".mat"),
                    folder.resolve(month.fileStem() + HemstoecFormat.TRUTH_SUFFIX),
                    () -> progress.update("Simulating", done.incrementAndGet(), total));
        }
    }

    /** Months left from another simulation would be read as part of this one. */
    private static void requireNoOtherMonths(Path folder, List<Span> months) {
        Set<String> written =
                months.stream().map(month -> month.fileStem() + ".mat").collect(Collectors.toSet());
        List<String> others = Stream.ofNullable(folder.toFile().list())
                .flatMap(Arrays::stream)
                .filter(name -> FILE_NAME.matcher(name).matches() && !written.contains(name))
                .sorted()
                .toList();
        if (!others.isEmpty()) {
            throw new InputException(folder + " holds " + String.join(", ", others) + " from another simulation, which"
                    + " would be read together with this one. Remove it, or choose another folder.");
        }
    }
}
