package org.nilm.eval.internal.detection;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nilm.data.support.options.Setting;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Study;
import org.nilm.eval.support.run.Workspace;

/** Event detection as a task of its own: tasks x detectors, scored against the steps of the circuit meters. */
@AutoService(Study.class)
public final class DetectionStudy implements Study {
    @Override
    public String name() {
        return "detection";
    }

    @Override
    public Class<DetectionConfig> configType() {
        return DetectionConfig.class;
    }

    @Override
    public Plan plan(Workspace workspace) {
        DetectionConfig config = workspace.config(DetectionConfig.class);
        List<DetectorEntry> contenders = DetectorEntry.of(config.detectors());
        List<Cell> cells = new ArrayList<>();
        config.tasks().forEach((name, settings) -> {
            DetectionTask task = new DetectionTask(name, settings, config, workspace);
            contenders.forEach(contender -> cells.add(task.cell(contender)));
        });
        Map<String, Setting.Entries> resolved = new LinkedHashMap<>();
        contenders.forEach(contender -> resolved.put(contender.label(), contender.resolved()));
        return new Plan(
                new DetectionConfig(
                        config.period(),
                        config.circuits(),
                        config.channels(),
                        config.truth(),
                        config.tasks(),
                        resolved),
                cells);
    }
}
