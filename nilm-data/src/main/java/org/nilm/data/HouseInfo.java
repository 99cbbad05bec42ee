package org.nilm.data;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;

/**
 * What a source knows of its house without reading the values again.
 *
 * @param span from the first reading to the end of the last reading's interval
 * @param period the usual time between mains readings
 * @param zone where calendar days begin
 * @param channels the mains channels on offer
 * @param context the names of further series on offer
 * @param files every file that the values depend on
 * @param notes what the reader assumed, and what a user should be warned of, a sentence each
 */
public record HouseInfo(
        String name,
        TimeRange span,
        Duration period,
        ZoneId zone,
        List<Channel> channels,
        List<Circuit> circuits,
        List<String> context,
        List<Path> files,
        boolean simulated,
        List<String> notes) {
    public HouseInfo {
        channels = channels.stream().sorted().toList();
        circuits = List.copyOf(circuits);
        context = List.copyOf(context);
        files = List.copyOf(files);
        notes = List.copyOf(notes);
    }

    public List<String> circuitNames() {
        return circuits.stream().map(Circuit::name).toList();
    }

    /**
     * The grid that covers the house's part of a range. At the house's own period it keeps the house's clock; at any
     * other it counts from midnight UTC, so that houses line up.
     */
    public Grid grid(TimeRange range, Duration gridPeriod) {
        return Grid.covering(
                span.intersection(range), gridPeriod, gridPeriod.equals(period) ? span.from() : Instant.EPOCH);
    }
}
