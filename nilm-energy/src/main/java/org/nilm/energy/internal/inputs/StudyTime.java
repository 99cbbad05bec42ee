package org.nilm.energy.internal.inputs;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import org.nilm.data.TimeRange;
import org.nilm.data.targets.HouseSpan;

/** The time that a study covers, and the zone of its hours of the day. */
public record StudyTime(TimeRange range, ZoneId zone) {
    /** From the earliest start of some houses to their latest end. */
    public static StudyTime of(List<HouseSpan> houses) {
        return new StudyTime(
                new TimeRange(
                        Collections.min(houses.stream()
                                .map(house -> house.range().from())
                                .toList()),
                        Collections.max(
                                houses.stream().map(house -> house.range().to()).toList())),
                houses.get(0).info().zone());
    }

    /** In standard time, which the sun keeps to. */
    Instant firstMidnight() {
        ZoneOffset standard = zone.getRules().getStandardOffset(range.from());
        return range.from().atZone(zone).toLocalDate().atStartOfDay().toInstant(standard);
    }
}
