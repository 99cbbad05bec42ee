package org.nilm.eval.internal.metrics;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;
import org.nilm.data.Grid;
import org.nilm.data.diaries.Diary;
import org.nilm.data.support.Run;
import org.nilm.data.support.RunJoiner;
import org.nilm.data.support.activations.ApplianceRuns;
import org.nilm.data.targets.Thresholds;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.statistics.Interval;

/**
 * How one target's estimate agrees with a diary, over the days that the diary covers.
 *
 * @param found entries that an estimated run overlaps
 * @param invented estimated runs that overlap no entry
 * @param onInside samples that are estimated as on, within an entry
 * @param onOutside those outside every entry
 * @param inside all samples within an entry
 */
public record DiaryCounts(
        int found, int missed, int invented, long onInside, long onOutside, long inside, double days) {
    /** How far an entry's times may be off. */
    private static final Duration SLACK = Duration.ofMinutes(15);

    /** A run that is more times as long as its entry, slack included, would have met any entry. */
    private static final int MOST_EXCESS = 3;

    /** Follows an estimate a chunk at a time. */
    public static final class Counter {
        private final Grid grid;
        private final Diary diary;
        private final String target;
        private final double onWatts;
        private final List<Run> runs = new ArrayList<>();
        private final RunJoiner joiner;
        private final BitSet on = new BitSet();
        private final BitSet known = new BitSet();
        private int position;

        public Counter(Grid grid, Diary diary, String target, Thresholds thresholds) {
            this.grid = grid;
            this.diary = diary;
            this.target = target;
            this.onWatts = thresholds.rule(target).watts();
            this.joiner = ApplianceRuns.joiner(target, grid.period(), runs::add);
        }

        public void add(float[] watts) {
            joiner.add(watts);
            for (float value : watts) {
                on.set(position, value >= onWatts);
                known.set(position++, !Float.isNaN(value));
            }
        }

        public DiaryCounts finish() {
            joiner.finish();
            BitSet judged = samples(diary.covered().stream().map(days -> ApplianceRuns.samples(grid, days)));
            judged.and(known);
            List<Run> entries = diary.entries(target).stream()
                    .filter(Diary.Entry::ran)
                    .map(entry -> ApplianceRuns.samples(grid, entry.range()))
                    .toList();
            BitSet inside = samples(entries.stream());
            inside.and(judged);
            on.and(judged);
            int allOn = on.cardinality();
            on.and(inside);
            List<Run> visible =
                    entries.stream().filter(entry -> mostlyIn(entry, judged)).toList();
            int found = found(visible);
            long invented = runs.stream()
                    .filter(run -> mostlyIn(run, judged) && entries.stream().noneMatch(entry -> fits(run, entry)))
                    .count();
            return new DiaryCounts(
                    found,
                    visible.size() - found,
                    (int) invented,
                    on.cardinality(),
                    allOn - on.cardinality(),
                    inside.cardinality(),
                    judged.cardinality() * grid.periodSeconds() / 86_400);
        }

        /** A run counts for one entry, unless it covers most of the next too, as it does when two washes follow each other. */
        private int found(List<Run> entries) {
            Set<Run> used = new HashSet<>();
            int found = 0;
            for (Run entry : entries) {
                Optional<Run> best = runs.stream()
                        .filter(run ->
                                fits(run, entry) && (!used.contains(run) || 2 * overlap(run, entry) > entry.length()))
                        .max(Comparator.comparingInt(run -> overlap(run, entry)));
                best.ifPresent(used::add);
                found += best.isPresent() ? 1 : 0;
            }
            return found;
        }

        private boolean fits(Run run, Run entry) {
            int slack = (int) SLACK.dividedBy(grid.period());
            return overlap(run, entry) > -slack && run.length() <= MOST_EXCESS * (entry.length() + 2L * slack);
        }

        /** The samples that two runs share, or less than none by the distance between them. */
        private static int overlap(Run first, Run second) {
            return Math.min(first.to(), second.to()) - Math.max(first.from(), second.from());
        }

        private static boolean mostlyIn(Run run, BitSet samples) {
            return 2 * samples.get(run.from(), run.to()).cardinality() > run.length();
        }

        private static BitSet samples(Stream<Run> runs) {
            BitSet samples = new BitSet();
            runs.forEach(run -> samples.set(run.from(), run.to()));
            return samples;
        }
    }

    public DiaryCounts plus(DiaryCounts other) {
        return new DiaryCounts(
                found + other.found,
                missed + other.missed,
                invented + other.invented,
                onInside + other.onInside,
                onOutside + other.onOutside,
                inside + other.inside,
                days + other.days);
    }

    public Score recall() {
        return Score.ratio(found, found + missed, "the diary has no run");
    }

    public Score precision() {
        return Score.ratio(found, found + invented, "no run was estimated");
    }

    public Score runF1() {
        return Score.ratio(2.0 * found, 2.0 * found + missed + invented, "the diary has no run");
    }

    public Score timeF1() {
        return Score.ratio(
                2.0 * onInside, inside == 0 ? 0 : (double) (onInside + onOutside + inside), "the diary has no run");
    }

    public Optional<Interval> recallInterval() {
        return wilson(found, found + missed);
    }

    public Optional<Interval> precisionInterval() {
        return wilson(found, found + invented);
    }

    /** F1 is 2J / (1 + J) for the share J of all runs that were found, so J's interval gives its own. */
    public Optional<Interval> runF1Interval() {
        return wilson(found, found + missed + invented)
                .map(share -> new Interval(2 * share.low() / (1 + share.low()), 2 * share.high() / (1 + share.high())));
    }

    private static Optional<Interval> wilson(int successes, int trials) {
        if (trials == 0) {
            return Optional.empty();
        }
        ConfidenceInterval interval = new WilsonScoreInterval().createInterval(trials, successes, 0.95);
        return Optional.of(new Interval(Math.max(0, interval.getLowerBound()), Math.min(1, interval.getUpperBound())));
    }
}
