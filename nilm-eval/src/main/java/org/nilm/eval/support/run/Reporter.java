package org.nilm.eval.support.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.report.Section;

/** Turns the finished cells of one {@link Study} into a report. It is found by {@link java.util.ServiceLoader}. */
public interface Reporter {
    /** The name of the study. */
    String study();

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
}
