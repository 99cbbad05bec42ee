package org.nilm.cli.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Training;
import org.nilm.data.DataSet;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Durations;
import org.nilm.data.support.inspection.Warnings;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that {@code train} and {@code tune} share, and the training data that they select. */
final class TrainingFlags {
    @Option(names = "--out", required = true, paramLabel = "MODEL", description = "The model file to write")
    String out;

    @Option(
            names = "--targets",
            split = ",",
            paramLabel = "A,B",
            description = "Circuits, appliance types or sums such as cooking=oven+hob")
    List<String> targets = new ArrayList<>();

    @Option(
            names = "--house",
            split = ",",
            paramLabel = "NAME",
            description = "The houses to use, of an input that holds several")
    List<String> houses = new ArrayList<>();

    @Mixin
    RangeFlags range;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all randomness (default: 1)")
    long seed = 1;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change an option of the pipeline; see nilm list")
    List<String> overrides = new ArrayList<>();

    @Mixin
    ReadFlags reading;

    /** Whether measured solar power counts as a label without --targets, as it does for a model that has that target. */
    boolean takesPvUnnamed;

    /** The houses of the inputs. Of an input with several, those with circuit meters are taken if labels are needed; {@code mend} says what to do without any. */
    Training open(List<String> inputs, boolean needsLabels, String mend, Progress progress) {
        Flags.checkModelOutput(out);
        List<HouseSpan> spans = new ArrayList<>();
        for (String input : inputs) {
            DataSet data = reading.open(input, progress);
            List<HouseSource> chosen = houses.isEmpty()
                    ? data.houses()
                    : houses.stream().map(data::house).toList();
            List<HouseSource> usable = chosen.stream()
                    .filter(house -> !needsLabels || !house.info().circuits().isEmpty() || hasPvToLearn(house))
                    .toList();
            if (usable.isEmpty()) {
                throw new InputException(input + " has mains but no circuits to learn from. " + mend);
            }
            for (HouseSource house : usable) {

                String name = house.info().name();
                Warnings.of(house).forEach(note -> progress.note(name + ": " + note));
                spans.add(new HouseSpan(name, house, range.of(house.info())));
            }
        }
        Training training = Training.on(spans).withSeed(seed).withProgress(progress);
        return targets.isEmpty()
                ? training
                : training.withTargets(targets.stream().map(String::strip).toArray(String[]::new));
    }

    private boolean hasPvToLearn(HouseSource house) {
        return targets.contains(ApplianceTypes.PV)
                ? house.info().context().contains(ApplianceTypes.PV)
                : takesPvUnnamed && HouseSpan.whole(house).hasMeasuredNetGeneration();
    }

    /** Loads the targets that have data, and says what that comes to. */
    TrainingSet load(Training training, Progress progress) {
        List<HouseSpan> spans = training.houses();
        List<TargetSpec> specs = training.targets();
        Duration period = training.period();
        for (TargetSpec spec : specs) {
            spans.stream()
                    .filter(span -> spec.circuitsIn(span.info()).isEmpty())
                    .forEach(span -> progress.note(
                            span.name() + " lacks " + spec.name() + ", which is learnt from the other houses."));
        }
        List<TargetSpec> measured = TargetChecks.measured(specs, !targets.isEmpty(), spans, progress);
        TrainingSet data = training.withTargets(measured).load();
        long offered =
                spans.stream().mapToLong(span -> span.grid(period).size()).sum();
        progress.note("Using " + data.samples() + " of " + offered + " samples at " + Durations.format(period)
                + " from " + String.join(", ", data.houses())
                + (specs.isEmpty() ? "." : "; targets: " + String.join(", ", data.targetNames()) + "."));
        TargetChecks.noteThinData(data, progress);
        return data;
    }

    void save(TrainedModel model, Progress progress) {
        model.save(Path.of(out));
        progress.note("Wrote " + out + ".");
    }
}
