package org.nilm.classifiers.baselines;

import com.google.auto.service.AutoService;
import java.util.List;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Mains;
import org.nilm.simulator.support.generator.LoadType;

/** Takes the export for all of the solar power, and so misses what the house uses itself. */
@AutoService(Trainer.class)
public final class ExportAlone extends RuleOfThumb<ExportAlone> {
    public ExportAlone() {}

    @Override
    public String name() {
        return "export-alone";
    }

    @Override
    public String summary() {
        return "Baseline: solar power is what the meter exports; it needs no labels";
    }

    @Override
    public List<String> types() {
        return List.of(LoadType.PV.label());
    }

    @Override
    float[] watts(Mains mains) {
        float[] watts = mains.power().clone();
        for (int i = 0; i < watts.length; i++) {
            watts[i] = Math.max(0, -watts[i]);
        }
        return watts;
    }
}
