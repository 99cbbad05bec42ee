package org.nilm.classifiers.internal.neural;

import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.nilm.classifiers.internal.transfer.ChannelDropout;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.classifiers.internal.transfer.SamplePositions;
import org.nilm.classifiers.internal.transfer.SamplePositions.Place;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;

/**
 * Draws seq2point's batches for one target when they are needed. Off samples of a rare appliance are thinned, and those
 * that remain weigh more, so the expected loss is still the plain squared error.
 */
final class PointBatches implements Supplier<Batch> {
    static final int WINDOWS = 128;
    private static final double OFF_SAMPLES_PER_ON = 3;
    private static final double MOST_THINNING = 50;

    private final SamplePositions places;
    private final int target;
    private final PointWindow window;
    private final float runningWatts;
    private final double unitWatts;
    private final SplittableRandom random;
    private final long measured;
    private final double keptOff;
    private final double keptShare;

    PointBatches(TrainingSet data, int target, PointWindow window, double unitWatts, SplittableRandom random) {
        this.places = new SamplePositions(data);
        this.target = target;
        this.window = window;
        this.runningWatts = Levels.of(data, target).runningWatts();
        this.unitWatts = unitWatts;
        this.random = random;
        long on = 0;
        long off = 0;
        for (Segment segment : data.segments()) {
            for (float watts : segment.truth()[target]) {
                on += watts >= runningWatts ? 1 : 0;
                off += watts < runningWatts ? 1 : 0;
            }
        }
        measured = on + off;
        keptOff = Math.max(1 / MOST_THINNING, Math.min(1, OFF_SAMPLES_PER_ON * on / Math.max(1, off)));
        keptShare = (on + keptOff * off) / Math.max(1, measured);
    }

    /** The number of samples at which the target is known. Without any, batches have no weight. */
    long measured() {
        return measured;
    }

    @Override
    public Batch get() {
        Batch batch = new Batch(WINDOWS, new float[WINDOWS * window.size()], new float[2 * WINDOWS]);
        for (int row = 0; row < WINDOWS && measured > 0; ) {
            Place place = places.draw(random);
            float watts = place.segment().truth()[target][place.index()];
            double kept = watts >= runningWatts ? 1 : keptOff;
            if (!Float.isNaN(watts) && random.nextDouble() < kept) {
                Mains mains = ChannelDropout.FOR_NETWORKS.apply(place.segment().mains(), random);
                window.write(mains, place.index(), batch.inputs(), row);
                batch.labels()[2 * row] = (float) (watts / unitWatts);
                batch.labels()[2 * row + 1] = (float) (keptShare / kept);
                row++;
            }
        }
        return batch;
    }
}
