package org.nilm.classifiers.hmm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nilm.data.State;

/**
 * The load that no target explains, known by how often it makes each kind of step.
 *
 * @param bySize the marks of its steps, apart for each class of size, whose angles and phases differ
 * @param samples how long it was watched
 */
record UnmeteredSteps(List<Signature> bySize, double samples) {
    private static final double SPREAD = 0.03;
    private static final double WIDE_SHARE = 0.3;
    private static final double IMAGINED_STEPS = 30;
    private static final double IMAGINED_PER_SIZE = 0.02;
    private static final double LOCAL_SHARE = 0.3;
    private static final int MIN_LOCAL_SAMPLES = 1000;

    private static final int CLASSES = 4;
    private static final int CLASS_BINS = 32;

    static UnmeteredSteps of(List<StepBins> marks, double samples) {
        List<Signature> bySize = Stream.generate(Signature::new).limit(CLASSES).toList();
        marks.forEach(mark -> bySize.get(classOf(mark)).add(mark));
        return new UnmeteredSteps(bySize, samples);
    }

    private static int classOf(StepBins mark) {
        return Math.min(CLASSES - 1, mark.size() % StepBins.SIZES_PER_SIGN / CLASS_BINS);
    }

    private double[] rates(double narrow) {
        double[] sizes = new double[StepBins.SIZES];
        Arrays.setAll(
                sizes,
                size -> bySize.stream().mapToDouble(part -> part.sizes()[size]).sum());
        double[] rates = Signature.smoothed(sizes, narrow, WIDE_SHARE);
        Arrays.setAll(rates, size -> (rates[size] + IMAGINED_PER_SIZE) / samples);
        return rates;
    }

    /** How likely the background is to leave a mark at a given sample, and how it shares out angles and phases. */
    record Odds(double rate, double angle, double phase) {}

    /** The odds of each mark of some mains. Their own steps have a say, as the house may not be the one of training. */
    List<Odds> explain(List<StepBins> marks, int ofSamples) {
        double[] learnt = rates(SPREAD);
        double[] local = of(marks, Math.max(ofSamples, MIN_LOCAL_SAMPLES)).rates(2 * SPREAD);
        List<double[]> angles = bySize.stream()
                .map(part -> Histograms.shares(Histograms.blurred(part.angles(), 1), IMAGINED_STEPS))
                .toList();
        List<double[]> phases = bySize.stream()
                .map(part -> Histograms.shares(part.phases(), IMAGINED_STEPS))
                .toList();
        return marks.stream()
                .map(mark -> new Odds(
                        (1 - LOCAL_SHARE) * learnt[mark.size()] + LOCAL_SHARE * local[mark.size()],
                        mark.angle() == StepBins.UNKNOWN ? 1 : angles.get(classOf(mark))[mark.angle()],
                        mark.phase() == StepBins.UNKNOWN ? 1 : phases.get(classOf(mark))[mark.phase()]))
                .toList();
    }

    /** This background, counted as if it had been watched for some samples only, together with another. */
    UnmeteredSteps merged(double worthSamples, UnmeteredSteps other) {
        double weight = worthSamples / samples;
        return new UnmeteredSteps(
                IntStream.range(0, CLASSES)
                        .mapToObj(part -> other.bySize.get(part).plus(weight, bySize.get(part)))
                        .toList(),
                worthSamples + other.samples);
    }

    void save(State state) {
        state.put("samples", samples);
        for (int part = 0; part < CLASSES; part++) {
            bySize.get(part).save(state.child("class", part));
        }
    }

    static UnmeteredSteps load(State state) {
        return new UnmeteredSteps(
                IntStream.range(0, CLASSES)
                        .mapToObj(part -> Signature.load(state.child("class", part)))
                        .toList(),
                Math.max(1, Histograms.load(state, "samples", 1)[0]));
    }
}
