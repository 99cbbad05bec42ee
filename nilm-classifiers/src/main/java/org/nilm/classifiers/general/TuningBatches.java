package org.nilm.classifiers.general;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nilm.classifiers.internal.neural.Batch;
import org.nilm.classifiers.internal.transfer.ActivationLibrary;
import org.nilm.classifiers.internal.transfer.Augmenter;
import org.nilm.classifiers.internal.transfer.SamplePositions;
import org.nilm.classifiers.internal.transfer.SamplePositions.Place;
import org.nilm.data.Grid;
import org.nilm.data.Segment;
import org.nilm.data.support.Run;
import org.nilm.simulator.support.generator.GeneratedHouse;

/** Draws the batches of a fine-tuning: remixed windows of measured minutes and, between them, generated houses. */
final class TuningBatches implements Supplier<Batch> {
    /**
     * What a batch holds.
     *
     * @param length of a window, in minutes
     * @param onActivation the share of measured windows that are placed on a run, of each target equally often however rare it is
     * @param generated the share of windows that come from generated houses
     */
    record Shape(int windows, int length, double onActivation, double generated) {}

    /** Minutes on either side of a window from which its inputs are computed. */
    private static final int MARGIN = 150;

    private static final int BUSY_CHOICE = 4;

    private static final int GENERATED_MINUTES = 3168;
    private static final int WINDOWS_A_HOUSE = 2;

    private record Window(MainsInputs mains, int from, int to, float[][] byOutput) {}

    private final ActivationLibrary library;
    private final SamplePositions positions;
    private final Augmenter augmenter;
    private final int[] outputs;
    private final int allOutputs;
    private final Shape shape;
    private final double generatedShare;
    private final SplittableRandom random;
    private final Deque<Window> generated = new ArrayDeque<>();
    private double generatedDue;

    /** @param outputs by target of the library, its output among {@code allOutputs} */
    TuningBatches(
            ActivationLibrary library,
            Augmenter augmenter,
            int[] outputs,
            int allOutputs,
            Shape shape,
            SplittableRandom random) {
        this.library = library;
        this.positions = new SamplePositions(library.data());
        this.augmenter = augmenter;
        this.outputs = outputs;
        this.allOutputs = allOutputs;
        this.generatedShare = Arrays.stream(outputs).anyMatch(TuningBatches::isGenerated) ? shape.generated : 0;
        this.shape = shape;
        this.random = random;
    }

    private static boolean isGenerated(int output) {
        return output < GeneralNetwork.TARGETS.size();
    }

    @Override
    public Batch get() {
        Batch batch = new Batch(
                shape.windows,
                new float[shape.windows * shape.length * GeneralNetwork.INPUTS],
                new float[shape.windows * shape.length * allOutputs]);
        Arrays.fill(batch.labels(), Float.NaN);
        for (int window = 0; window < shape.windows; window++) {
            generatedDue += generatedShare;
            boolean due = generatedDue >= 1;
            generatedDue -= due ? 1 : 0;
            write(due ? generated() : measured(), batch, window * shape.length);
        }
        return batch;
    }

    private void write(Window window, Batch batch, int row) {
        GeneralNetwork.plainInputs(window.mains).write(window.from, window.to, batch.inputs(), row);
        for (int output : outputs) {
            for (int i = window.from; i < window.to && output < window.byOutput.length; i++) {
                if (!Float.isNaN(window.mains.at(i))) {
                    batch.labels()[(row + i - window.from) * allOutputs + output] = window.byOutput[output][i];
                }
            }
        }
    }

    private Window generated() {
        if (generated.isEmpty()) {
            GeneratedHouse house = GeneratedHouse.draw(random.nextLong(), Pretraining.PERIOD, GENERATED_MINUTES);
            MainsInputs mains =
                    new MainsInputs(new Grid(Instant.EPOCH, Pretraining.PERIOD, GENERATED_MINUTES), house.mains());
            for (int from : Pretraining.busyStarts(house.mains(), shape.length, WINDOWS_A_HOUSE, random.nextLong())) {
                generated.add(new Window(
                        mains, from, from + shape.length, Arrays.copyOf(house.truth(), GeneralNetwork.TARGETS.size())));
            }
        }
        return generated.remove();
    }

    private Window measured() {
        Place place = random.nextDouble() >= shape.onActivation
                ? busyPlace()
                : library.draw(random.nextInt(outputs.length), random)
                        .map(found -> new Place(
                                found.segment(),
                                random.nextInt(found.run().from(), found.run().to())))
                        .orElseGet(() -> positions.draw(random));
        Run run = place.run(shape.length, random);
        int from = Math.max(0, run.from() - MARGIN);
        Segment wide = augmenter.apply(
                place.segment().slice(from, Math.min(place.segment().size(), run.to() + MARGIN)), random);
        float[][] byOutput = new float[allOutputs][0];
        for (int target = 0; target < outputs.length; target++) {
            byOutput[outputs[target]] = wide.truth()[target];
        }
        return new Window(
                new MainsInputs(wide.mains().grid(), wide.mains().power()),
                run.from() - from,
                run.to() - from,
                byOutput);
    }

    /** Mistakes are made where other large loads switch, so of some places the one with the most of that is taken. */
    private Place busyPlace() {
        return Stream.generate(() -> positions.draw(random))
                .limit(BUSY_CHOICE)
                .max(Comparator.comparingDouble(this::otherSwitching))
                .orElseThrow();
    }

    private double otherSwitching(Place place) {
        Segment segment = place.segment();
        float[] mains = segment.mains().power();
        double sum = 0;
        for (int i = Math.max(1, place.index() - shape.length / 4);
                i < Math.min(mains.length, place.index() + shape.length / 4);
                i++) {
            float step = mains[i] - mains[i - 1];
            for (float[] truth : segment.truth()) {
                step -= Float.isNaN(truth[i] - truth[i - 1]) ? 0 : truth[i] - truth[i - 1];
            }
            sum += Float.isNaN(step) ? 0 : Math.abs(step);
        }
        return sum;
    }
}
