package org.nilm.data.support.options;

import java.nio.file.Path;
import org.nilm.data.InputException;

/**
 * Where a setting was written.
 *
 * @param place for messages: a file and line, or a flag
 * @param folder what a relative path there is relative to
 */
public record Origin(String place, Path folder) {
    /** A place outside any file, where paths are relative to the working directory. */
    public static Origin of(String place) {
        return new Origin(place, Path.of(""));
    }

    public InputException error(String problem) {
        return new InputException(place + ": " + problem);
    }
}
