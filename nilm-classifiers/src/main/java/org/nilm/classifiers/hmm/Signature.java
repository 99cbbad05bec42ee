package org.nilm.classifiers.hmm;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.nilm.data.State;

/** Counts of the marks that one cause left in the mains. */
record Signature(double[] sizes, double[] angles, double[] phases) {
    private static final double WIDE = 0.1;
    private static final double TAIL = 0.4;
    private static final double TAIL_SHARE = 0.02;

    Signature() {
        this(new double[StepBins.SIZES], new double[StepBins.ANGLES], new double[StepBins.PHASES]);
    }

    void add(StepBins mark) {
        sizes[mark.size()]++;
        if (mark.angle() != StepBins.UNKNOWN) {
            angles[mark.angle()]++;
        }
        if (mark.phase() != StepBins.UNKNOWN) {
            phases[mark.phase()]++;
        }
    }

    Signature plus(double weight, Signature other) {
        BinaryOperator<double[]> sum = (own, added) -> IntStream.range(0, own.length)
                .mapToDouble(bin -> own[bin] + weight * added[bin])
                .toArray();
        return new Signature(
                sum.apply(sizes, other.sizes), sum.apply(angles, other.angles), sum.apply(phases, other.phases));
    }

    double count() {
        return Arrays.stream(sizes).sum();
    }

    /** The counts by size, smoothed: mostly by a meter's error, partly by the spread between appliances of a type. */
    static double[] smoothed(double[] sizes, double narrow, double wideShare) {
        double[] sum = new double[StepBins.SIZES];
        for (int from = 0; from < StepBins.SIZES; from += StepBins.SIZES_PER_SIGN) {
            int to = from + StepBins.SIZES_PER_SIGN;
            Histograms.addBlurred(sizes, from, to, narrow / StepBins.SIZE_RESOLUTION, 1 - wideShare - TAIL_SHARE, sum);
            Histograms.addBlurred(sizes, from, to, WIDE / StepBins.SIZE_RESOLUTION, wideShare, sum);
            Histograms.addBlurred(sizes, from, to, TAIL / StepBins.SIZE_RESOLUTION, TAIL_SHARE, sum);
        }
        return sum;
    }

    void save(State state) {
        state.put("sizes", sizes);
        state.put("angles", angles);
        state.put("phases", phases);
    }

    static Signature load(State state) {
        return new Signature(
                Histograms.load(state, "sizes", StepBins.SIZES),
                Histograms.load(state, "angles", StepBins.ANGLES),
                Histograms.load(state, "phases", StepBins.PHASES));
    }
}
