package org.nilm.eval.support.run;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.nilm.data.Grid;
import org.nilm.data.Selection;
import org.nilm.data.TimeRange;
import org.nilm.data.support.options.Origin;
import org.nilm.data.targets.HouseSpan;

/** Refuses tasks in which test data would be learnt from. */
public final class Leaks {
    private static final int PROBE_SAMPLES = 1 << 15;
    private static final int MIN_EQUAL_CHANGES = 50;

    private Leaks() {}

    /** Two spans are of one house if they have one name, one source, or the very same mains at the same times. */
    public static boolean sameHouse(HouseSpan first, HouseSpan second) {
        return first.name().equalsIgnoreCase(second.name())
                || first.source().equals(second.source())
                || sameReadings(first, second);
    }

    private static boolean sameReadings(HouseSpan first, HouseSpan second) {
        TimeRange shared = first.range().intersection(second.range());
        Duration period =
                Collections.max(List.of(first.info().period(), second.info().period()));
        int changes = 0;
        for (Grid probe : first.during(shared).grid(period).chunks(PROBE_SAMPLES)) {
            float[] a = first.source().read(probe, Selection.POWER).mains().power();
            float[] b = second.source().read(probe, Selection.POWER).mains().power();
            for (int i = 1; i < a.length; i++) {
                if (Math.abs(a[i] - b[i]) > 0.1) {
                    return false;
                }
                if (Math.abs(a[i] - a[i - 1]) > 0.2 && !Float.isNaN(b[i]) && ++changes == MIN_EQUAL_CHANGES) {
                    return true;
                }
            }
        }
        return false;
    }

    public static void requireApart(
            String firstKey, List<HouseSpan> first, String secondKey, List<HouseSpan> second, Origin origin) {
        for (HouseSpan a : first) {
            for (HouseSpan b : second) {
                TimeRange shared = a.range().intersection(b.range());
                if (!shared.isEmpty() && sameHouse(a, b)) {
                    throw origin.error("'" + firstKey + "' and '" + secondKey + "' overlap in " + b.name() + " from "
                            + shared + ". Set 'from' and 'to' so that one ends where the other starts, or earlier.");
                }
            }
        }
    }

    /** A range listed twice would count twice. Under a pooled name, different meters may share a time. */
    public static void requireDistinct(String key, List<HouseSpan> spans, List<String> pooled, Origin origin) {
        for (int i = 1; i < spans.size(); i++) {
            HouseSpan span = spans.get(i);
            List<HouseSpan> earlier = spans.subList(0, i).stream()
                    .filter(other -> !pooled.contains(span.name())
                            || other.source().equals(span.source())
                            || sameReadings(other, span))
                    .toList();
            requireApart(key, earlier, key, List.of(span), origin);
        }
    }
}
