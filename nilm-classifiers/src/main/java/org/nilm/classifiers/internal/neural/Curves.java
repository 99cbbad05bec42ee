package org.nilm.classifiers.internal.neural;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.classifiers.LearningCurve;
import org.nilm.data.State;

/** Joins and stores learning curves. */
public final class Curves {
    private Curves() {}

    /** Earlier curves, and then later ones with the name of their stage in front. */
    public static List<LearningCurve> followedBy(List<LearningCurve> earlier, String stage, List<LearningCurve> later) {
        return Stream.concat(
                        earlier.stream(),
                        later.stream()
                                .map(curve ->
                                        new LearningCurve(stage + ": " + curve.name(), curve.steps(), curve.losses())))
                .toList();
    }

    public static void save(List<LearningCurve> curves, State state) {
        state.put("curves", curves.stream().map(LearningCurve::name).toList());
        for (int i = 0; i < curves.size(); i++) {
            state.child("curve", i).put("steps", curves.get(i).steps());
            state.child("curve", i).put("losses", curves.get(i).losses());
        }
    }

    public static List<LearningCurve> load(State state) {
        List<String> names = state.texts("curves");
        return IntStream.range(0, names.size())
                .mapToObj(i -> new LearningCurve(
                        names.get(i),
                        state.child("curve", i).doubles("steps"),
                        state.child("curve", i).doubles("losses")))
                .toList();
    }
}
