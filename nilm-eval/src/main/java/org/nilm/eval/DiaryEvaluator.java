package org.nilm.eval;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.Grid;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.Series;
import org.nilm.data.TimeRange;
import org.nilm.data.diaries.Diary;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.support.series.Chunk;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.Thresholds;
import org.nilm.eval.internal.metrics.DiaryCounters;
import org.nilm.eval.internal.metrics.DiaryCounts;
import org.nilm.eval.internal.metrics.EstimatesFile;

/**
 * Scores estimates against a diary, by the code that scores a benchmark. Only the days that the diary covers count.
 *
 * <pre>
 * DiaryScores scores = new DiaryEvaluator().evaluate(model, house, diary).get("dishwasher");
 * </pre>
 */
public final class DiaryEvaluator extends Configurable<DiaryEvaluator> {
    @Help("When a target counts as on")
    private Thresholds thresholds = new Thresholds();

    /** The default thresholds. */
    public DiaryEvaluator() {}

    /** A copy that counts a target as on by other thresholds. */
    public DiaryEvaluator withThresholds(Thresholds thresholds) {
        return with(copy -> copy.thresholds = thresholds);
    }

    /** Scores one target's watts against the diary's entries of that name or type. */
    public DiaryScores evaluate(String target, Series estimate, Diary diary) {
        DiaryCounts.Counter counter =
                new DiaryCounts.Counter(estimate.grid(), diary.inTermsOf(List.of(target)), target, thresholds);
        counter.add(estimate.values());
        return new DiaryScores(counter.finish());
    }

    /** Applies a model to a house's mains, and scores each of its targets that the diary names. */
    public Map<String, DiaryScores> evaluate(TrainedModel model, HouseSpan house, Diary diary) {
        List<String> targets = model.model().targets();
        Grid grid = house.grid(model.period());
        DiaryCounters counters = counters(grid, diary, targets, "The model");
        for (Chunk chunk : Chunk.cover(grid, model.model().reach(), HouseSource.CHUNK_SAMPLES)) {
            counters.add(chunk.trim(model.estimate(
                    house.read(chunk.wide(), model.channels(), List.of()).mains())));
        }
        return scores(counters);
    }

    /**
     * Scores a table of estimates, such as {@code nilm apply} writes.
     *
     * @param diary reads the diary, given the time that the estimates cover
     */
    public Map<String, DiaryScores> evaluate(Path estimates, Function<TimeRange, Diary> diary, Progress progress) {
        EstimatesFile file = EstimatesFile.read(estimates, progress);
        Grid grid = file.table().grid();
        Diary read = diary.apply(grid.range()).inTermsOf(file.targets());
        List<String> targets =
                file.targets().stream().filter(read.appliances()::contains).toList();
        DiaryCounters counters =
                counters(grid, read, targets.isEmpty() ? file.targets() : targets, estimates.toString());
        List<String> unscored = read.appliances().stream()
                .filter(name -> !targets.contains(name))
                .toList();
        if (!unscored.isEmpty()) {
            progress.note("Not scored, as " + estimates + " has no such column: " + String.join(", ", unscored) + ".");
        }
        if (!read.isComplete()) {
            progress.note(
                    read.name()
                            + " says that it is not complete, so true runs that it lacks count as invented. Trust only the recall.");
        }
        for (Grid chunk : grid.chunks(HouseSource.CHUNK_SAMPLES)) {
            counters.add(targets.stream()
                    .map(name -> file.table().watts(name, chunk).values())
                    .toArray(float[][]::new));
        }
        return scores(counters);
    }

    private DiaryCounters counters(Grid grid, Diary diary, List<String> targets, String source) {
        if (Collections.disjoint(diary.inTermsOf(targets).appliances(), targets)) {
            throw new InputException(source + " estimates " + String.join(", ", targets) + ", but " + diary.name()
                    + " names " + String.join(", ", diary.appliances()) + ". Use the same names in both.");
        }
        return new DiaryCounters(grid, diary, targets, thresholds);
    }

    private static Map<String, DiaryScores> scores(DiaryCounters counters) {
        Map<String, DiaryScores> scores = new LinkedHashMap<>();
        counters.finish().forEach((target, counts) -> scores.put(target, new DiaryScores(counts)));
        return Collections.unmodifiableMap(scores);
    }
}
