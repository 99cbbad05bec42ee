package org.nilm.classifiers.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.nilm.data.State;
import org.nilm.events.support.Edges;

/**
 * How one target moves between its levels. A move is seen, as one of the target's own events, or unseen: hidden in
 * another load's event, or too small or slow for the detector. Arrays of moves are indexed by {@code from * states + to}.
 *
 * @param levels watts by state, ascending
 * @param seconds the training time in each state
 * @param seen how often each move was seen
 * @param steps the usual step of the mains at each seen move
 * @param spreads the scatter of that step
 * @param unseen the probability of each move, at a tick, then at another load's fall, then at another's rise
 */
record LevelTransitions(
        float[] levels, double[] seconds, double[] seen, double[] steps, double[] spreads, double[] unseen) {
    private static final int KINDS = 3;
    /** Counts given to moves that training never showed, so that no state is a trap. */
    private static final double PRIOR_TO_LOWEST = 0.5;

    private static final double PRIOR_OTHERWISE = 0.02;

    LevelTransitions {
        long moves = (long) levels.length * levels.length;
        if (moves == 0
                || seconds.length != levels.length
                || seen.length != moves
                || steps.length != moves
                || spreads.length != moves
                || unseen.length != KINDS * moves) {
            throw new IllegalStateException("the arrays of a load do not fit together");
        }
    }

    static LevelTransitions learn(List<LabelledEvents> data, int target) {
        float[] levels = PowerLevels.of(data, target);
        int states = levels.length;
        int moves = states * states;
        LevelTransitions load = new LevelTransitions(
                levels,
                new double[states],
                new double[moves],
                new double[moves],
                new double[moves],
                new double[KINDS * moves]);
        List<List<Double>> observed =
                Stream.<List<Double>>generate(ArrayList::new).limit(moves).toList();
        data.forEach(part -> load.count(part, target, observed));
        for (int move = 0; move < moves; move++) {
            load.summarise(move, observed.get(move));
        }
        for (int row = 0; row < KINDS * states; row++) {
            load.normaliseUnseen(row);
        }
        return load;
    }

    static LevelTransitions load(State state) {
        return new LevelTransitions(
                state.floats("levels"),
                state.doubles("seconds"),
                state.doubles("seen"),
                state.doubles("steps"),
                state.doubles("spreads"),
                state.doubles("unseen"));
    }

    void save(State state) {
        state.put("levels", levels);
        state.put("seconds", seconds);
        state.put("seen", seen);
        state.put("steps", steps);
        state.put("spreads", spreads);
        state.put("unseen", unseen);
    }

    int states() {
        return levels.length;
    }

    /** Where in {@link #unseen} the moves start that may hide at the beginning of a piece. */
    int unseenOffset(Timeline timeline, Timeline.Piece piece) {
        int kind = piece.event() == Timeline.TICK
                ? 0
                : timeline.events().get(piece.event()).rising() ? 2 : 1;
        return kind * seen.length;
    }

    /** How many of its own events the target made while in a state. */
    double eventsFrom(int state) {
        return Arrays.stream(seen, state * states(), (state + 1) * states()).sum();
    }

    private void count(LabelledEvents part, int target, List<List<Double>> observed) {
        Timeline timeline = part.timeline();
        int previous = -1;
        for (Timeline.Piece piece : timeline.pieces()) {
            float watts = part.truth(target, piece);
            int state = Float.isNaN(watts) ? -1 : PowerLevels.nearest(levels, watts);
            if (state >= 0) {
                seconds[state] += timeline.seconds(piece);
            }
            if (state >= 0 && previous >= 0) {
                int move = previous * states() + state;
                if (piece.event() != Timeline.TICK && part.labels()[piece.event()] == target) {
                    observed.get(move).add(timeline.events().get(piece.event()).watts());
                } else {
                    unseen[unseenOffset(timeline, piece) + move]++;
                }
            }
            previous = state;
        }
    }

    private void summarise(int move, List<Double> observed) {
        seen[move] = observed.size();
        double step = observed.isEmpty()
                ? levels[move % states()] - levels[move / states()]
                : Edges.median(observed.stream().mapToDouble(Double::doubleValue));
        double scatter =
                observed.isEmpty() ? 0 : Edges.median(observed.stream().mapToDouble(each -> Math.abs(each - step)));
        steps[move] = step;
        // Few sightings say little of the scatter, so it starts wide.
        spreads[move] = 1.5 * scatter + (10 + 0.2 * Math.abs(step)) * (0.3 + 1 / (1 + seen[move]));
    }

    private void normaliseUnseen(int row) {
        int from = row * states();
        for (int to = 0; to < states(); to++) {
            unseen[from + to] += to == row % states() ? 2 : to == 0 ? PRIOR_TO_LOWEST : PRIOR_OTHERWISE;
        }
        double sum = Arrays.stream(unseen, from, from + states()).sum();
        for (int to = 0; to < states(); to++) {
            unseen[from + to] /= sum;
        }
    }
}
