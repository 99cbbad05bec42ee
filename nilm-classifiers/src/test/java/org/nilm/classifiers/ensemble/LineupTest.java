package org.nilm.classifiers.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.targets.Thresholds;

class LineupTest {
    private static TrainingSet data(Duration period, String... targets) {
        return new TrainingSet(
                period, Stream.of(targets).map(new Thresholds()::target).toList(), List.of());
    }

    private static List<String> taking(boolean pretrained, TrainingSet data, Lineup.Purpose purpose) {
        Lineup lineup = Lineup.forTraining(Lineup.DEFAULT_MEMBERS, pretrained, data, purpose);
        return IntStream.range(0, Lineup.DEFAULT_MEMBERS.size())
                .filter(lineup::has)
                .mapToObj(member -> Lineup.DEFAULT_MEMBERS.get(member).name())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "true, 60, kettle, SAME_HOUSE, fine-tuned boosted-trees fhmm event-forest",
        "true, 60, kettle, OTHER_HOUSE, fine-tuned boosted-trees fhmm general",
        "true, 6, kettle, SAME_HOUSE, fine-tuned tcn boosted-trees fhmm event-forest",
        "true, 60, pantry, OTHER_HOUSE, fine-tuned tcn boosted-trees fhmm event-forest",
        "true, 900, kettle, OTHER_HOUSE, fine-tuned tcn boosted-trees fhmm event-forest",
        "true, 900, heat_pump, OTHER_HOUSE, fine-tuned tcn boosted-trees fhmm general",
        "true, 7200, kettle, OTHER_HOUSE, tcn boosted-trees fhmm event-forest",
        "false, 60, kettle, OTHER_HOUSE, tcn boosted-trees fhmm event-forest"
    })
    void onlyTheMembersThatHelpTakePart(
            boolean pretrained, int seconds, String target, Lineup.Purpose purpose, String members) {
        assertThat(taking(pretrained, data(Duration.ofSeconds(seconds), target), purpose))
                .containsExactly(members.split(" ", -1));
    }

    @Test
    void aBlendRetreatsToTheBuiltInModelIfItLosesInOneHouse() {
        // Member 1 mends a doubtful run in the first house, and adds a false one in the second.
        ValidationSamples samples = new ValidationSamples(2, 2, new Levels(50, 1000, 0));
        Function<Float, Gate> gate = probability -> new Gate(new float[] {probability}, new float[] {1000}, 0);
        samples.add("first", new Gate[] {gate.apply(0.5f), gate.apply(0.99f)}, new float[] {1000}, 0);
        MemberWeights even = Lineup.equal(2).weights();
        assertThat(samples.noWorseThan(0, even, 0).gate()[0]).isCloseTo(0.5, within(1e-6));
        samples.add("second", new Gate[] {gate.apply(0.34f), gate.apply(0.8f)}, new float[] {0}, 0);
        assertThat(samples.noWorseThan(0, even, 0).gate()).containsExactly(1, 0);
    }

    @Test
    void housesAreHeldOutWhole() {
        Mains mains = Mains.of(new Grid(Instant.EPOCH, Duration.ofMinutes(1), 10), new float[10]);
        TrainingSet data = data(Duration.ofMinutes(1))
                .with(Stream.of("a", "b", "c")
                        .map(house -> new Segment(house, mains, new float[0][]))
                        .toList());
        assertThat(Rehearsal.byHouse(data))
                .extracting(
                        split -> split.fit().houses() + " " + split.validation().houses())
                .containsExactly("[b] [a, c]", "[a, c] [b]");
    }
}
