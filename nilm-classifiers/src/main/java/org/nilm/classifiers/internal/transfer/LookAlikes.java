package org.nilm.classifiers.internal.transfer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Run;
import org.nilm.simulator.support.generator.GeneratedHouse;
import org.nilm.simulator.support.generator.LoadType;

/**
 * The loads of generated houses that are none of a training set's targets. A few real houses hold few of the ovens,
 * showers and heaters that a new house has, so a model that never met them takes them for its dishwasher.
 */
public final class LookAlikes {
    private static final int HOUSES = 96;
    private static final Duration DAY = Duration.ofDays(1);

    /** At fine periods fewer houses are drawn, so that all of them together stay within this. */
    private static final int MOST_SAMPLES = 1 << 21;

    private static final int MOST_DAY_SAMPLES = 1 << 17;

    /** The share of the time that gets them. The rest keeps the real houses' own calm. */
    static final double SHARE = 0.2;

    private final ActivationLibrary library;
    private final List<float[]> days;

    LookAlikes(ActivationLibrary library, SplittableRandom random) {
        this.library = library;
        TrainingSet data = library.data();
        Set<LoadType> targets = data.targetNames().stream()
                .flatMap(name -> LoadType.of(name).stream())
                .collect(Collectors.toSet());
        int samples = Math.min(MOST_DAY_SAMPLES, Durations.samples(DAY, data.period()));
        days = random.longs(Math.min(HOUSES, MOST_SAMPLES / samples))
                .mapToObj(seed -> GeneratedHouse.loadsOtherThan(targets, seed, data.period(), samples))
                .toList();
    }

    /** A copy of a training set with look-alikes on some of its days, for a family that reads its data only once. */
    public static TrainingSet mixedInto(TrainingSet data, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        LookAlikes loads = new LookAlikes(new ActivationLibrary(data), random);
        int day = loads.days.get(0).length;
        List<Segment> mixed = new ArrayList<>();
        for (Segment segment : data.segments()) {
            Remix remix =
                    new Remix(segment, data.extraChannels(), data.targetNames().indexOf(ApplianceTypes.PV));
            for (int from = 0; from < segment.size(); from += day) {
                if (random.nextDouble() < SHARE) {
                    loads.addTo(remix, segment.house(), new Run(from, Math.min(segment.size(), from + day)), random);
                }
            }
            mixed.add(remix.finish());
        }
        return data.with(mixed);
    }

    void addTo(Remix remix, String house, Run samples, SplittableRandom random) {
        float[] day = days.get(random.nextInt(days.size()));
        int start = random.nextInt(day.length);
        float[] watts = new float[samples.length()];
        float least = Float.MAX_VALUE;
        for (int i = 0; i < watts.length; i++) {
            watts[i] = day[(start + i) % day.length];
            least = Math.min(least, watts[i]);
        }
        for (int i = 0; i < watts.length; i++) {
            watts[i] -= least;
        }
        List<String> targets = library.data().targetNames();
        // It shows in the other channels as one of the targets would, so that they alone do not give it away.
        remix.addToMains(samples.from(), watts, library.footprint(house, random.nextInt(targets.size())));
        for (int target = 0; target < targets.size(); target++) {
            // The generator cannot leave out a load whose type it does not tell apart, such as a toaster.
            if (LoadType.of(targets.get(target)).isEmpty()) {
                Arrays.fill(remix.truth(target), samples.from(), samples.to(), Float.NaN);
            }
        }
    }
}
