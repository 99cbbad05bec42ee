package org.nilm.classifiers.internal.neural;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.nilm.classifiers.internal.transfer.ActivationLibrary;
import org.nilm.classifiers.internal.transfer.Augmenter;
import org.nilm.classifiers.internal.transfer.ChannelDropout;
import org.nilm.classifiers.internal.transfer.SamplePositions;
import org.nilm.classifiers.internal.transfer.SamplePositions.Place;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.support.Run;

/** Draws a sequence network's batches when they are needed, so that memory does not grow with the training time. */
final class SequenceBatches implements Supplier<Batch> {
    /** The share of windows that are placed on an activation, of each target equally often however rare it is. */
    private static final double ON_ACTIVATION = 0.3;

    /** Rows of padding between the pieces of a window that is filled from short segments. */
    private static final int SEAM = 8;

    private final ActivationLibrary library;
    private final SamplePositions places;
    private final UnaryOperator<Segment> augment;
    private final Encoding encoding;
    private final Body body;
    private final SplittableRandom random;

    SequenceBatches(
            ActivationLibrary library,
            Optional<Augmenter> augmenter,
            Encoding encoding,
            Body body,
            SplittableRandom random) {
        this.library = library;
        this.places = new SamplePositions(library.data());

        this.augment = window ->
                augmenter.map(present -> present.apply(window, random)).orElse(window);
        this.encoding = encoding;
        this.body = body;
        this.random = random;
    }

    @Override
    public Batch get() {
        int length = body.window();
        int rows = body.batch() * length;
        Batch batch = new Batch(body.batch(), new float[rows * encoding.inputs()], new float[rows * targets()]);
        Arrays.fill(batch.labels(), Float.NaN);
        for (int end = length; end <= rows; end += length) {
            for (int row = end - length; row < end - length / 8; ) {
                row += writePiece(batch, row, end - row) + SEAM;
            }
        }
        return batch;
    }

    private int writePiece(Batch batch, int row, int room) {
        Place place = place();
        Run run = place.run(room, random);
        int from = Math.max(0, run.from() - encoding.reach());
        Segment wide = augment.apply(
                place.segment().slice(from, Math.min(place.segment().size(), run.to() + encoding.reach())));
        Mains mains = ChannelDropout.FOR_NETWORKS.apply(wide.mains(), random);
        encoding.of(mains).write(run.from() - from, run.to() - from, batch.inputs(), row);
        int targets = targets();
        for (int target = 0; target < targets; target++) {
            float[] watts = wide.truth()[target];
            for (int i = 0; i < run.length(); i++) {
                batch.labels()[(row + i) * targets + target] = watts[run.from() - from + i];
            }
        }
        return run.length();
    }

    private Place place() {
        if (random.nextDouble() >= ON_ACTIVATION) {
            return places.draw(random);
        }
        return library.draw(random.nextInt(targets()), random)
                .map(found -> new Place(
                        found.segment(),
                        random.nextInt(found.run().from(), found.run().to())))
                .orElseGet(() -> places.draw(random));
    }

    private int targets() {
        return library.data().targets().size();
    }
}
