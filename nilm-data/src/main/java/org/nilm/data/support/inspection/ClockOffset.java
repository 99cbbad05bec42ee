package org.nilm.data.support.inspection;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nilm.data.House;
import org.nilm.data.Series;
import org.nilm.data.support.Durations;

/**
 * Estimates how far the circuits' clock is from the mains'. Each large step of a circuit votes for its distance to
 * every mains step of the same size nearby. A true offset collects a vote from most steps; chance spreads thinly.
 */
final class ClockOffset {
    private static final Duration REACH = Duration.ofHours(14);
    private static final float EDGE_WATTS = 30;
    private static final float STEP_WATTS = 80;
    private static final float SIZE_TOLERANCE = 0.15f;
    private static final int VOTERS_PER_SERIES = 100;
    private static final int MOST_VOTERS = 5000;
    private static final int LEAST_VOTES = 8;

    /** A run of changes in one direction, placed at its centre of mass. */
    private record Step(double position, float watts) {}

    private final Duration period;
    private final int reach;
    private final int[] votes;
    private int voters;

    ClockOffset(Duration period) {
        this.period = period;
        this.reach = Math.min(1 << 16, Durations.samples(REACH, period));
        this.votes = new int[2 * reach + 1];
    }

    void add(House house) {
        if (voters >= MOST_VOTERS || house.circuits().isEmpty()) {
            return;
        }
        List<Step> mains = steps(house.mains().power());
        double[] positions = mains.stream().mapToDouble(Step::position).toArray();
        for (Series circuit : house.circuits().values()) {
            List<Step> steps = steps(circuit.values());
            for (int i = 0; i < steps.size(); i += 1 + steps.size() / VOTERS_PER_SERIES) {
                vote(steps.get(i), mains, positions);
            }
        }
    }

    /** How much later the circuits show a step than the mains, if that is clearly not zero. */
    Optional<Duration> estimate() {
        int best = reach;
        for (int i = 0; i < votes.length; i++) {
            // Cycling loads vote for multiples of their cycle too, so of equal peaks the nearest wins.
            if (votes[i] > votes[best] || (votes[i] == votes[best] && Math.abs(i - reach) < Math.abs(best - reach))) {
                best = i;
            }
        }
        boolean clear = votes[best] >= Math.max(LEAST_VOTES, voters / 6) && votes[best] > 2 * votes[reach];
        return clear ? Optional.of(period.multipliedBy(best - reach)) : Optional.empty();
    }

    private void vote(Step step, List<Step> mains, double[] positions) {
        voters++;
        int found = Arrays.binarySearch(positions, step.position() - reach);
        for (int i = found < 0 ? -found - 1 : found; i < positions.length; i++) {
            long lag = Math.round(step.position() - positions[i]);
            if (lag < -reach) {
                break;
            }
            if (Math.abs(mains.get(i).watts() - step.watts()) <= SIZE_TOLERANCE * Math.abs(step.watts())) {
                votes[(int) lag + reach]++;
            }
        }
    }

    private static List<Step> steps(float[] watts) {
        List<Step> steps = new ArrayList<>();
        float size = 0;
        double moment = 0;
        for (int i = 1; i <= watts.length; i++) {
            float change = i < watts.length ? watts[i] - watts[i - 1] : 0;
            boolean edge = Math.abs(change) >= EDGE_WATTS;
            if (size != 0 && (!edge || change * size < 0)) {
                if (Math.abs(size) >= STEP_WATTS && Float.isFinite(size)) {
                    steps.add(new Step(moment / size, size));
                }
                size = 0;
                moment = 0;
            }
            if (edge) {
                size += change;
                moment += (double) change * i;
            }
        }
        return steps;
    }
}
