package org.nilm.classifiers.general;

import java.nio.file.Path;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.Progress;
import org.nilm.data.State;
import org.nilm.data.support.storage.ArrayArchive;

/** Stops a pretraining once it has written its first checkpoint. */
final class KilledAfterOneRound implements Progress {
    @Override
    public void update(String work, long done, long total) {
        if (done == 1) {
            throw new IllegalStateException("killed");
        }
    }

    @Override
    public void note(String message) {}

    /** By which a resumed pretraining is compared with a whole one. */
    static String checksum(Path model) {
        State state = new State();
        TrainedModel.load(model).model().save(state);
        return ArrayArchive.checksum(state);
    }
}
