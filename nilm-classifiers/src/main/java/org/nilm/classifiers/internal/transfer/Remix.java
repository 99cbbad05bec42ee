package org.nilm.classifiers.internal.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nilm.data.Channel;
import org.nilm.data.Mains;
import org.nilm.data.Segment;

/** A copy of a segment in which loads are changed, and the mains with them. */
final class Remix {
    private final Segment copy;
    private final int generation;
    private final float[] power;
    private final float[][] extras;

    /** @param generation the target that is solar power, or −1 */
    Remix(Segment original, List<Channel> extraChannels, int generation) {
        this.generation = generation;
        Map<Channel, float[]> channels = new TreeMap<>();
        original.mains().channels().forEach((channel, values) -> channels.put(channel, values.clone()));
        float[][] truth = Arrays.stream(original.truth()).map(float[]::clone).toArray(float[][]::new);
        Mains mains =
                new Mains(original.mains().grid(), channels, original.mains().net());
        copy = new Segment(original.house(), mains, truth);
        power = mains.power();
        extras = extraChannels.stream()
                .map(channel -> mains.channel(channel).orElseGet(() -> new float[power.length]))
                .toArray(float[][]::new);
    }

    float[] truth(int target) {
        return copy.truth()[target];
    }

    /** Adds watts to a target from a sample on. Where its truth is unknown, it stays so. */
    void add(int target, int from, float[] watts, float[] footprint) {
        if (target == generation) {
            // It follows the sun, and a meter may hide what is exported, so no other trace of it would be true to the
            // mains.
            return;
        }
        accumulate(truth(target), from, watts, 1);
        addToMains(from, watts, footprint);
    }

    void addToMains(int from, float[] watts, float[] footprint) {
        accumulate(power, from, watts, 1);
        for (int channel = 0; channel < extras.length; channel++) {
            accumulate(extras[channel], from, watts, footprint[channel]);
        }
    }

    /** Adds load that belongs to no target, less its constant part, which the house has already. */
    void addUnmetered(float[] watts, float[][] inExtras, float factor) {
        int quietest = 0;
        for (int i = 0; i < watts.length; i++) {
            if (watts[i] < watts[quietest]) {
                quietest = i;
            }
        }
        addChanges(power, watts, quietest, factor);
        for (int channel = 0; channel < extras.length; channel++) {
            addChanges(extras[channel], inExtras[channel], quietest, factor);
        }
    }

    /** The result. Meters that disagree can leave gross mains below a target, which is mended here. */
    Segment finish() {
        if (!copy.mains().net() && generation < 0) {
            for (float[] watts : copy.truth()) {
                for (int i = 0; i < power.length; i++) {
                    if (watts[i] > power[i]) {
                        power[i] = watts[i];
                    }
                }
            }
        }
        return copy;
    }

    private static void addChanges(float[] sum, float[] values, int reference, float factor) {
        for (int i = 0; i < values.length; i++) {
            sum[i] += factor * (values[i] - values[reference]);
        }
    }

    private static void accumulate(float[] sum, int from, float[] values, float factor) {
        for (int i = 0; i < values.length; i++) {
            sum[from + i] += factor * values[i];
        }
    }
}
