package org.nilm.eval.internal.config;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nilm.data.ReadOptions;
import org.nilm.data.internal.options.Origin;
import org.nilm.data.options.Help;
import org.nilm.data.options.Inline;

/** Where a config's data is, and how to read it. */
public record DataConfig(
        @Help("A file, a folder or a glob") @Nullable Path path,
        @Inline ReadOptions reading,
        Origin origin) {}
