package org.nilm.data.support.mat;

import java.nio.ByteOrder;
import java.nio.file.Path;
import org.nilm.data.InputException;

/** Where a top-level element's data lies in its file, after its tag. */
record Element(Path file, ByteOrder order, long offset, long length, boolean compressed) {
    /** No deflate stream unpacks to more than this many times its size. */
    private static final int DEFLATE_RATIO = 1032;

    long mostUnpackedBytes() {
        return compressed ? length * DEFLATE_RATIO : length;
    }

    InputException damaged(String problem) {
        return damaged(file, "the element at byte " + (offset - 8) + " " + problem);
    }

    static InputException damaged(Path file, String problem) {
        return new InputException(file + " is damaged: " + problem + ". Download or save the file again.");
    }
}
