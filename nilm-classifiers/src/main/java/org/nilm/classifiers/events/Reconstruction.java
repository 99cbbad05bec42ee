package org.nilm.classifiers.events;

import java.util.Arrays;
import java.util.List;

/**
 * Rebuilds a target's power from classified events, by forward-backward smoothing over its levels. Adding up steps would
 * leave a load on for ever after one missed off-event. Here a state grows less likely the longer it outlasts its usual
 * time, and is ruled out while the mains are too low for it, so the load goes off at the likeliest place instead.
 *
 * <p>Each target has up to eight levels, learnt from its circuit. Forward-backward smoothing over the events gives
 * each level a probability, and the estimate is the median. A target can also change level unseen, at another load's
 * event or at a five-minute tick. A level grows less likely as it outlasts its usual time, and is all but ruled out
 * while gross mains are too low for it. A missed off-event therefore does not leave a load on.
 */
final class Reconstruction {
    private static final double LEAST_PROBABILITY = 0.001;
    private static final double MOST_PROBABILITY = 0.99;
    /** An event's features already tell of its neighbours, so what the chain adds to them counts for less than in full. */
    private static final double TEMPERING = 0.6;

    private static final double NEVER_SEEN_COUNT = 0.1;
    private static final double OUTLIER_SHARE = 0.02;
    private static final double NO_ROOM_FACTOR = 0.001;
    private static final double ROOM_SHARE = 0.85;
    private static final double ROOM_SLACK_WATTS = 15;
    private static final double LARGEST_EXPONENT = 30;

    private final LevelTransitions load;
    private final Timeline timeline;
    private final double floorWatts;
    private final int states;
    private final double[] occupancy;
    private final double[] priors;
    private final double[] eventRates;

    /** The floor is what the house draws with every target at its lowest level; minus infinity if the mains are net. */
    Reconstruction(LevelTransitions load, Timeline timeline, double floorWatts) {
        this.load = load;
        this.timeline = timeline;
        this.floorWatts = floorWatts;
        this.states = load.states();
        double total = Arrays.stream(load.seconds()).sum() + states;
        this.occupancy = Arrays.stream(load.seconds())
                .map(seconds -> (seconds + 1) / total)
                .toArray();
        this.priors = Arrays.stream(occupancy)
                .map(share -> Math.pow(share, TEMPERING))
                .toArray();
        this.eventRates = new double[states];
        Arrays.setAll(eventRates, state -> TEMPERING * load.eventsFrom(state) / (load.seconds()[state] + 1));
    }

    /** The posterior median of the power, which has the least absolute error, given how likely each event is its own. */
    float[] watts(double[] probabilities) {
        List<Timeline.Piece> pieces = timeline.pieces();
        double[][] moves = new double[pieces.size()][];
        double[][] forward = new double[pieces.size()][];
        double[] belief = occupancy;
        for (int index = 0; index < pieces.size(); index++) {
            moves[index] = moves(pieces.get(index), probabilities);
            belief = propagate(belief, moves[index], states, 1);
            forward[index] = belief;
        }
        float[] watts = new float[pieces.size()];
        double[] backward = new double[states];
        Arrays.fill(backward, 1);
        for (int index = pieces.size() - 1; index >= 0; index--) {
            watts[index] = median(forward[index], backward);
            backward = propagate(backward, moves[index], 1, states);
        }
        return timeline.trace(watts);
    }

    /** The weight of each move into a piece, together with that of staying there throughout. */
    private double[] moves(Timeline.Piece piece, double[] probabilities) {
        int offset = load.unseenOffset(timeline, piece);
        double[] weights = Arrays.copyOfRange(load.unseen(), offset, offset + states * states);
        if (piece.event() != Timeline.TICK) {
            double probability = Math.max(LEAST_PROBABILITY, Math.min(MOST_PROBABILITY, probabilities[piece.event()]));
            double[] shares = shares(timeline.events().get(piece.event()).watts());
            for (int move = 0; move < weights.length; move++) {
                // The classifier did not know the state, so its odds hold that state's prior, which is taken out.
                weights[move] += probability / (1 - probability) * shares[move] / priors[move / states];
            }
        }
        for (int to = 0; to < states; to++) {
            double stays = Math.exp(-Math.min(LARGEST_EXPONENT, eventRates[to] * timeline.seconds(piece)));
            double needed = ROOM_SHARE * (load.levels()[to] - load.levels()[0]) - ROOM_SLACK_WATTS;
            double weight = piece.watts() - floorWatts < needed ? stays * NO_ROOM_FACTOR : stays;
            for (int from = 0; from < states; from++) {
                weights[from * states + to] *= weight;
            }
        }
        return weights;
    }

    /** How likely each move is, if a step is the target's own. A step that fits no move leaves some share unassigned. */
    private double[] shares(double step) {
        double[] shares = new double[states * states];
        double sum = 0;
        for (int move = 0; move < shares.length; move++) {
            double count = load.seen()[move] + NEVER_SEEN_COUNT;
            double z = (step - load.steps()[move]) / load.spreads()[move];
            double tail = 1 + z * z / 3;
            shares[move] = count / (load.spreads()[move] * tail * tail);
            sum += shares[move] + OUTLIER_SHARE * count / (Math.abs(step) + 50);
        }
        for (int move = 0; move < shares.length; move++) {
            shares[move] /= sum;
        }
        return shares;
    }

    /** Multiplies by the moves, or with the strides swapped by their transpose, and scales the result to sum to 1. */
    private double[] propagate(double[] belief, double[] moves, int knownStride, int nextStride) {
        double[] next = new double[states];
        double sum = 0;
        for (int known = 0; known < states; known++) {
            for (int state = 0; state < states; state++) {
                double weight = belief[known] * moves[known * knownStride + state * nextStride];
                next[state] += weight;
                sum += weight;
            }
        }
        for (int state = 0; state < states; state++) {
            next[state] /= sum;
        }
        return next;
    }

    private float median(double[] forward, double[] backward) {
        double left = 0;
        for (int state = 0; state < states; state++) {
            left += forward[state] * backward[state] / 2;
        }
        int state = 0;
        while (state + 1 < states && forward[state] * backward[state] < left) {
            left -= forward[state] * backward[state];
            state++;
        }
        return load.levels()[state];
    }
}
