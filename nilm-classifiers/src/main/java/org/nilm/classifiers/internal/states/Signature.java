package org.nilm.classifiers.internal.states;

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
        this(new double[Mark.SIZES], new double[Mark.ANGLES], new double[Mark.PHASES]);
    }

    void add(Mark mark) {
        sizes[mark.size()]++;
        if (mark.angle() != Mark.UNKNOWN) {
            angles[mark.angle()]++;
        }
        if (mark.phase() != Mark.UNKNOWN) {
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
        double[] sum = new double[Mark.SIZES];
        for (int from = 0; from < Mark.SIZES; from += Mark.SIZES_PER_SIGN) {
            int to = from + Mark.SIZES_PER_SIGN;
            Histograms.addBlurred(sizes, from, to, narrow / Mark.SIZE_RESOLUTION, 1 - wideShare - TAIL_SHARE, sum);
            Histograms.addBlurred(sizes, from, to, WIDE / Mark.SIZE_RESOLUTION, wideShare, sum);
            Histograms.addBlurred(sizes, from, to, TAIL / Mark.SIZE_RESOLUTION, TAIL_SHARE, sum);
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
                Histograms.load(state, "sizes", Mark.SIZES),
                Histograms.load(state, "angles", Mark.ANGLES),
                Histograms.load(state, "phases", Mark.PHASES));
    }
}
