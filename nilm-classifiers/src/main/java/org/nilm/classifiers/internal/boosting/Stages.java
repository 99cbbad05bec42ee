package org.nilm.classifiers.internal.boosting;

import java.util.ArrayList;
import java.util.List;
import org.nilm.classifiers.internal.trees.FlatTrees;
import org.nilm.data.State;

/** A starting score and the stages of trees that add to it. */
record Stages(double start, List<FlatTrees> stages) {
    Stages {
        stages = List.copyOf(stages);
    }

    static Stages load(State state, int columns) {
        List<FlatTrees> stages = new ArrayList<>();
        for (int stage = 0; stage < state.integer("stages"); stage++) {
            stages.add(FlatTrees.load(state.child("stage", stage)));
            if (stages.get(stage).columns() != columns) {
                throw new IllegalStateException("the stored trees were grown on other features");
            }
        }
        return new Stages(state.number("start"), stages);
    }

    void save(State state) {
        state.put("start", start);
        state.put("stages", stages.size());
        for (int stage = 0; stage < stages.size(); stage++) {
            stages.get(stage).save(state.child("stage", stage));
        }
    }

    Stages with(FlatTrees stage) {
        List<FlatTrees> longer = new ArrayList<>(stages);
        longer.add(stage);
        return new Stages(start, longer);
    }

    double score(float[] row) {
        return scoreAbove(Double.NEGATIVE_INFINITY, row);
    }

    /** The score, or some score below {@code floor} as soon as a stage ends there. */
    double scoreAbove(double floor, float[] row) {
        double score = start;
        for (int stage = 0; stage < stages.size(); stage++) {
            score += stages.get(stage).sum(row);
            if (score < floor) {
                break;
            }
        }
        return score;
    }
}
