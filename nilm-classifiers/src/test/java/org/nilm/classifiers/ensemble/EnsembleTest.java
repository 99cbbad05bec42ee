package org.nilm.classifiers.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nilm.classifiers.LearningCurve;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.clustering.Hart;
import org.nilm.classifiers.events.EventForest;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.learners.NaiveBayes;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.data.Target;
import org.nilm.data.TrainingSet;
import org.nilm.events.detectors.Threshold;

class EnsembleTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final List<String> BOTH = List.of("heater", "pump");

    /** Reads one of the two loads off the mains without error, and holds the other off. */
    private record Expert(String name, boolean tunable, long fewestSamples) implements Trainer {
        Expert(String name) {
            this(name, false, 0);
        }

        @Override
        public String summary() {
            return name;
        }

        @Override
        public Model train(TrainingSet data, long seed, Progress progress) {
            if (data.samples() < fewestSamples) {
                throw new InputException("Too little data.");
            }
            return new Reading(data.targetNames(), name);
        }

        @Override
        public Model trainFor(TrainingSet data, TrainingSet newHouse, long seed, Progress progress) {
            return new Reading(data.targetNames(), name + " adapted");
        }

        @Override
        public Optional<Model> tune(Model model, TrainingSet data, long seed, Progress progress) {
            List<String> all = Stream.concat(model.targets().stream(), data.targetNames().stream())
                    .distinct()
                    .toList();
            return tunable ? Optional.of(new Reading(all, "pump")) : Optional.empty();
        }

        @Override
        public Model load(State state) {
            return new Reading(state.texts("targets"), state.texts("known").get(0));
        }
    }

    private record Reading(List<String> targets, String known) implements Model {
        @Override
        public Duration reach() {
            return Duration.ZERO;
        }

        @Override
        public float[][] estimate(Mains mains) {
            float[][] watts = new float[targets.size()][mains.size()];
            for (int i = 0; i < mains.size() && targets.contains(known); i++) {
                float heater = mains.power()[i] > 2000 ? 2000 : 0;
                watts[targets.indexOf(known)][i] = known.equals("heater") ? heater : mains.power()[i] - heater - 100;
            }
            return watts;
        }

        @Override
        public void save(State state) {
            state.put("targets", targets);
            state.put("known", List.of(known));
        }

        @Override
        public List<LearningCurve> learningCurves() {
            return List.of(new LearningCurve(known, new double[] {1}, new double[] {2}));
        }
    }

    private final Ensemble experts = new Ensemble().withMembers(List.of(new Expert("heater"), new Expert("pump")));

    @Test
    void eachTargetFollowsTheMemberThatIsRightAboutIt() {
        TrainingSet data = data(8000, BOTH);
        Model model = experts.train(data, 1, Progress.SILENT);
        assertSolves(model, data);
        List<List<Table.Value>> rows = model.describe().get(0).rows();
        assertThat(rows.get(0).subList(0, 2)).extracting(Table.Value::text).containsExactly("heater", "heater");
        // Twenty held-out runs move it from a half towards 1 by 0.5 * 20 / 22 of the way.
        assertThat(rows.get(0).get(2).number()).isCloseTo(0.5 + 0.25 * 20 / 22, within(1e-6));
        // The heater draws 2,000 W for a fifth of the time.
        assertThat(rows.get(1).get(4).number()).isCloseTo(400, within(1.0));
    }

    @Test
    void oneMistakenPowerDoesNotMoveTheBlend() {
        Gate[] members = Stream.of(80f, 2000f, 2100f, 2200f)
                .map(watts -> new Gate(new float[] {1}, new float[] {watts}, 0))
                .toArray(Gate[]::new);
        assertThat(Lineup.equal(4).weights().blend(members, 0, 0, 0).watts()[0]).isCloseTo(2050, within(0.01f));
    }

    @Test
    void longMainsAreEstimatedAsShortOnesAre() {
        assertSolves(experts.train(data(8000, BOTH), 1, Progress.SILENT), data(300_000, BOTH));
    }

    @Test
    void weightsStayEqualWithoutHeldOutRuns() {
        EnsembleModel model = (EnsembleModel) experts.train(data(100, BOTH), 1, Progress.SILENT);
        assertThat(model.blends().get(0).weights().gate()).containsExactly(new double[] {0.5, 0.5}, within(1e-6));
    }

    @Test
    void aMemberThatFailsOnlyItsRehearsalIsKept() {
        Ensemble ensemble = new Ensemble().withMembers(List.of(new Expert("heater", false, 8000), new Expert("pump")));
        EnsembleModel model = (EnsembleModel) ensemble.train(data(8000, BOTH), 1, Progress.SILENT);
        assertThat(model.blends().get(0).weights().gate()).containsExactly(new double[] {0.5, 0.5}, within(1e-6));
        assertThatThrownBy(() -> ensemble.train(data(7000, BOTH), 1, Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessage("Too little data.");
    }

    @Test
    void membersThatFindNoEventAreLeftOut() {
        Threshold deaf = new Threshold().withMinStep(5000).withHold(MINUTE).withLag(MINUTE);
        Trainer events = new EventForest().withDetector(deaf).withClassifier(new NaiveBayes());
        Ensemble ensemble = new Ensemble()
                .withMembers(List.of(events, new Expert("heater"), new Hart().withDetector(deaf), new Expert("pump")));
        TrainingSet data = data(8000, BOTH);
        List<String> notes = new ArrayList<>();
        Model model = ensemble.train(data, 1, new Progress() {
            @Override
            public void update(String work, long done, long total) {}

            @Override
            public void note(String message) {
                notes.add(message);
            }
        });
        assertThat(model.describe().get(0).rows())
                .extracting(row -> row.get(1).text())
                .containsOnly("heater", "pump");
        assertThat(notes).hasSize(2);
        assertThat(notes.get(0)).contains("does without event-forest", "finds no event");
        State state = new State();
        model.save(state);
        assertSolves(ensemble.load(state), data);
        assertSolves(
                ensemble.tune(ensemble.load(state), data, 1, Progress.SILENT).orElseThrow(), data);

        assertThatThrownBy(() -> new Ensemble().withMembers(List.of(events)).train(data, 1, Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("finds no event");
    }

    @Test
    void tuningOnMainsWithoutEventsKeepsTheEventMember() {
        Ensemble ensemble = new Ensemble().withMembers(List.of(new EventForest().withClassifier(new NaiveBayes())));
        EnsembleModel source = (EnsembleModel) ensemble.train(data(800, BOTH), 1, Progress.SILENT);
        EnsembleModel tuned = (EnsembleModel)
                ensemble.tune(source, data(20, BOTH), 1, Progress.SILENT).orElseThrow();
        assertThat(tuned.members().get(0)).isSameAs(source.members().get(0));
    }

    @Test
    void tuningAddsATargetThroughTheMembersThatLearnIt() {
        Ensemble ensemble = new Ensemble().withMembers(List.of(new Expert("heater"), new Expert("nothing", true, 0)));
        Model source = ensemble.train(data(8000, List.of("heater")), 1, Progress.SILENT);
        Model tuned = ensemble.tune(source, data(8000, List.of("pump")), 1, Progress.SILENT)
                .orElseThrow();
        assertThat(tuned.targets()).isEqualTo(BOTH);
        State state = new State();
        tuned.save(state);
        assertSolves(ensemble.load(state), data(2000, BOTH));
    }

    @Test
    void tuningRefusesOtherMembersAndATargetThatNoneLearns() {
        Model source = experts.train(data(800, List.of("heater")), 1, Progress.SILENT);
        TrainingSet pump = data(800, List.of("pump"));
        assertThatThrownBy(() -> experts.tune(source, pump, 1, Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("can learn 'pump'");
        assertThatThrownBy(() ->
                        new Ensemble().withMembers(List.of(new Expert("pump"))).tune(source, pump, 1, Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot change the 'members'");
    }

    @Test
    void tuningRefusesOtherOptionsForAMemberThatItCannotTune() {
        TrainingSet data = data(800, BOTH);
        Model source = new Ensemble().withMembers(List.of(new Hart())).train(data, 1, Progress.SILENT);
        Ensemble changed = new Ensemble().withMembers(List.of(new Hart().withDetector(new Threshold())));
        assertThatThrownBy(() -> changed.tune(source, data, 1, Progress.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot change the options of hart");
    }

    @Test
    void membersAreTrainedForTheNewHouseAndShowTheirCurves() {
        Ensemble twice = new Ensemble().withMembers(List.of(new Expert("pump"), new Expert("pump")));
        assertThat(twice.trainFor(data(800, BOTH), data(800, List.of()), 1, Progress.SILENT)
                        .learningCurves())
                .extracting(LearningCurve::name)
                .containsExactly("pump 1: pump adapted", "pump 2: pump adapted");
    }

    private static void assertSolves(Model model, TrainingSet data) {
        Segment segment = data.segments().get(0);
        float[][] estimates = model.estimate(segment.mains());
        for (int target = 0; target < 2; target++) {
            float worst = 0;
            for (int i = 0; i < segment.size(); i++) {
                worst = Math.max(worst, Math.abs(estimates[target][i] - segment.truth()[target][i]));
            }
            assertThat(worst).isLessThan(1);
        }
    }

    /** On 100 W, a 2,000 W heater in minutes 20 to 39 of each 100, and a 500 W pump in 30 to 59. */
    private static TrainingSet data(int size, List<String> targets) {
        Map<String, float[]> truth = Map.of("heater", new float[size], "pump", new float[size]);
        float[] heater = Objects.requireNonNull(truth.get("heater"));
        float[] pump = Objects.requireNonNull(truth.get("pump"));
        float[] mains = new float[size];
        for (int i = 0; i < size; i++) {
            heater[i] = i % 100 >= 20 && i % 100 < 40 ? 2000 : 0;
            pump[i] = i % 100 >= 30 && i % 100 < 60 ? 500 : 0;
            mains[i] = 100 + heater[i] + pump[i];
        }
        Segment segment = new Segment(
                "home",
                Mains.of(new Grid(Instant.EPOCH, MINUTE, size), mains),
                targets.stream().map(truth::get).toArray(float[][]::new));
        return new TrainingSet(
                MINUTE, targets.stream().map(name -> new Target(name, 50)).toList(), List.of(segment));
    }
}
