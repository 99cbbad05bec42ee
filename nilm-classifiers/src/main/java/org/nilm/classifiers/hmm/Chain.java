package org.nilm.classifiers.hmm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.nilm.data.State;

/**
 * What was learnt of one circuit from one training set. A state is a power level held for a typical time at some point of the
 * appliance's programme, so a level can have several states.
 *
 * @param moves by the level left, then the level entered; from a level to itself, the steps made while holding it
 */
record Chain(List<Level> levels, List<Stay> states, List<Move> moves) {
    private static final double IMAGINED_VISITS = 0.2;
    private static final double IMAGINED_SAMPLES = 10;
    static final int MAX_STAGES = 8;

    /** @param headroom how many samples at this level fell in each bin of {@link Observed#headroomBin} */
    record Level(double watts, double samples, double[] headroom) {}

    /**
     * @param stages how many equal, memoryless parts a visit has: the more, the more regular its duration
     * @param samples the time spent in the state
     * @param steps how many steps it made in the mains while it lasted
     * @param next how often each state followed it
     */
    record Stay(int level, int stages, double samples, double steps, double[] next) {
        double meanSamples() {
            return samples / Math.max(1, Arrays.stream(next).sum());
        }
    }

    /**
     * @param seen the steps it made in the mains
     * @param masked how often it met a step of some other size
     * @param quiet how often the mains showed nothing
     */
    record Move(Signature seen, double masked, double quiet) {
        double count() {
            return seen.count() + masked + quiet;
        }
    }

    Move move(int from, int to) {
        return moves.get(from * levels.size() + to);
    }

    /** The state in which most time is spent. */
    int idle() {
        return IntStream.range(0, states.size())
                .boxed()
                .max(Comparator.comparingDouble(state -> states.get(state).samples()))
                .orElseThrow();
    }

    /** The chance of each next state. Few visits are eked out with what followed the other states of the level. */
    double[] successors(Stay stay) {
        double[] ofLevel = new double[states.size()];
        for (Stay other : states) {
            if (other.level == stay.level) {
                Arrays.setAll(ofLevel, to -> ofLevel[to] + other.next[to]);
            }
        }
        if (Arrays.stream(ofLevel).sum() == 0) {
            // Training never saw the level end.
            ofLevel[idle()] = 1;
        }
        double[] next = Histograms.shares(ofLevel, 0);
        Arrays.setAll(next, to -> next[to] + stay.next[to]);
        return Histograms.shares(next, 0);
    }

    /** The chance per sample that a state makes a step while it lasts, drawn a little towards that of its level. */
    double stepRate(Stay stay) {
        double ofLevel = move(stay.level, stay.level).seen.count() / (levels.get(stay.level).samples + 1);
        double imagined = IMAGINED_VISITS * stay.meanSamples();
        return (stay.steps + ofLevel * imagined) / (stay.samples + imagined + 1);
    }

    /** The logarithm of how much commoner each bin of headroom is at a level than at any time. */
    double[] headroomLogOdds(int level) {
        double[] own = Histograms.blurred(levels.get(level).headroom, 1);
        double[] all = new double[own.length];
        levels.forEach(other -> Arrays.setAll(all, bin -> all[bin] + other.headroom[bin]));
        double[] overall = Histograms.shares(Histograms.blurred(all, 1), IMAGINED_SAMPLES);
        double total = Arrays.stream(own).sum();
        return IntStream.range(0, own.length)
                .mapToDouble(bin -> Math.log((own[bin] + overall[bin]) / (total + 1) / overall[bin]))
                .toArray();
    }

    boolean everRuns() {
        return levels.size() > 1;
    }

    double samples() {
        return levels.stream().mapToDouble(Level::samples).sum();
    }

    void save(State state) {
        state.put("watts", levels.stream().mapToDouble(Level::watts).toArray());
        state.put("level-samples", levels.stream().mapToDouble(Level::samples).toArray());
        state.put("levels", states.stream().mapToInt(Stay::level).toArray());
        state.put("stages", states.stream().mapToInt(Stay::stages).toArray());
        state.put("state-samples", states.stream().mapToDouble(Stay::samples).toArray());
        state.put("state-steps", states.stream().mapToDouble(Stay::steps).toArray());
        state.put("masked", moves.stream().mapToDouble(Move::masked).toArray());
        state.put("quiet", moves.stream().mapToDouble(Move::quiet).toArray());
        for (int i = 0; i < levels.size(); i++) {
            state.put("headroom." + i, levels.get(i).headroom());
        }
        for (int i = 0; i < states.size(); i++) {
            state.put("next." + i, states.get(i).next());
        }
        for (int i = 0; i < moves.size(); i++) {
            moves.get(i).seen().save(state.child("move", i));
        }
    }

    static Chain load(State state) {
        double[] watts = state.doubles("watts");
        int[] levelOf = state.ints("levels");
        int[] stages = state.ints("stages");
        if (levelOf.length == 0
                || Arrays.stream(levelOf).anyMatch(level -> level < 0 || level >= watts.length)
                || Arrays.stream(stages).anyMatch(count -> count < 1 || count > MAX_STAGES)) {
            throw new IllegalStateException("a circuit has impossible states");
        }
        double[] levelSamples = Histograms.load(state, "level-samples", watts.length);
        double[] stateSamples = Histograms.load(state, "state-samples", levelOf.length);
        double[] steps = Histograms.load(state, "state-steps", levelOf.length);
        double[] masked = Histograms.load(state, "masked", watts.length * watts.length);
        double[] quiet = Histograms.load(state, "quiet", masked.length);
        return new Chain(
                IntStream.range(0, watts.length)
                        .mapToObj(i -> new Level(
                                watts[i],
                                levelSamples[i],
                                Histograms.load(state, "headroom." + i, Observed.HEADROOM_BINS)))
                        .toList(),
                IntStream.range(0, levelOf.length)
                        .mapToObj(i -> new Stay(
                                levelOf[i],
                                stages[i],
                                stateSamples[i],
                                steps[i],
                                Histograms.load(state, "next." + i, levelOf.length)))
                        .toList(),
                IntStream.range(0, masked.length)
                        .mapToObj(i -> new Move(Signature.load(state.child("move", i)), masked[i], quiet[i]))
                        .toList());
    }
}
