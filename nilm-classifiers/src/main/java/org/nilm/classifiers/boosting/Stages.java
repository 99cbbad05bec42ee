package org.nilm.classifiers.boosting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.internal.trees.FlatTrees;
import org.nilm.classifiers.internal.trees.RowBlock;
import org.nilm.data.State;

/**
 * A starting score and the stages of trees that add to it.
 *
 * @param floor the score from which later stages hardly ever return. It is final, which spares most samples most trees.
 * @param inherited what was learnt before tuning. A share of its score is added to the start.
 */
record Stages(double start, double floor, @Nullable Stages inherited, List<FlatTrees> stages) {
    private static final double INHERITED_SHARE = 0.5;

    Stages {
        stages = List.copyOf(stages);
    }

    static Stages from(double start, double floor) {
        return new Stages(start, floor, null, List.of());
    }

    static Stages load(State state, int columns) {
        List<FlatTrees> stages = new ArrayList<>();
        for (int stage = 0; stage < state.integer("stages"); stage++) {
            stages.add(FlatTrees.load(state.child("stage", stage)));
            if (stages.get(stage).columns() != columns) {
                throw new IllegalStateException("the stored trees were grown on other features");
            }
        }
        State inherited = state.child("inherited");
        return new Stages(
                state.number("start"),
                state.number("floor"),
                inherited.has("start") ? load(inherited, columns) : null,
                stages);
    }

    void save(State state) {
        state.put("start", start);
        state.put("floor", floor);
        state.put("stages", stages.size());
        for (int stage = 0; stage < stages.size(); stage++) {
            stages.get(stage).save(state.child("stage", stage));
        }
        if (inherited != null) {
            inherited.save(state.child("inherited"));
        }
    }

    /** A fresh start that leans on these stages, and on {@code otherwise} for the rest. */
    Stages handedDown(double otherwise) {
        return new Stages((1 - INHERITED_SHARE) * otherwise, floor, this, List.of());
    }

    Stages with(FlatTrees stage) {
        List<FlatTrees> longer = new ArrayList<>(stages);
        longer.add(stage);
        return new Stages(start, floor, inherited, longer);
    }

    double score(float[] row) {
        double score = inherited == null ? start : start + INHERITED_SHARE * inherited.score(row);
        for (int stage = 0; stage < stages.size() && score > floor; stage++) {
            score += stages.get(stage).sum(row);
        }
        return Math.max(floor, score);
    }

    /** As {@link #score}, for some rows of a block at once. The scores of the other rows mean nothing. */
    double[] scores(RowBlock block, long rows) {
        double[] earlier = inherited == null ? null : inherited.scores(block, rows);
        double[] scores = new double[block.size()];
        Arrays.setAll(scores, row -> earlier == null ? start : start + INHERITED_SHARE * earlier[row]);
        long open = rows;
        for (FlatTrees stage : stages) {
            for (int row = 0; row < scores.length; row++) {
                open &= scores[row] > floor ? -1L : ~(1L << row);
            }
            if (open == 0) {
                break;
            }
            double[] sums = stage.sum(block, open);
            for (int row = 0; row < scores.length; row++) {
                scores[row] += sums[row];
            }
        }
        Arrays.setAll(scores, row -> Math.max(floor, scores[row]));
        return scores;
    }
}
