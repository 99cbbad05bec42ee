package org.nilm.classifiers.hmm;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.nilm.data.support.Run;

/**
 * Finds the unmetered loads that switch on and then off again. Without chains of their own, every such pair of steps
 * would look too great a coincidence for the background, and go to the nearest target.
 */
final class Pulses {
    private static final Duration LONGEST = Duration.ofHours(1);
    private static final double MAX_LOG_MISMATCH = 0.2;

    private Pulses() {}

    private record Pulse(Run run, float watts) {}

    /** A power series of the pulses that the steps left unexplained form, of sizes in a range. Of two that overlap, the shorter stays. */
    static float[] trace(ChainLearner.TrainingSteps part, double minWatts, double maxWatts) {
        List<Step> steps = part.observed().steps();
        int longest = part.segment().mains().grid().samples(LONGEST);
        List<Pulse> pulses = new ArrayList<>();
        Deque<Step> open = new ArrayDeque<>();
        for (int i = part.explained().nextClearBit(0);
                i < steps.size();
                i = part.explained().nextClearBit(i + 1)) {
            Step step = steps.get(i);
            while (!open.isEmpty() && step.at() - open.getLast().at() > longest) {
                open.removeLast();
            }
            if (step.watts() >= minWatts && step.watts() < maxWatts) {
                open.addFirst(step);
            } else if (step.watts() < 0) {
                for (Iterator<Step> rises = open.iterator(); rises.hasNext(); ) {
                    Step rise = rises.next();
                    if (Math.abs(Math.log(-step.watts() / rise.watts())) < MAX_LOG_MISMATCH) {
                        pulses.add(new Pulse(new Run(rise.at(), step.at()), (rise.watts() - step.watts()) / 2));
                        rises.remove();
                        break;
                    }
                }
            }
        }
        pulses.sort(Comparator.comparingInt(pulse -> pulse.run.length()));
        float[] trace = new float[part.segment().size()];
        BitSet taken = new BitSet();
        for (Pulse pulse : pulses) {
            if (taken.get(pulse.run.from() - 1, pulse.run.to() + 1).isEmpty()) {
                taken.set(pulse.run.from(), pulse.run.to());
                Arrays.fill(trace, pulse.run.from(), pulse.run.to(), pulse.watts);
            }
        }
        return trace;
    }
}
