package org.nilm.classifiers.internal.states;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.TrainingSets;
import org.nilm.data.Progress;
import org.nilm.data.TrainingSet;
import org.nilm.testing.Fixtures;

class RealHousesTest {
    /** The limits for {@code co} are well under NILMTK's 76, 81, 91 and 36 W. */
    @ParameterizedTest
    @CsvSource({
        "refit-seen, train-refit2, 8, 25",
        "uk-unseen, train-refit2 train-refit20, 10, 25",
        "redd-seen, train-redd3, 14, 40",
        "redd-circuits, train-redd2, 9, 20"
    })
    void errorsStayWithinTheirGoals(String task, String training, double fhmmWatts, double coWatts) {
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
    void netMainsStillHalveTheErrorOfAlwaysOff() {
        Model model = new Fhmm().train(load("redd-seen", "train-redd3"), 1, Progress.SILENT);
        assertThat(Errors.mean(model, load("redd-seen", "test-truth"), Errors::withSolar))
                .isLessThan(44.8 / 2);
    }

    private static TrainingSet load(String task, String files) {
        return TrainingSets.load(Pattern.compile(" ")
                .splitAsStream(files)
                .map(file -> Fixtures.shared("benchmark/" + task + "/" + file + ".csv.gz"))
                .toArray(Path[]::new));
    }
}
