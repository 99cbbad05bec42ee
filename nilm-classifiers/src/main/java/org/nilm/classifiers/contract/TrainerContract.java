package org.nilm.classifiers.contract;

import static org.nilm.classifiers.contract.Check.require;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Channel;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.options.Option;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.series.Chunk;

/** What every {@link Trainer} promises, as checks that any test framework can run. */
public final class TrainerContract {
    /** Starts the names of the checks of accuracy, which a baseline is not meant to pass. */
    public static final String SOLVES = "solves";

    /** Matrix products round differently with the length of their input. */
    private static final double ROUNDING_WATTS = 0.5;

    private static final double MAX_ERROR_SHARE = 0.2;

    private final Trainer trainer;
    private final Segment test = TrivialHouse.test();
    private @Nullable TrainedModel trained;

    private TrainerContract(Trainer trainer) {
        this.trainer = trainer;
    }

    public static List<Check> checks(Trainer trainer) {
        TrainerContract contract = new TrainerContract(trainer);
        return List.of(
                new Check("options survive being written and read", contract::optionsSurvive),
                new Check("the same seed gives the same result, and the data is left as it was", contract::repeats),
                new Check("a saved model predicts identically", contract::survivesSaving),
                new Check(
                        "stretches as short as those between gaps are estimated whole",
                        contract::estimatesShortStretches),
                new Check("chunk size changes nothing", contract::ignoresChunking),
                new Check("copes with negative mains and holes in further channels", contract::copesWithOddMains),
                new Check("trains with gaps and with a target that is never on", contract::trainsOnPoorData),
                new Check(SOLVES + " a trivial signal", () -> contract.solves(contract.test.mains())),
                new Check(
                        SOLVES + " it from total power alone",
                        () -> contract.solves(contract.test.mains().keeping(List.of()))));
    }

    private TrainedModel model() {
        if (trained == null) {
            trained = TrainedModel.train(trainer, TrivialHouse.training(), 1, Progress.SILENT);
        }
        return trained;
    }

    private void optionsSurvive() {
        require(
                Options.bind(Trainer.class, Options.choice(trainer), "pipeline").equals(trainer),
                "the options changed");
        Option.flattened(trainer.getClass())
                .forEach(option -> require(!option.help().isEmpty(), option.key() + " has no @Help"));
    }

    private void repeats() {
        TrainingSet data = TrivialHouse.training();
        TrainedModel again = TrainedModel.train(trainer, data, 1, Progress.SILENT);
        requireClose(model().estimate(test.mains()), again.estimate(test.mains()), 0);
        Segment fresh = TrivialHouse.training().segments().get(0);
        requireClose(fresh.truth(), data.segments().get(0).truth(), 0);
        require(
                Arrays.equals(
                        fresh.mains().power(), data.segments().get(0).mains().power()),
                "training changed the mains");
        require(
                Arrays.equals(TrivialHouse.test().mains().power(), test.mains().power()),
                "estimating changed the mains");
    }

    private void survivesSaving() {
        try {
            Path file = Files.createTempFile("contract", ".nilm");
            try {
                model().save(file);
                TrainedModel loaded = TrainedModel.load(file);
                requireClose(model().estimate(test.mains()), loaded.estimate(test.mains()), 0);
                require(model().describe().equals(loaded.describe()), "the loaded model describes itself differently");
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** It asks the model itself, since the caller that restores gaps would also hide an estimate of the wrong length. */
    private void estimatesShortStretches() {
        Model model = model().model();
        for (int length : new int[] {1, 2, 5, 299}) {
            Mains mains = TrivialHouse.test().mains().slice(301, 301 + length).keeping(model().channels());
            float[][] estimates = model.estimate(mains);
            require(
                    estimates.length == model.targets().size(),
                    "there are " + estimates.length + " estimates for " + model.targets());
            for (float[] estimate : estimates) {
                require(estimate.length == length, length + " samples get " + estimate.length + " estimates");
            }
            requireValuesWhereMainsHaveThem(mains, estimates);
        }
    }

    private void ignoresChunking() {
        Mains mains = test.mains();
        float[][] whole = model().estimate(mains);
        for (Chunk piece : Chunk.cover(mains.grid(), model().model().reach(), 1201)) {
            int from = (int) mains.grid().indexOf(piece.wide().start());
            float[][] part =
                    model().estimate(mains.slice(from, from + piece.wide().size()));
            requireClose(new Chunk(piece.core(), mains.grid()).trim(whole), piece.trim(part), ROUNDING_WATTS);
        }
    }

    private void copesWithOddMains() {
        Mains gross = TrivialHouse.test().mains().slice(0, 1000);
        for (int i = 0; i < gross.size(); i++) {
            gross.power()[i] -= (float) (1500 * Math.sin(Math.PI * i / gross.size()));
        }
        Arrays.fill(gross.channel(Channel.REACTIVE).orElseThrow(), 200, 500, Float.NaN);
        Mains net = new Mains(gross.grid(), gross.channels(), true);
        requireValuesWhereMainsHaveThem(net, model().estimate(net));
    }

    private void trainsOnPoorData() {
        Segment day = TrivialHouse.test().slice(0, 1500);
        Arrays.fill(day.mains().power(), 400, 420, Float.NaN);
        day.mains().power()[422] = Float.NaN;
        Arrays.fill(day.truth()[0], 600, 800, Float.NaN);
        Arrays.fill(day.truth()[1], 0);
        Mains power = day.mains().keeping(List.of());
        TrainingSet data = new TrainingSet(
                TrivialHouse.PERIOD, TrivialHouse.TARGETS, Segment.cut(day.house(), power, day.truth()));
        requireValuesWhereMainsHaveThem(
                power, TrainedModel.train(trainer, data, 1, Progress.SILENT).estimate(power));
    }

    private void solves(Mains mains) {
        float[][] estimates = model().estimate(mains);
        for (int target = 0; target < TrivialHouse.TARGETS.size(); target++) {
            String name = TrivialHouse.TARGETS.get(target).name();
            int output = model().model().targets().indexOf(name);
            require(output >= 0, "there is no estimate for " + name);
            double error = 0;
            double energy = 0;
            for (int i = 0; i < mains.size(); i++) {
                error += Math.abs(estimates[output][i] - test.truth()[target][i]);
                energy += test.truth()[target][i];
            }
            require(
                    error <= MAX_ERROR_SHARE * energy,
                    "the error on " + name + " is " + error / energy + " of its energy");
        }
    }

    private static void requireValuesWhereMainsHaveThem(Mains mains, float[][] estimates) {
        float[] power = mains.power();
        for (float[] estimate : estimates) {
            for (int i = 0; i < power.length; i++) {
                if (Float.isFinite(estimate[i]) == Float.isNaN(power[i])) {
                    throw new AssertionError("sample " + i + " is " + estimate[i] + " where the mains are " + power[i]);
                }
            }
        }
    }

    private static void requireClose(float[][] expected, float[][] actual, double watts) {
        require(expected.length == actual.length, "the number of targets differs");
        for (int target = 0; target < expected.length; target++) {
            for (int i = 0; i < expected[target].length; i++) {
                boolean close = Math.abs(expected[target][i] - actual[target][i]) <= watts;
                if (!close) {
                    throw new AssertionError("sample " + i + " of target " + target + " is " + actual[target][i]
                            + ", not " + expected[target][i]);
                }
            }
        }
    }
}
