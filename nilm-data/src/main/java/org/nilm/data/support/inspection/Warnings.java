package org.nilm.data.support.inspection;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Selection;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.Words;
import org.nilm.data.support.reading.Understanding;

/**
 * Looks for faults of the data that would make a result wrong without making anything fail.
 *
 * <p>{@code inspect} checks all of a house. The other commands check up to a million samples, spread over it.
 *
 * <ul>
 *   <li>Runs of 0 W. Rule: Two samples or more, lasting {@code zero-gap}. Effect: They are gaps, as are circuits'
 *       zeros in those rows. Not so for net mains, counters, or a series that is mostly zero in ten or more runs.
 *   <li>Generation. Rule: Mains below -10 W in 3 samples, or in over 1 %. Effect: Values are kept, and the mains no
 *       longer bound the estimates.
 *   <li>Spikes. Rule: Rare samples above 25 kW on the mains, or above 10 kW and 1.5 times the mains on a circuit.
 *       Effect: Kept, unless {@code max-power} is set.
 *   <li>Frozen mains. Rule: One value for 3 h and 100 samples. Effect: Kept.
 *   <li>Circuits above the mains. Rule: By 5 % and 20 W, in over 2 % of the samples. Effect: Kept.
 *   <li>Apparent mains. Rule: Mains in VA, truth in W. Effect: Kept.
 *   <li>Clock offset. Rule: The circuits' steps match the mains' over twice as often at one lag, up to 14 h, as at
 *       none. Effect: The estimate is given; times are not changed.
 *   <li>Stray times. Rule: Up to 1 % of the rows, over 30 days from the rest and further than the rest is long; or
 *       before 1980 among times after 1990. Effect: Dropped.
 * </ul>
 */
public final class Warnings {
    private static final int WINDOWS = 8;
    private static final int WINDOW_SAMPLES = 1 << 17;
    private static final int VALUES_IN_MEMORY = 1 << 24;

    /** More than a 100 A supply gives. */
    private static final float MAINS_SPIKE_WATTS = 25_000;

    /** More than any household appliance but a car or a shower draws, and those show on the mains. */
    private static final float CIRCUIT_SPIKE_WATTS = 10_000;

    /** Above this share, high readings are a large building's normal load. */
    private static final double RARE = 0.01;

    /** Meters that sample at different moments disagree around each switching, which is no fault. */
    private static final double TOLERATED_EXCESS = 0.02;

    /** A real house's load wavers within this time, and within this many samples. */
    private static final Duration STILL_TIME = Duration.ofHours(3);

    private static final int STILL_SAMPLES = 100;

    /** Circuits that all peak below this are more likely in kW than on standby. */
    private static final float STANDBY_WATTS = 15;

    private final HouseInfo info;
    private final Set<String> nested;
    private final ClockOffset offset;
    private final Spikes mainsSpikes = new Spikes();
    private final Map<String, Spikes> circuitSpikes = new LinkedHashMap<>();
    private long seen;
    private long known;
    private long excess;
    private float circuitPeak;
    private int stillSamples;
    private String stillAt = "";
    private float stillWatts;

    Warnings(HouseInfo info, Set<String> nested) {
        this.nested = nested;
        this.info = info;
        this.offset = new ClockOffset(info.period());
    }

    /**
     * The source's notes and what the checks find, a sentence or two each. It reads about a million samples at most,
     * spread over the span, so it suits every command.
     */
    public static List<String> of(HouseSource source) {
        HouseInfo info = source.info();
        Warnings warnings = new Warnings(info, Understanding.of(source).nested());
        List<Grid> chunks = info.grid(info.span(), info.period()).chunks(Math.min(WINDOW_SAMPLES, chunkSamples(info)));
        int windows = Math.min(WINDOWS, chunks.size());
        for (int i = 0; i < windows; i++) {
            Grid window = chunks.get((int) ((long) i * chunks.size() / windows));
            warnings.add(source.read(window, Selection.of(List.of(), info.circuitNames())));
        }
        return warnings.sentences();
    }

    /** How many samples of all the circuits fit a small heap. */
    static int chunkSamples(HouseInfo info) {
        return Math.min(
                HouseSource.CHUNK_SAMPLES,
                VALUES_IN_MEMORY / (1 + info.circuits().size()));
    }

    void add(House house) {
        float[] mains = house.mains().power();
        float[] metered = new float[mains.length];
        house.circuits().forEach((name, series) -> {
            Spikes spikes = circuitSpikes.computeIfAbsent(name, unused -> new Spikes());
            float[] watts = series.values();
            boolean counted = !nested.contains(name);
            for (int i = 0; i < watts.length; i++) {
                metered[i] += counted && !Float.isNaN(watts[i]) ? watts[i] : 0;
                circuitPeak = watts[i] > circuitPeak ? watts[i] : circuitPeak;
                if (watts[i] > CIRCUIT_SPIKE_WATTS && !(watts[i] < 1.5f * mains[i])) {
                    spikes.add(watts[i], house.grid().millisAt(i));
                }
            }
        });
        boolean bounded = !house.mains().net() && !house.circuits().isEmpty();
        for (int i = 0; i < mains.length; i++) {
            known += Float.isNaN(mains[i]) ? 0 : 1;
            excess += bounded && metered[i] > 1.05f * mains[i] + 20 ? 1 : 0;
            if (Math.abs(mains[i]) > MAINS_SPIKE_WATTS) {
                mainsSpikes.add(mains[i], house.grid().millisAt(i));
            }
        }
        findStill(mains, house.grid());
        seen += mains.length;
        offset.add(house);
    }

    private void findStill(float[] mains, Grid grid) {
        int from = 0;
        for (int i = 1; i <= mains.length; i++) {
            if (i == mains.length || mains[i] != mains[from]) {
                if (i - from > stillSamples && mains[from] != 0) {
                    stillSamples = i - from;
                    stillAt = grid.timeAt(from).toString();
                    stillWatts = mains[from];
                }
                from = i;
            }
        }
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>(info.notes());
        String scope = seen < info.grid(info.span(), info.period()).size() ? " of the part that was checked" : "";
        if (mainsSpikes.count > 0 && mainsSpikes.count <= Math.max(3, RARE * known)) {
            sentences.add(mainsSpikes.sentence("the mains", scope));
        }
        circuitSpikes.forEach((name, spikes) -> {
            if (spikes.count > 0 && spikes.count <= Math.max(3, RARE * seen)) {
                sentences.add(spikes.sentence("'" + name + "'", scope));
            }
        });
        Duration still = info.period().multipliedBy(stillSamples);
        if (stillSamples >= STILL_SAMPLES && still.compareTo(STILL_TIME) >= 0) {
            sentences.add("The mains stay at exactly " + Numbers.fixed(stillWatts, 0) + " W for "
                    + Inspection.length(still).text() + " from " + stillAt
                    + ", as if an outage had been filled in. The values are kept.");
        }
        if (excess > TOLERATED_EXCESS * known) {
            sentences.add("The circuits sum above the mains in " + Numbers.fixed(100.0 * excess / known, 1)
                    + " % of the samples" + scope + ". A load may be metered twice or be outside the mains, or a unit"
                    + " or a clock may be wrong. No estimate can match such truth.");
        }
        if (circuitPeak > 0 && circuitPeak < STANDBY_WATTS) {
            sentences.add("No circuit draws more than " + Numbers.fixed(circuitPeak, 1) + " W in the samples" + scope
                    + ". If they are in kW, say so in the headings or with " + Words.option("columns")
                    + ", as in 'oven (kW)'.");
        }
        if (!info.channels().contains(Channel.ACTIVE) && !info.circuits().isEmpty()) {
            sentences.add("The mains are apparent power (VA), while the circuits count as active power (W). Motors"
                    + " and electronics look larger on the mains than in the truth; say so beside any result.");
        }
        offset.estimate()
                .ifPresent(lag -> sentences.add("There is a clock offset of about " + Durations.format(lag.abs())
                        + ": the circuits show each switching that much " + (lag.isNegative() ? "earlier" : "later")
                        + " than the mains. Correct the times, or work at a period well above the offset."));
        return sentences;
    }

    private static final class Spikes {
        private long count;
        private float highest;
        private long highestAt;

        void add(float watts, long millis) {
            count++;
            if (Math.abs(watts) > Math.abs(highest)) {
                highest = watts;
                highestAt = millis;
            }
        }

        String sentence(String series, String scope) {
            return "There are impossible spikes on " + series + " in " + Words.count(count, "sample") + scope
                    + ", up to "
                    + Numbers.fixed(highest, 0) + " W at " + Instant.ofEpochMilli(highestAt)
                    + ". They are kept; " + Words.option("max-power") + " turns readings above a limit into gaps.";
        }
    }
}
