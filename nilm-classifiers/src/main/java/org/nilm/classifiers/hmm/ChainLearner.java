package org.nilm.classifiers.hmm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Run;

/**
 * Learns a {@link Chain} by counting what the mains did whenever the circuit's own meter changed.
 *
 * <ul>
 *   <li>Step: Inrush spikes are removed at periods up to 10 s, and a ramp of up to 3 samples or 6 s is one step.
 *   <li>State: A level, split by how long it is held (up to 4 bands), by the high-power phases already run in the
 *       programme (0, 1, more), and by whether it makes steps of its own.
 *   <li>Duration: Up to 8 stages a state, which gives a negative binomial distribution.
 *   <li>Change of level: A smoothed histogram of the step it makes in the mains, and the chance that it is masked or
 *       makes none.
 *   <li>Reactive power, phases: Histograms of each change's angle and carrying phase, read from the mains at the
 *       circuit's steps. Where a channel is absent or has a hole, its factor is left out.
 *   <li>Height of the mains: Weak evidence, mostly against levels that do not fit above the standing load. Unused for
 *       net mains.
 *   <li>Net mains: The slope of generation is removed first, and while the house exports, steps within its flicker are
 *       ignored. A small load under a flickering sky is therefore missed.
 *   <li>Background: Two chains for unmetered loads that switch on and off within an hour, below and above 500 W, and a
 *       rate for every other kind of step. 30 % of that rate comes from the mains being decoded.
 * </ul>
 */
final class ChainLearner {
    private static final double HYSTERESIS = 1.3;
    private static final double MAX_LOG_MISMATCH = 0.6;
    private static final double PULSE_TOLERANCE = 0.08;
    private static final int PULSE_SIZES = 7;

    /** How far a circuit's clock may be from that of the mains. */
    private static final Duration CLOCK_ERROR = Duration.ofSeconds(6);

    private final Bands bands;
    private final int count;
    private final Signature[] seen;
    private final double[] masked;
    private final double[] quiet;
    private final double[] samples;
    private final double[][] headroom;
    private final List<List<StateLearner.Visit>> stretches = new ArrayList<>();

    /** A segment's mains, and which of their steps some circuit has been found to cause. */
    record TrainingSteps(Segment segment, Observed observed, BitSet explained) {}

    private ChainLearner(Bands bands) {
        this.bands = bands;
        count = bands.count();
        seen = Stream.generate(Signature::new).limit((long) count * count).toArray(Signature[]::new);
        masked = new double[count * count];
        quiet = new double[count * count];
        samples = new double[count];
        headroom = new double[count][Observed.HEADROOM_BINS];
    }

    /** The chain of a target. The steps that it caused are marked as explained. */
    static Chain ofTarget(List<TrainingSteps> training, TrainingSet data, int target, Fhmm options) {
        List<List<Step>> steps = new ArrayList<>();
        List<float[]> sharp = new ArrayList<>();
        for (TrainingSteps part : training) {
            double period = part.segment.mains().grid().periodSeconds();
            float[] power = Step.despiked(part.segment.truth()[target], period);
            List<Step> own = Step.find(power, period, options.minStep());
            steps.add(own);
            sharp.add(Step.sharpened(power, own));
        }
        ChainLearner learner =
                new ChainLearner(LevelLearner.learn(sharp, data.targets().get(target), options.maxLevels()));
        for (int i = 0; i < training.size(); i++) {
            learner.count(training.get(i), sharp.get(i), steps.get(i));
        }
        return learner.chain(data.period(), true);
    }

    /** The chain of the {@link Pulses} in a range of sizes. Their steps are marked as explained. */
    static Chain ofPulses(List<TrainingSteps> training, Duration period, double minWatts, double maxWatts) {
        List<float[]> traces = training.stream()
                .map(part -> Pulses.trace(part, minWatts, maxWatts))
                .toList();
        ChainLearner learner = new ChainLearner(LevelLearner.learn(
                traces, minWatts / 2, running -> Bands.fit(running, 0, PULSE_TOLERANCE, PULSE_SIZES)));
        for (int i = 0; i < training.size(); i++) {
            learner.count(training.get(i), traces.get(i), List.of());
        }
        return learner.chain(period, false);
    }

    private void count(TrainingSteps part, float[] power, List<Step> ownSteps) {
        BitSet stepped = new BitSet();
        ownSteps.forEach(step -> stepped.set(step.at()));
        int[] stepAt = new int[power.length];
        Arrays.fill(stepAt, -1);
        for (int step = 0; step < part.observed.steps().size(); step++) {
            stepAt[part.observed.steps().get(step).at()] = step;
        }
        for (Run run : Run.withoutGaps(power)) {
            List<StateLearner.Visit> visits = new ArrayList<>();
            int level = bands.of(power[run.from()]);
            int since = run.from();
            int steps = 0;
            for (int i = run.from(); i < run.to(); i++) {
                // Drifting just across a limit is no change of state.
                boolean holds = !stepped.get(i)
                        && bands.of(power[i] * HYSTERESIS) >= level
                        && bands.of(power[i] / HYSTERESIS) <= level;
                int now = holds ? level : bands.of(power[i]);
                if (i > run.from() && (now != level || stepped.get(i))) {
                    boolean shown = countMove(part, stepAt, i, power[i] - power[i - 1], level * count + now);
                    steps += shown && now == level ? 1 : 0;
                }
                if (now != level) {
                    visits.add(new StateLearner.Visit(level, new Run(since, i), steps));
                    steps = 0;
                    level = now;
                    since = i;
                }
                samples[level]++;
                int bin = part.observed.headroomBin(i);
                if (bin != StepBins.UNKNOWN) {
                    headroom[level][bin]++;
                }
            }
            visits.add(new StateLearner.Visit(level, new Run(since, run.to()), steps));
            stretches.add(visits);
        }
    }

    /** Pairs a change of the circuit with the nearby step of the mains most like it, and says whether there was one. */
    private boolean countMove(TrainingSteps part, int[] stepAt, int sample, float watts, int move) {
        int slack = Math.max(2, part.segment.mains().grid().samples(CLOCK_ERROR));
        int best = -1;
        double leastMismatch = MAX_LOG_MISMATCH;
        boolean busy = false;
        for (int i = Math.max(0, sample - slack); i <= Math.min(stepAt.length - 1, sample + slack); i++) {
            if (stepAt[i] >= 0) {
                busy = true;
                double mismatch =
                        Math.abs(Math.log(part.observed.steps().get(stepAt[i]).watts() / watts));
                if (mismatch < leastMismatch) {
                    leastMismatch = mismatch;
                    best = i;
                }
            }
        }
        if (best >= 0) {
            seen[move].add(part.observed.marks().get(stepAt[best]));
            part.explained.set(stepAt[best]);
            stepAt[best] = -1;
        } else if (busy) {
            masked[move]++;
        } else {
            quiet[move]++;
        }
        return best >= 0;
    }

    private Chain chain(Duration period, boolean programme) {
        if (stretches.isEmpty()) {
            // A circuit that was never measured rests for ever.
            stretches.add(List.of(new StateLearner.Visit(0, new Run(0, 1), 0)));
            samples[0] = 1;
        }
        return new Chain(
                IntStream.range(0, count)
                        .mapToObj(level -> new Chain.Level(bands.medians()[level], samples[level], headroom[level]))
                        .toList(),
                StateLearner.learn(stretches, bands.medians(), period, programme),
                IntStream.range(0, seen.length)
                        .mapToObj(move -> new Chain.Move(seen[move], masked[move], quiet[move]))
                        .toList());
    }
}
