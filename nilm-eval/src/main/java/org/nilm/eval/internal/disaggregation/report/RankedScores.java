package org.nilm.eval.internal.disaggregation.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.support.Spelling;
import org.nilm.eval.metrics.Score;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.run.StoredRun;

/** The figures of a run's leaderboards as values. */
public final class RankedScores {
    private final Map<String, Ranking> rankings = new LinkedHashMap<>();

    public RankedScores(StoredRun run) {
        if (!run.manifest().study().equals(Config.DEFAULT_STUDY)) {
            return;
        }
        Ranking.of(List.of(run)).stream()
                .filter(board -> !board.entries().isEmpty())
                .flatMap(board -> board.rankings().stream())
                .filter(Ranking::isScored)
                .forEach(ranking -> rankings.put(ranking.title(), ranking));
    }

    public List<String> titles() {
        return List.copyOf(rankings.keySet());
    }

    public List<String> pipelines(String title) {
        return ranking(title).entries().stream().map(Entry::name).toList();
    }

    /** Every metric of a pipeline by name, over one target or, if none is given, all. */
    public Map<String, Score> means(String title, String pipeline, @Nullable String target) {
        Entry entry = ranking(title).entry(pipeline).orElseThrow(() -> unknown("pipeline", pipeline, pipelines(title)));
        if (target != null && !entry.targets().contains(target)) {
            throw unknown("target", target, entry.targets());
        }
        return entry.means(unit -> target == null || unit.target().equals(target));
    }

    private Ranking ranking(String title) {
        return Optional.ofNullable(rankings.get(title)).orElseThrow(() -> unknown("leaderboard", title, titles()));
    }

    private static InputException unknown(String kind, String name, List<String> names) {
        return new InputException("The run has no " + kind + " '" + name + "'. " + Spelling.suggest(name, names));
    }
}
