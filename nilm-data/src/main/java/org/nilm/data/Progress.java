package org.nilm.data;

/** Where long work reports. It may be called from several threads. */
public interface Progress {
    Progress SILENT = new Progress() {
        @Override
        public void update(String work, long done, long total) {}

        @Override
        public void note(String message) {}
    };

    /** Says how far a piece of work has come. It is finished when {@code done} reaches {@code total}. */
    void update(String work, long done, long total);

    /** Tells the user of an assumption or a hazard, in a sentence. */
    void note(String message);
}
