package org.nilm.energy.internal.study;

import org.nilm.data.Progress;
import org.nilm.eval.internal.run.Workspace;

/** Progress whose notes are repeated in the report, as what a reader assumed should be. */
public record Notes(Workspace workspace) implements Progress {
    @Override
    public void update(String work, long done, long total) {
        workspace.progress().update(work, done, total);
    }

    @Override
    public void note(String message) {
        workspace.note(message);
    }
}
