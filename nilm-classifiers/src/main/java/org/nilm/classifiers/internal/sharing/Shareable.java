package org.nilm.classifiers.internal.sharing;

import org.nilm.classifiers.Model;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.data.State;

/** A pipeline whose early stages give the same results in pipelines that differ only in later ones. */
public interface Shareable {
    /** This pipeline with those results kept in a memo. Its models store and estimate exactly what this one's do. */
    Trainer sharing(Memo.Client memo);

    /** A stored model, estimating through a memo if its pipeline has anything to share. */
    static Model model(TrainedModel trained, Memo.Client memo) {
        if (!(trained.trainer() instanceof Shareable shareable)) {
            return trained.model();
        }
        State state = new State();
        trained.model().save(state);
        return shareable.sharing(memo).load(state);
    }
}
