package org.nilm.eval.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.nilm.eval.internal.report.Report;
import org.nilm.eval.internal.report.Section;

/**
 * A kind of benchmark, chosen by the {@code study} key of a config and found by {@link java.util.ServiceLoader}. It
 * splits a config into cells, and turns finished cells into a report; the runner does the rest.
 */
public interface Study {
    String name();

    /** The options record that the config's keys, other than {@code name}, {@code study} and {@code data}, fill. */
    Class<? extends Record> configType();

    /** Refuses whatever cannot work, and lists the cells. It trains nothing. */
    Plan plan(Workspace workspace);

    /** Reports from the run's folder alone. Cells that failed are absent; the caller says so, and adds provenance. */
    Report report(StoredRun run);

    /** Sets several runs of this study side by side. */
    default Report compare(List<StoredRun> runs) {
        List<String> findings = new ArrayList<>();
        List<Section> sections = new ArrayList<>();
        for (StoredRun run : runs) {
            Report report = report(run);
            report.findings().forEach(finding -> findings.add(run.name() + ": " + finding));
            report.sections()
                    .forEach(section ->
                            sections.add(new Section(run.name() + ": " + section.title(), section.blocks())));
        }
        return new Report(findings, List.of(), sections, Map.of());
    }

    /** The cells of a run, and its config as a record of {@link #configType} with nothing left implicit. */
    record Plan(Record config, List<Cell> cells) {}
}
