package org.nilm.data.support.reading;

import java.nio.file.Path;
import java.util.List;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;

/**
 * Reads one way of storing meter data, with all reading options at hand. Readers are found by {@link
 * java.util.ServiceLoader}; users add theirs as a {@link org.nilm.data.formats.DataFormat}.
 */
public interface FormatReader {
    /** The value of the {@code format} option that selects it. */
    String name();

    /** Formats are asked in rising order, so that a particular layout is tried before a general one. */
    int order();

    /** Whether the paths look like this format. They are one file, one folder, or the sorted matches of a glob. */
    boolean recognises(List<Path> paths);

    List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress);

    /** A service that gives readers which are known only at run time. */
    interface Source {
        List<FormatReader> readers();
    }
}
