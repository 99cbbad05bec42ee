package org.nilm.data.internal;

import java.nio.file.Path;
import java.util.List;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;

/** A way that meter data is stored. Formats are found by {@link java.util.ServiceLoader}. */
public interface DataFormat {
    /** The value of the {@code format} option that selects it. */
    String name();

    /** Formats are asked in rising order, so that a particular layout is tried before a general one. */
    int order();

    /** Whether the paths look like this format. They are one file, one folder, or the sorted matches of a glob. */
    boolean recognises(List<Path> paths);

    List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress);
}
