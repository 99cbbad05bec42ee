package org.nilm.eval;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.InputException;
import org.nilm.data.support.Spelling;
import org.nilm.eval.internal.metrics.TargetScores;

/** The scores of a model in a house, target by target. */
public final class PowerEvaluation {
    private final Map<String, TargetScores> scores;

    PowerEvaluation(Map<String, TargetScores> scores) {
        this.scores = scores;
    }

    /** The targets that had truth to be scored against. */
    public List<String> targets() {
        return List.copyOf(scores.keySet());
    }

    public PowerScores target(String name) {
        TargetScores own = scores.get(name);
        if (own == null) {
            throw new InputException("'" + name + "' was not scored. " + Spelling.suggest(name, targets()));
        }
        return new PowerScores(own.scores());
    }

    /** The means over the targets, as a leaderboard gives them. */
    public PowerScores mean() {
        return new PowerScores(TargetScores.over(scores.values()));
    }

    /** A line for each target and one for the mean, with MAE and F1. */
    @Override
    public String toString() {
        return Stream.concat(targets().stream().map(name -> line(name, target(name))), Stream.of(line("mean", mean())))
                .collect(Collectors.joining("\n"));
    }

    private static String line(String name, PowerScores own) {
        return name + ": MAE " + own.mae() + " W, F1 " + own.f1();
    }
}
