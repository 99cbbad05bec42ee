package org.nilm.cli.internal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.nilm.data.HouseInfo;
import org.nilm.data.InputException;
import org.nilm.data.TimeRange;
import picocli.CommandLine.Option;

/** The flags that select a part of a house's time. */
final class RangeFlags {
    @Option(names = "--from", paramLabel = "TIME", description = "Use data from this UTC date or time on")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Use data up to this UTC date or time, not including it")
    @Nullable
    String to;

    TimeRange of(HouseInfo house) {
        return of(house.name(), house.span());
    }

    TimeRange of(String name, TimeRange span) {
        Instant start = from == null ? span.from() : Flags.parse(Instant.class, "from", from);
        Instant end = to == null ? span.to() : Flags.parse(Instant.class, "to", to);
        if (!end.isAfter(start) || span.intersection(new TimeRange(start, end)).isEmpty()) {
            throw new InputException(
                    "--from and --to select nothing of " + name + ", which has data from " + span + ".");
        }
        return span.intersection(new TimeRange(start, end));
    }
}
