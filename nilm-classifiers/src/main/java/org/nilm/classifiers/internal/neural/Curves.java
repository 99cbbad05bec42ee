package org.nilm.classifiers.internal.neural;

import java.util.List;
import java.util.stream.IntStream;
import org.nilm.classifiers.LearningCurve;
import org.nilm.data.State;

/** Stores learning curves with their model. */
final class Curves {
    private Curves() {}

    static List<LearningCurve> prefixed(String prefix, List<LearningCurve> curves) {
        return curves.stream()
                .map(curve -> new LearningCurve(prefix + " " + curve.name(), curve.steps(), curve.losses()))
                .toList();
    }

    static void save(List<LearningCurve> curves, State state) {
        state.put("curves", curves.stream().map(LearningCurve::name).toList());
        for (int i = 0; i < curves.size(); i++) {
            state.child("curve", i).put("steps", curves.get(i).steps());
            state.child("curve", i).put("losses", curves.get(i).losses());
        }
    }

    static List<LearningCurve> load(State state) {
        List<String> names = state.texts("curves");
        return IntStream.range(0, names.size())
                .mapToObj(i -> new LearningCurve(
                        names.get(i),
                        state.child("curve", i).doubles("steps"),
                        state.child("curve", i).doubles("losses")))
                .toList();
    }
}
