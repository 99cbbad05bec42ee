package org.nilm.eval.internal.disaggregation;

import org.nilm.eval.internal.run.Workspace;

final class ImportedPredictions {
    private ImportedPredictions() {}

    @SuppressWarnings("DoNotCallSuggester")
    static Estimator open(Entrant.Imported entrant, Trial trial, Workspace workspace) {
        throw entrant.source().origin().error("predictions cannot be imported yet.");
    }
}
