package org.nilm.classifiers.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.clustering.EventClusters;
import org.nilm.classifiers.clustering.Hart;
import org.nilm.classifiers.internal.WholeFiles;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;
import org.nilm.data.options.Components;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.testing.Fixtures;

class EventPipelinesTest {
    private static final Duration PERIOD = Duration.ofSeconds(30);

    /** A heater that is on for 20 samples in every 100, and a lamp that no circuit meters. */
    private static TrainingSet house(float heaterWatts, boolean metered) {
        float[] heater = new float[4000];
        float[] mains = new float[heater.length];
        for (int i = 0; i < mains.length; i++) {
            heater[i] = i % 100 >= 30 && i % 100 < 50 ? heaterWatts : 0;
            mains[i] = 100 + heater[i] + (i % 100 >= 70 && i % 100 < 80 ? 200 : 0);
        }
        Segment segment = new Segment(
                "house",
                Mains.of(new Grid(Instant.EPOCH, PERIOD, mains.length), mains),
                metered ? new float[][] {heater} : new float[0][]);
        return new TrainingSet(PERIOD, metered ? List.of(new Target("heater", 50)) : List.of(), List.of(segment));
    }

    private static Model train(Trainer trainer, TrainingSet data) {
        return trainer.train(data, 1, Progress.SILENT);
    }

    private static Mains mainsOf(TrainingSet data) {
        return data.segments().get(0).mains();
    }

    private static List<String> row(Table table, int index) {
        return table.rows().get(index).stream().map(Table.Value::text).toList();
    }

    @Test
    void recoversFromAnOffEventThatAnotherLoadHides() {
        Model model = train(new EventForest(), house(1000, true));
        Mains mains = mainsOf(house(1000, true));
        // From the moment that the heater goes off, another load as large is on, and then fades too slowly for an
        // event.
        for (int i = 0; i < 50; i++) {
            mains.power()[1050 + i] = 1100 - 20 * i;
        }
        float[] heater = model.estimate(mains)[0];
        assertThat(heater[1035]).isEqualTo(1000);
        assertThat(Arrays.copyOfRange(heater, 1075, 1130)).containsOnly(0);
        assertThat(Arrays.copyOfRange(heater, 1130, 1150)).containsOnly(1000);
    }

    @Test
    void eventsThatNoCircuitExplainsAreUnknown() {
        Table confusion = train(new EventForest(), house(1000, true)).describe().get(0);
        assertThat(confusion.title()).startsWith("Event confusion");
        assertThat(row(confusion, 0)).containsExactly("heater", "20", "0", "1.00");
        assertThat(row(confusion, 1)).containsExactly("unknown", "0", "20", "1.00");
    }

    @Test
    void tuningLearnsTheNewHousesHeater() {
        EventForest trainer = new EventForest();
        TrainingSet other = house(2500, true);
        State state = new State();
        trainer.tune(train(trainer, house(1000, true)), other, 1, Progress.SILENT)
                .orElseThrow()
                .save(state);
        assertThat(trainer.load(state).estimate(mainsOf(other))[0])
                .isEqualTo(other.segments().get(0).truth()[0]);
    }

    @Test
    void hartListsClustersOfMainsAloneAndTakesTheUsersNames() {
        Model model = train(new Hart().withNames(Map.of("cluster_2", "lamp")), house(1000, false));
        assertThat(model.targets()).containsExactly("cluster_1", "lamp");
        assertThat(row(model.describe().get(0), 0))
                .containsExactly("cluster_1", "", "40", "40", "1000", "10.0", "6.67");
        assertThat(model.estimate(mainsOf(house(1000, false)))[1][75]).isEqualTo(200);
        assertThatThrownBy(() -> train(new Hart().withNames(Map.of("cluster_3", "oven")), house(1000, false)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("last cluster of this data is cluster_2");
    }

    @Test
    void everyClusteringMethodNamesTheHeaterFromItsCircuit() {
        TrainingSet data = house(1000, true);
        for (EventClusters.Method method : EventClusters.Method.values()) {
            Model model = train(new EventClusters().withMethod(method), data);
            assertThat(model.estimate(mainsOf(data)))
                    .as(method.name())
                    .isEqualTo(data.segments().get(0).truth());
        }
    }

    /** The limits are a quarter above the published figures. */
    @ParameterizedTest
    @CsvSource({
        "event-forest, redd-seen, redd3, 7.2",
        "event-forest, redd-circuits, redd2, 3.5",
        "hart, redd-seen, redd3, 18.3",
        "hart, redd-circuits, redd2, 12.1",
        "hart, refit-seen, refit2, 11.5",
        "hart, uk-unseen, refit2 refit20, 14"
    })
    void reachesItsGoalOnRealHouses(String pipeline, String task, String houses, double limit) {
        Path folder = Fixtures.shared("benchmark/" + task);
        TrainingSet data = WholeFiles.load(Arrays.stream(houses.split(" ", -1))
                .map(house -> folder.resolve("train-" + house + ".csv.gz"))
                .toArray(Path[]::new));
        TrainedModel model = TrainedModel.train(Components.named(Trainer.class, pipeline), data, 1, Progress.SILENT);
        HouseSpan span = HouseSpan.whole(
                DataSet.open(folder.resolve("test-truth.csv.gz")).house(null));
        HouseSpan.Labelled test = span.read(span.grid(data.period()), List.of(), TargetSpec.of(data.targetNames()));
        float[][] estimates = model.estimate(test.mains());
        double mae = IntStream.range(0, estimates.length)
                .mapToDouble(target -> IntStream.range(0, test.mains().size())
                        .mapToDouble(i -> Math.abs(estimates[target][i] - test.truth()[target][i]))
                        .filter(Double::isFinite)
                        .average()
                        .orElseThrow())
                .average()
                .orElseThrow();
        assertThat(mae).isLessThan(limit);
    }
}
