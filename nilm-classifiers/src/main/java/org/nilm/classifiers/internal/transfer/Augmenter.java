package org.nilm.classifiers.internal.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.nilm.data.Channel;
import org.nilm.data.Segment;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Run;

/**
 * Makes new training data from old, so that a model learns appliances rather than one house's wattages and habits.
 * Whatever changes in a target changes in every mains channel too. It is thread-safe, and never alters its input.
 *
 * <p>Each training window of {@code tcn} and {@code lstm} is remixed, and the mains are changed to match.
 *
 * <ul>
 *   <li>A target's power is rescaled. Chance: always. {@code same-house}: by up to 3 %; motors and other low powers by
 *       up to 8 %. {@code other-house}: by up to 25 %; low powers by a factor of up to 1.75.
 *   <li>Its trace gives way to that around another of its activations, stretched in time. Chance: 0.3. {@code
 *       same-house}: by up to 6 %. {@code other-house}: by a factor of up to 1.56.
 *   <li>One more activation is inserted where it is idle. Chance: 0.15. {@code same-house}: as above. {@code
 *       other-house}: as above.
 *   <li>The unmetered load of another time is added, rescaled. Chance: 0.3. {@code same-house}: by up to 6 %. {@code
 *       other-house}: by a factor of up to 1.56.
 * </ul>
 */
public final class Augmenter {
    /**
     * How much is changed. The chances hold for each window, and the first two for each target in it.
     *
     * @param rescale the largest relative change of a high power; low powers and durations change by about twice that
     * @param swap the chance that a target's trace gives way to the trace around another of its activations
     * @param insert the chance that one more activation is put where the target is idle
     * @param clutter the chance that the unmetered load of another time is added
     */
    public record Strength(double rescale, double swap, double insert, double clutter) {
        /** For a model that stays in the house it was trained in. */
        public static final Strength SAME_HOUSE = new Strength(0.03, 0.3, 0.15, 0.3);

        /** For a model that will meet other makes of its appliances, and other loads: it also gets {@link LookAlikes}. */
        public static final Strength OTHER_HOUSE = new Strength(0.25, 0.3, 0.15, 0.3);
    }

    /** Makes differ more in their motors and programmes than in their heaters, so these vary by powers of the rescaling. */
    private static final double MOTOR_SPREAD = 2.5;

    private static final double DURATION_SPREAD = 2;
    private static final double CLUTTER_SPREAD = 2;

    /** A motor's factor gives way to a heater's as the power rises to this. */
    private static final float HEATER_WATTS = 800;

    /** In a draw, all of a target's exemplars together count as much as this many activations of the library. */
    private static final int EXEMPLAR_WEIGHT = 3;

    /** An activation within a longer trace, and what a watt of it adds to each extra channel. */
    private record Donor(float[] trace, Run run, float[] footprint) {}

    private final ActivationLibrary library;
    private final Exemplars exemplars;
    private final Strength strength;
    private final List<Channel> extraChannels;
    private final int generation;
    private final SamplePositions places;
    private final Optional<LookAlikes> lookAlikes;

    public Augmenter(ActivationLibrary library, Strength strength) {
        this(library, Exemplars.NONE, strength);
    }

    /** An augmenter that also transplants exemplars, the more often the fewer activations the library has. */
    public Augmenter(ActivationLibrary library, Exemplars exemplars, Strength strength) {
        this.exemplars = exemplars;
        this.library = library;
        this.strength = strength;
        this.extraChannels = library.data().extraChannels();
        this.generation = library.data().targetNames().indexOf(ApplianceTypes.PV);
        this.places = new SamplePositions(library.data());
        // Every training gets the same generated houses; which of them a window gets follows the training's seed.
        this.lookAlikes = strength.equals(Strength.OTHER_HOUSE)
                ? Optional.of(new LookAlikes(library, new SplittableRandom(0)))
                : Optional.empty();
    }

    /** A changed copy of a window of some hours, which may come from a house that is not in the library. */
    public Segment apply(Segment window, SplittableRandom random) {
        Remix remix = new Remix(window, extraChannels, generation);
        for (int target = 0; target < window.truth().length; target++) {
            float[] footprint = library.footprint(window.house(), target);
            Optional<Donor> other = random.nextDouble() < strength.swap() ? donor(target, random) : Optional.empty();
            float[] present = remix.truth(target);
            float[] change = aboveStandby(target, present, 0, 1, present.length);
            float[] kept = other.isPresent() ? new float[change.length] : rescale(change.clone(), random);
            for (int i = 0; i < change.length; i++) {
                change[i] = kept[i] - change[i];
            }
            remix.add(target, 0, change, footprint);
            if (other.isPresent()) {
                transplantTrace(remix, target, other.get(), random);
            }
            if (random.nextDouble() < strength.insert()) {
                int inserted = target;
                donor(target, random).ifPresent(activation -> insert(remix, inserted, activation, random));
            }
        }
        // The rest of another time would bring its sun along.
        if (random.nextDouble() < strength.clutter() && generation < 0) {
            addClutter(remix, window.size(), random);
        }
        if (lookAlikes.isPresent() && random.nextDouble() < LookAlikes.SHARE) {
            lookAlikes.get().addTo(remix, window.house(), new Run(0, window.size()), random);
        }
        return remix.finish();
    }

    private Optional<Donor> donor(int target, SplittableRandom random) {
        List<float[]> kept = exemplars.of(target);
        if (!kept.isEmpty()
                && random.nextInt(EXEMPLAR_WEIGHT + library.activations(target).size()) < EXEMPLAR_WEIGHT) {
            float[] trace = kept.get(random.nextInt(kept.size()));
            return Optional.of(new Donor(trace, new Run(0, trace.length), new float[extraChannels.size()]));
        }
        return library.draw(target, random)
                .map(found -> new Donor(
                        found.segment().truth()[target],
                        found.run(),
                        library.footprint(found.segment().house(), target)));
    }

    private void transplantTrace(Remix remix, int target, Donor source, SplittableRandom random) {
        int size = remix.truth(target).length;
        double speed = factor(DURATION_SPREAD, random);
        double start = random.nextInt(source.run().from(), source.run().to()) - speed * random.nextInt(size);
        float[] watts = rescale(aboveStandby(target, source.trace(), start, speed, size), random);
        remix.add(target, 0, watts, source.footprint());
    }

    private void insert(Remix remix, int target, Donor source, SplittableRandom random) {
        float[] present = remix.truth(target);
        double speed = factor(DURATION_SPREAD, random);
        int length = (int) Math.ceil(source.run().length() / speed);
        if (length > present.length) {
            return;
        }
        int from = random.nextInt(present.length - length + 1);
        float running = library.levels(target).runningWatts();
        for (int i = from; i < from + length; i++) {
            if (present[i] >= running) {
                return;
            }
        }
        float[] trace = source.trace();
        float[] watts = rescale(aboveStandby(target, trace, source.run().from(), speed, length), random);
        remix.add(target, from, watts, source.footprint());
    }

    private void addClutter(Remix remix, int size, SplittableRandom random) {
        Segment source = places.draw(random).around(size, random);
        float[] watts = source.mains().power().clone();
        float[][] extras = new float[extraChannels.size()][];
        Arrays.setAll(
                extras,
                channel -> source.mains()
                        .channel(extraChannels.get(channel))
                        .map(float[]::clone)
                        .orElseGet(() -> new float[watts.length]));
        for (int target = 0; target < source.truth().length; target++) {
            float[] metered = source.truth()[target];
            float[] footprint = library.footprint(source.house(), target);
            for (int i = 0; i < watts.length; i++) {
                if (Float.isNaN(metered[i])) {
                    // The target may be running unseen, and would be taught as clutter.
                    return;
                }
                watts[i] = Math.max(source.mains().net() ? -Float.MAX_VALUE : 0, watts[i] - metered[i]);
                for (int channel = 0; channel < extras.length; channel++) {
                    extras[channel][i] -= footprint[channel] * metered[i];
                }
            }
        }
        if (watts.length == size) {
            remix.addUnmetered(watts, extras, factor(CLUTTER_SPREAD, random));
        }
    }

    /**
     * Reads a trace from a fractional position at another speed, and keeps what exceeds standby. The result is 0
     * outside the trace and in its gaps.
     */
    private float[] aboveStandby(int target, float[] trace, double start, double speed, int size) {
        float standby = library.levels(target).standbyWatts();
        float[] watts = new float[size];
        for (int i = 0; i < size; i++) {
            // The nearest sample, since interpolation would soften the edges by which appliances are told apart.
            double position = start + speed * i + 0.5;
            if (position >= 0 && position < trace.length && trace[(int) position] > standby) {
                watts[i] = trace[(int) position] - standby;
            }
        }
        return watts;
    }

    private float[] rescale(float[] watts, SplittableRandom random) {
        float heater = factor(1, random);
        float motor = factor(MOTOR_SPREAD, random);
        for (int i = 0; i < watts.length; i++) {
            watts[i] *= watts[i] < HEATER_WATTS ? motor + (heater - motor) * watts[i] / HEATER_WATTS : heater;
        }
        return watts;
    }

    private float factor(double spread, SplittableRandom random) {
        return (float) Math.pow(1 + strength.rescale(), spread * (2 * random.nextDouble() - 1));
    }
}
