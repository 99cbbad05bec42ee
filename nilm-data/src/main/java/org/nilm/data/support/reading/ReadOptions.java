package org.nilm.data.support.reading;

import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.data.DataSet;
import org.nilm.data.Progress;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.options.Inline;
import org.nilm.data.support.options.Options;

/** How to read data. Each option is a key under {@code data} in a config, and a flag of the same name. */
public record ReadOptions(
        @Help("The file format; detected if not given") @Nullable
        String format,

        @Help("The zone of times that carry no offset, and of calendar days") @Nullable
        ZoneId timeZone,

        @Help("How the readings of one interval become a sample")
        Aggregate aggregate,

        @Help("How intervals with no reading get a value") Fill fill,

        @Help("The longest time between two readings that is filled; found from the clock if not given") @Nullable
        Duration maxFill,

        @Help("Mains that read exactly 0 W for this long are a gap; 0s keeps them")
        Duration zeroGap,

        @Help("Readings above this many watts are gaps") @Nullable
        Double maxPower,

        @Inline CsvOptions csv,
        @Inline HemstoecOptions hemstoec) {
    public ReadOptions {
        if (maxPower != null) {
            Require.positive("max-power", maxPower);
        }
    }

    public ReadOptions() {
        this(
                null,
                null,
                Aggregate.MEAN,
                Fill.HOLD,
                null,
                Duration.ofMinutes(2),
                null,
                new CsvOptions(),
                new HemstoecOptions());
    }

    public enum Aggregate {
        MEAN,
        MEDIAN,
        FIRST,
        LAST,
        MAX
    }

    public enum Fill {
        NONE,
        HOLD,
        LINEAR
    }

    /** These options with one changed, given as in a config: {@code with("time-zone", "Europe/Lisbon")}. */
    public ReadOptions with(String key, String value) {
        // Only the first dot leads inwards: a column's heading may hold more.
        return Options.with(this, List.of(key.split("\\.", 2)), value);
    }

    /** Opens an input, detecting its format unless these options name one. */
    public DataSet open(String input, Progress progress) {
        return new DataSet(input, Formats.houses(input, this, progress));
    }
}
