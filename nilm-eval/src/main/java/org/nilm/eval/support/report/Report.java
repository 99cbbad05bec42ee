package org.nilm.eval.support.report;

import java.util.List;
import java.util.Map;
import org.nilm.data.Table;

/**
 * What a study has to say. It is written as HTML, Markdown, LaTeX, CSV and SVG; all its text is plain text.
 *
 * @param findings a few plain sentences that open the report
 * @param summary the tables that the terminal shows
 * @param exports tidy tables by file name without extension, written as CSV and JSON; {@code results} by custom
 */
public record Report(List<String> findings, List<Table> summary, List<Section> sections, Map<String, Table> exports) {}
