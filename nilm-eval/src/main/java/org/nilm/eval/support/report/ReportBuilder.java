package org.nilm.eval.support.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nilm.data.Table;

/** The findings, summary tables and exports of a report, which its sections add as they are written. */
public final class ReportBuilder {
    private final List<String> findings = new ArrayList<>();
    private final List<Table> summary = new ArrayList<>();
    private final Map<String, Table> exports = new LinkedHashMap<>();

    public void finding(String sentence) {
        findings.add(sentence);
    }

    /** Shows a table in the terminal too. */
    public void summary(Table table) {
        summary.add(table);
    }

    public void export(String name, Table table) {
        exports.put(name, table);
    }

    public Report report(List<Section> sections) {
        return new Report(findings, summary, sections, exports);
    }
}
