package org.nilm.classifiers.hmm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.WholeFiles;
import org.nilm.data.Channel;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.testing.Fixtures;

class RealHousesTest {
    /** Every limit is within a quarter of the published figure. */
    @ParameterizedTest
    @CsvSource({
        "refit-seen, train-refit2, 6.5, 15",
        "uk-unseen, train-refit2 train-refit20, 6.5, 15",
        "redd-seen, train-redd3, 7, 20",
        "redd-circuits, train-redd2, 4.2, 8"
    })
    void errorsStayWithinTheirBounds(String task, String training, double fhmmWatts, double coWatts) {
        TrainingSet train = load(task, training);
        TrainingSet test = load(task, "test-truth");
        assertThat(Errors.mean(new Fhmm().train(train, 1, Progress.SILENT), test))
                .isLessThan(fhmmWatts);
        assertThat(Errors.mean(new Co().train(train, 1, Progress.SILENT), test)).isLessThan(coWatts);
    }

    @Test
    void aLabelledWeekOfTheNewHouseCutsTheError() {
        Fhmm fhmm = new Fhmm();
        Model model = fhmm.train(load("uk-unseen", "train-refit2 train-refit20"), 1, Progress.SILENT);
        Model tuned = fhmm.tune(model, load("uk-unseen", "tune-ukdale2"), 1, Progress.SILENT)
                .orElseThrow();
        TrainingSet test = load("uk-unseen", "test-truth");
        assertThat(Errors.mean(tuned, test)).isLessThan(0.8 * Errors.mean(model, test));
    }

    @Test
    void netMainsUnderMeasuredSolarPowerStillHalveTheErrorOfAlwaysOff() throws IOException {
        double[] day = Files.readAllLines(Fixtures.shared("data/solar/serf_east_1min_ac_power.csv")).stream()
                .skip(1)
                .limit(1440)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(',') + 1)))
                .toArray();
        Model model = new Fhmm().train(load("refit-seen", "train-refit2"), 1, Progress.SILENT);
        double error = Errors.mean(model, load("refit-seen", "test-truth"), mains -> less(mains, day));
        assertThat(error).isLessThan(16.9 / 2);
    }

    private static Mains less(Mains mains, double[] wattsByMinute) {
        float[] net = mains.power().clone();
        for (int i = 0; i < net.length; i++) {
            net[i] -= (float) wattsByMinute[Math.floorMod(mains.grid().millisAt(i) / 60_000, wattsByMinute.length)];
        }
        return new Mains(mains.grid(), Map.of(Channel.ACTIVE, net), true);
    }

    private static TrainingSet load(String task, String files) {
        return WholeFiles.load(Pattern.compile(" ")
                .splitAsStream(files)
                .map(file -> Fixtures.shared("benchmark/" + task + "/" + file + ".csv.gz"))
                .toArray(Path[]::new));
    }
}
