package org.nilm.eval.support.run;

import org.nilm.data.Progress;

/** Progress whose notes are repeated in the report, as what a reader assumed should be. */
public record NotedProgress(Workspace workspace) implements Progress {
    @Override
    public void update(String work, long done, long total) {
        workspace.progress().update(work, done, total);
    }

    @Override
    public void note(String message) {
        workspace.note(message);
    }
}
