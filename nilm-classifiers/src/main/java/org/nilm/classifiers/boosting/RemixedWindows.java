package org.nilm.classifiers.boosting;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.nilm.classifiers.internal.transfer.Augmenter;
import org.nilm.classifiers.internal.transfer.ChannelDropout;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Run;

/** Deals out a training set in shuffled windows, each remixed anew, so that every stage of trees sees fresh data. */
final class RemixedWindows {
    private static final Duration CORE = Duration.ofHours(12);
    private static final Duration MARGIN = Duration.ofHours(2);
    private static final int MAX_CORE_SAMPLES = 1 << 17;
    /** The other windows stay as measured, with whatever lag lies between the mains and the circuit meters. */
    private static final double REMIXED = 0.75;

    /** @param core the samples to learn from; the rest gives them their surroundings */
    record Window(Segment segment, Run core) {}

    private final List<Window> tiles = new ArrayList<>();
    private final Augmenter augmenter;
    private final int margin;
    private int dealt;

    RemixedWindows(TrainingSet data, Augmenter augmenter) {
        this.augmenter = augmenter;
        margin = Durations.samples(MARGIN, data.period());
        int core = Math.min(MAX_CORE_SAMPLES, Durations.samples(CORE, data.period()));
        for (Segment segment : data.segments()) {
            for (int from = 0; from < segment.size(); from += core) {
                tiles.add(new Window(segment, new Run(from, Math.min(segment.size(), from + core))));
            }
        }
    }

    Window next(SplittableRandom random) {
        int turn = dealt++ % tiles.size();
        Collections.swap(tiles, turn, random.nextInt(turn, tiles.size()));
        Window tile = tiles.get(turn);
        int from = Math.max(0, tile.core().from() - margin);
        int to = Math.min(tile.segment().size(), tile.core().to() + margin);
        Segment remixed = tile.segment().slice(from, to);
        if (random.nextDouble() < REMIXED) {
            remixed = augmenter.apply(remixed, random);
        }
        return new Window(
                new Segment(remixed.house(), ChannelDropout.FOR_TREES.apply(remixed.mains(), random), remixed.truth()),
                new Run(tile.core().from() - from, tile.core().to() - from));
    }
}
