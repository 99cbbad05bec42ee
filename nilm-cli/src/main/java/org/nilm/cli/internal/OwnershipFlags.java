package org.nilm.cli.internal;

import java.util.ArrayList;
import java.util.List;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.general.General;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.options.OptionException;
import org.nilm.data.support.Durations;
import picocli.CommandLine.Option;

/** What the user tells the built-in model of a house. */
final class OwnershipFlags {
    @Option(
            names = "--has",
            split = ",",
            paramLabel = "TYPES",
            description = "For general: types that the house has, such as heat_pump,water_heater")
    List<String> has = new ArrayList<>();

    @Option(
            names = "--lacks",
            split = ",",
            paramLabel = "TYPES",
            description = "For general: types that the house does not have, such as electric_vehicle,pv")
    List<String> lacks = new ArrayList<>();

    General general() {
        try {
            return new General().withHas(has).withLacks(lacks);
        } catch (OptionException e) {
            throw new InputException(String.valueOf(e.getMessage()).replaceAll("'(has|lacks)'", "--$1"), e);
        }
    }

    /** Says what the built-in model does not do at the period of this one. */
    void note(TrainedModel model, Progress progress) {
        if (!(model.trainer() instanceof General general)) {
            return;
        }
        List<String> leftOut = new ArrayList<>(general.types());
        leftOut.removeAll(general.types(model.period()));
        if (!leftOut.isEmpty()) {
            progress.note("Left out, as it cannot tell them from other loads with a reading every "
                    + Durations.format(model.period()) + ": " + String.join(", ", leftOut) + ".");
        }
        if (!has.isEmpty() && General.readsAsMinutes(model.period())) {
            progress.note("--has changes nothing in data of 2min or finer, where every type is looked for.");
        }
    }
}
