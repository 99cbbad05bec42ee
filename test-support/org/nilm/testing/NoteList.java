package org.nilm.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.nilm.data.Progress;

/** Keeps what it is told. */
public final class NoteList implements Progress {
    private final List<String> notes = new CopyOnWriteArrayList<>();

    @Override
    public void update(String work, long done, long total) {}

    @Override
    public void note(String message) {
        notes.add(message);
    }

    public List<String> all() {
        return List.copyOf(notes);
    }
}
