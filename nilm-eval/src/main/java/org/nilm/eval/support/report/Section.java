package org.nilm.eval.support.report;

import java.util.List;

/** A titled part of a report. One without blocks is left out. */
public record Section(String title, List<Block> blocks) {}
