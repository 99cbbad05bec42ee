package org.nilm.eval.support.config;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.support.options.Inline;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Shorthand;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.simulator.Simulation;

/** Where a config's data is, and how to read it. */
public record DataConfig(
        @Shorthand @Help("A file, a folder or a glob") @Nullable
        Path path,

        @Help("The simulator's options, used if no path is given") @Nullable
        Simulation simulate,

        @Help("Publications of the data, for the report, beside those that its format implies")
        List<String> cite,

        @Inline ReadOptions reading,
        Origin origin) {}
