package org.nilm.classifiers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A pipeline that comes trained. It needs no training data, but knows only some appliance types and periods. */
public interface Pretrained extends Trainer {
    /** The appliance types that it estimates. */
    List<String> types();

    /** Those of some targets that it estimates, in their order. */
    List<String> known(List<String> targets);

    /** Why it cannot read data of a period, and what to do instead; nothing if it can. */
    Optional<String> objection(Duration period);

    /** Its model with all its types, at its own period. */
    TrainedModel model();

    /** Its model for the targets that it knows, under their names, for mains of a period. */
    TrainedModel model(List<String> targets, Duration period);

    /** The pipeline that tunes its models, and that they then belong to. */
    default Trainer tuner() {
        return this;
    }

    /** Names the targets that it lacks, in a sentence; nothing if it lacks none. */
    default Optional<String> lacking(List<String> targets) {
        List<String> lacked = new ArrayList<>(targets);
        lacked.removeAll(known(targets));
        return lacked.isEmpty()
                ? Optional.empty()
                : Optional.of(name() + " does not estimate " + String.join(", ", lacked) + "; it knows one each of "
                        + String.join(", ", types()) + ".");
    }
}
