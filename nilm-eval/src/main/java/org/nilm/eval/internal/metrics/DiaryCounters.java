package org.nilm.eval.internal.metrics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nilm.data.Grid;
import org.nilm.data.diaries.Diary;
import org.nilm.data.targets.Thresholds;

/** Compares the estimates of some targets with a diary, a chunk at a time. Targets that it does not name are passed over. */
public final class DiaryCounters {
    private final List<String> targets;
    private final Map<String, DiaryCounts.Counter> counters = new LinkedHashMap<>();

    public DiaryCounters(Grid grid, Diary diary, List<String> targets, Thresholds thresholds) {
        this.targets = targets;
        Diary own = diary.inTermsOf(targets);
        targets.stream()
                .filter(own.appliances()::contains)
                .forEach(target -> counters.put(target, new DiaryCounts.Counter(grid, own, target, thresholds)));
    }

    /** Takes the next part of the grid, by target. */
    public void add(float[][] estimates) {
        counters.forEach((target, counter) -> counter.add(estimates[targets.indexOf(target)]));
    }

    public Map<String, DiaryCounts> finish() {
        Map<String, DiaryCounts> counts = new LinkedHashMap<>();
        counters.forEach((target, counter) -> counts.put(target, counter.finish()));
        return counts;
    }
}
