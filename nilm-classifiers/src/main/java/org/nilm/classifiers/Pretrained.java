package org.nilm.classifiers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nilm.data.support.Durations;

/** A pipeline that comes trained. It needs no training data, but knows only some appliance types and periods. */
public interface Pretrained extends Trainer {
    /** The appliance types that it estimates at its own period. */
    List<String> types();

    /** Those that it can tell in data of a period. */
    default List<String> types(Duration period) {
        return types();
    }

    /** Those of some targets that it estimates, in their order. */
    List<String> known(List<String> targets);

    /** The same in data of a period. */
    default List<String> known(List<String> targets, Duration period) {
        return known(targets);
    }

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
        return lacking(targets, known(targets), types(), "");
    }

    /** The same in data of a period. */
    default Optional<String> lacking(List<String> targets, Duration period) {
        return types(period).equals(types())
                ? lacking(targets)
                : lacking(targets, known(targets, period), types(period), " at " + Durations.format(period));
    }

    private Optional<String> lacking(List<String> targets, List<String> known, List<String> types, String when) {
        List<String> lacked = new ArrayList<>(targets);
        lacked.removeAll(known);
        return lacked.isEmpty()
                ? Optional.empty()
                : Optional.of(name() + " does not estimate " + String.join(", ", lacked) + when
                        + "; it knows one each of " + String.join(", ", types) + ".");
    }
}
