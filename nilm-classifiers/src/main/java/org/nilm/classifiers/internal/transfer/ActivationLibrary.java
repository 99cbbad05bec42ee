package org.nilm.classifiers.internal.transfer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.nilm.data.Channel;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Run;
import org.nilm.data.support.RunJoiner;

/** Every run of every target in a training set. It points into the set's arrays, and copies none. */
public final class ActivationLibrary {
    /** A dishwasher or washer rests this long within one programme. */
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);

    /** One use of a target, with a sample on either side for its edges. */
    public record Activation(Segment segment, Run run) {}

    private final TrainingSet data;
    private final List<Levels> levels = new ArrayList<>();
    private final List<List<Activation>> activations = new ArrayList<>();
    private final Map<String, float[][]> footprints = new HashMap<>();

    public ActivationLibrary(TrainingSet data) {
        this.data = data;
        int pause = (int) (LONGEST_PAUSE.toMillis() / data.period().toMillis());
        for (int target = 0; target < data.targets().size(); target++) {
            levels.add(Levels.of(data, target));
            List<Activation> found = new ArrayList<>();
            for (Segment segment : data.segments()) {
                for (Run run : runs(segment.truth()[target], levels.get(target).runningWatts(), pause)) {
                    found.add(new Activation(segment, run));
                }
            }
            activations.add(List.copyOf(found));
        }
        data.segments().stream()
                .collect(Collectors.groupingBy(Segment::house))
                .forEach((house, segments) -> footprints.put(house, footprintsIn(segments)));
    }

    public TrainingSet data() {
        return data;
    }

    public Levels levels(int target) {
        return levels.get(target);
    }

    public List<Activation> activations(int target) {
        return activations.get(target);
    }

    /** Any activation of a target with equal chance, or nothing if it never ran. */
    public Optional<Activation> draw(int target, SplittableRandom random) {
        List<Activation> all = activations.get(target);
        return all.isEmpty() ? Optional.empty() : Optional.of(all.get(random.nextInt(all.size())));
    }

    /** The change in each of the set's extra channels for a watt of a target; zeros for a house outside the set. */
    float[] footprint(String house, int target) {
        float[][] own = footprints.get(house);
        return own == null ? new float[data.extraChannels().size()] : own[target];
    }

    private float[][] footprintsIn(List<Segment> house) {
        List<Channel> channels = data.extraChannels();
        float[][] perWatt = new float[data.targets().size()][channels.size()];
        for (int target = 0; target < perWatt.length; target++) {
            for (int channel = 0; channel < channels.size(); channel++) {
                perWatt[target][channel] = ChannelEffects.perWatt(house, target, channels.get(channel));
            }
        }
        return perWatt;
    }

    private static List<Run> runs(float[] watts, float running, int pause) {
        return RunJoiner.runs(watts, running, pause, 1).stream()
                .map(run -> new Run(Math.max(0, run.from() - 1), Math.min(watts.length, run.to() + 1)))
                .toList();
    }
}
