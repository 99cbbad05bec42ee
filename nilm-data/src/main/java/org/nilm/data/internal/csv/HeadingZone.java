package org.nilm.data.internal.csv;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nilm.data.support.Words;
import org.nilm.data.support.text.StampParser;

/** Reads the zone in the heading of a column of times, such as {@code Time (EST)} or {@code Date Time, GMT-05:00}. */
final class HeadingZone {
    private static final Pattern OFFSET =
            Pattern.compile("(?i)(?:utc|gmt) ?([-+\u2212]) ?(0?\\d|1[0-4])(?::?([0-5]\\d))?(?!\\d)");
    private static final Pattern REGION = Pattern.compile("[A-Z][a-z]{3,}(/[A-Z][\\w-]+)+");
    private static final Set<String> FIXED_ZONES = Words.set("gmt est mst pst");

    private HeadingZone() {}

    /** A zone by its name, such as America/New_York. */
    static Optional<ZoneId> region(String heading) {
        return REGION.matcher(heading)
                .results()
                .map(MatchResult::group)
                .filter(ZoneId.getAvailableZoneIds()::contains)
                .map(ZoneId::of)
                .findFirst();
    }

    /** EST and UTC-5 may stand for a zone with summer time, so only plain UTC outweighs a zone that the user gave. */
    static Optional<ZoneId> of(String heading, boolean zoneGiven) {
        Optional<ZoneId> region = region(heading);
        if (region.isPresent()) {
            return region.filter(unused -> !zoneGiven);
        }
        Matcher offset = OFFSET.matcher(heading);
        if (offset.find()) {
            int minutes = 60 * Integer.parseInt(offset.group(2))
                    + (offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)));
            return zoneGiven
                    ? Optional.empty()
                    : Optional.of(ZoneOffset.ofTotalSeconds((offset.group(1).equals("+") ? 60 : -60) * minutes));
        }
        return Words.of(heading).stream()
                .filter(word -> word.equals("utc") || (!zoneGiven && FIXED_ZONES.contains(word)))
                .<ZoneId>flatMap(word -> StampParser.zone(word).stream())
                .findFirst();
    }
}
