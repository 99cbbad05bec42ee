package org.nilm.classifiers.boosting;

import java.util.Arrays;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import smile.base.cart.CART;
import smile.base.cart.LeafNode;
import smile.base.cart.OrdinalSplit;
import smile.base.cart.RegressionNode;
import smile.base.cart.Split;
import smile.data.DataFrame;
import smile.data.type.DataTypes;
import smile.data.type.StructField;
import smile.data.vector.BaseVector;
import smile.data.vector.ByteVector;

/**
 * A Smile tree that takes one Newton step on a loss. Smile grows it best leaf first; splits are sought in histograms of
 * gradient and curvature, where Smile's own regression tree would keep every column sorted.
 */
final class HistogramTree extends CART {
    private static final long serialVersionUID = 1;
    private static final int MAX_DEPTH = 10;
    private static final int MIN_LEAF_ROWS = 8;
    private static final double COLUMN_SHARE = 0.15;

    /**
     * The rows that a tree learns from.
     *
     * @param rows indices into the bins
     * @param slopes the weighted negative gradient of each of these rows
     * @param curvatures its weighted second derivative
     * @param damping added to the curvature of every leaf
     * @param maxStep the largest output of a leaf, either way
     */
    record Step(int[] rows, float[] slopes, float[] curvatures, double damping, double maxStep) {}

    private final transient Bins bins;
    private final transient Step step;
    private final transient float[] histogram = new float[3 * Bins.COUNT];

    /** Draws columns from Smile's generator for this thread, which the caller seeds. */
    HistogramTree(DataFrame frame, Bins bins, Step step, int leaves) {
        super(
                frame,
                new StructField("step", DataTypes.DoubleType),
                MAX_DEPTH,
                leaves,
                MIN_LEAF_ROWS,
                (int) Math.ceil(COLUMN_SHARE * frame.ncol()),
                ones(step.rows().length),
                new int[frame.ncol()][]);
        this.bins = bins;
        this.step = step;
        LeafNode all = newNode(index);
        root = all;
        PriorityQueue<Split> queue = new PriorityQueue<>(Split.comparator.reversed());
        findBestSplit(all, 0, index.length, new boolean[frame.ncol()]).ifPresent(queue::add);
        for (int grown = 1; grown < leaves && !queue.isEmpty(); ) {
            grown += split(queue.remove(), queue) ? 1 : 0;
        }
        clear();
    }

    /** The bins as Smile's table, without a copy. */
    static DataFrame frameOf(Bins bins) {
        return DataFrame.of(IntStream.range(0, bins.codes.length)
                .mapToObj(column -> ByteVector.of("x" + column, bins.codes[column]))
                .toArray(BaseVector<?, ?, ?>[]::new));
    }

    /** Smile asks only whether this is 0, and then leaves the node unsplit. */
    @Override
    protected double impurity(LeafNode node) {
        return ((RegressionNode) node).impurity();
    }

    @Override
    protected LeafNode newNode(int[] members) {
        double slope = 0;
        double curvature = step.damping();
        double squares = 0;
        for (int member : members) {
            slope += step.slopes()[member];
            curvature += step.curvatures()[member];
            squares += (double) step.slopes()[member] * step.slopes()[member];
        }
        double output = Math.max(-step.maxStep(), Math.min(step.maxStep(), slope / curvature));
        return new RegressionNode(members.length, output, output, squares);
    }

    @Override
    protected Optional<Split> findBestSplit(LeafNode leaf, int column, double impurity, int lo, int hi) {
        byte[] codes = bins.codes[column];
        int[] rows = step.rows();
        count(codes, lo, hi);
        double allSlope = 0;
        double allCurvature = 0;
        for (int bin = 0; bin < Bins.COUNT; bin++) {
            allSlope += histogram[3 * bin];
            allCurvature += histogram[3 * bin + 1];
        }
        double unsplit = allSlope * allSlope / (allCurvature + step.damping());
        double best = unsplit;
        int bestBin = -1;
        int bestBelow = 0;
        double slope = 0;
        double curvature = 0;
        int below = 0;
        for (int bin = 0; bin < Bins.COUNT; bin++) {
            slope += histogram[3 * bin];
            curvature += histogram[3 * bin + 1];
            below += (int) histogram[3 * bin + 2];
            if (hi - lo - below < nodeSize) {
                break;
            }
            double score = slope * slope / (curvature + step.damping())
                    + (allSlope - slope) * (allSlope - slope) / (allCurvature - curvature + step.damping());
            if (score > best && below >= nodeSize) {
                best = score;
                bestBin = bin;
                bestBelow = below;
            }
        }
        if (bestBin < 0) {
            return Optional.empty();
        }
        int last = bestBin;
        return Optional.of(new OrdinalSplit(
                leaf,
                column,
                bins.limit(column, last),
                best - unsplit,
                lo,
                hi,
                bestBelow,
                hi - lo - bestBelow,
                member -> codes[rows[member]] <= last));
    }

    private void count(byte[] codes, int lo, int hi) {
        int[] rows = step.rows();
        float[] slopes = step.slopes();
        float[] curvatures = step.curvatures();
        Arrays.fill(histogram, 0);
        for (int i = lo; i < hi; i++) {
            int member = index[i];
            int at = 3 * codes[rows[member]];
            histogram[at] += slopes[member];
            histogram[at + 1] += curvatures[member];
            histogram[at + 2]++;
        }
    }

    private static int[] ones(int size) {
        int[] ones = new int[size];
        Arrays.fill(ones, 1);
        return ones;
    }
}
