package org.nilm.classifiers.internal.trees;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nilm.data.State;
import smile.base.cart.CART;
import smile.base.cart.DecisionNode;
import smile.base.cart.LeafNode;
import smile.base.cart.Node;
import smile.base.cart.OrdinalNode;
import smile.base.cart.RegressionNode;

/**
 * Fitted Smile trees as flat arrays. Nodes are in preorder, so a row at or below a threshold goes to the next node. Any
 * other row, NaN included, follows the node's link, as in Smile.
 */
public final class FlatTrees {
    private static final int LEAF = -1;

    private final int columns;
    private final int outputs;
    private final int[] roots;
    private final int[] features;
    private final double[] thresholds;
    /** For a split, its upper child; for a leaf, where its outputs start in {@link #values}. */
    private final int[] links;

    private final float[] values;

    private FlatTrees(
            int columns, int outputs, int[] roots, int[] features, double[] thresholds, int[] links, float[] values) {
        this.columns = columns;
        this.outputs = outputs;
        this.roots = roots;
        this.features = features;
        this.thresholds = thresholds;
        this.links = links;
        this.values = values;
    }

    /** Regression trees over rows of so many columns. A leaf holds its output times {@code scale}, the shrinkage. */
    public static FlatTrees ofRegression(List<? extends CART> trees, int columns, double scale) {
        return flatten(trees, columns, 1, leaf -> new double[] {scale * ((RegressionNode) leaf).output()});
    }

    /** Classification trees. A leaf holds the share of each class, scaled so that the sum over trees is their mean. */
    public static FlatTrees ofClassification(List<? extends CART> trees, int columns, int classes) {
        return flatten(
                trees,
                columns,
                classes,
                leaf -> Arrays.stream(((DecisionNode) leaf).count())
                        .mapToDouble(count -> (double) count / leaf.size() / trees.size())
                        .toArray());
    }

    /** Reads what {@link #save} wrote, refusing arrays in which a walk could leave its bounds or never end. */
    public static FlatTrees load(State state) {
        FlatTrees trees = new FlatTrees(
                state.integer("columns"),
                state.integer("outputs"),
                state.ints("roots"),
                state.ints("features"),
                state.doubles("thresholds"),
                state.ints("links"),
                state.floats("values"));
        if (!trees.isSound()) {
            throw new IllegalStateException("the stored trees do not fit together");
        }
        return trees;
    }

    public void save(State state) {
        state.put("columns", columns);
        state.put("outputs", outputs);
        state.put("roots", roots);
        state.put("features", features);
        state.put("thresholds", thresholds);
        state.put("links", links);
        state.put("values", values);
    }

    /** How many values a row must have. */
    public int columns() {
        return columns;
    }

    /** The sum of the regression trees. */
    public double sum(float[] row) {
        double sum = 0;
        for (int root : roots) {
            int node = root;
            for (int feature = features[node]; feature != LEAF; feature = features[node]) {
                node = row[feature] <= thresholds[node] ? node + 1 : links[node];
            }
            sum += values[links[node]];
        }
        return sum;
    }

    /** The sum of the regression trees for some rows of a block, to the bit as for each alone; 0 for the others. */
    public double[] sum(RowBlock block, long rows) {
        double[] sums = new double[RowBlock.CAPACITY];
        for (int root : roots) {
            descend(root, block, rows, sums);
        }
        return sums;
    }

    /** It calls itself only with fewer rows, so no stored tree can make it go deeper than a block is large. */
    private void descend(int start, RowBlock block, long arriving, double[] sums) {
        int node = start;
        long rows = arriving;
        while (features[node] != LEAF) {
            long lower = block.atMost(rows, features[node], thresholds[node]);
            if (lower == rows) {
                node++;
                continue;
            }
            if (lower != 0) {
                descend(node + 1, block, lower, sums);
            }
            rows ^= lower;
            node = links[node];
        }
        double value = values[links[node]];
        for (; rows != 0; rows &= rows - 1) {
            sums[Long.numberOfTrailingZeros(rows)] += value;
        }
    }

    /** The sum of the regression trees. */
    public double sum(double[] row) {
        return sums(row)[0];
    }

    /** The sum over the trees of each output: for classification trees, the probability of each class. */
    public double[] sums(double[] row) {
        double[] sums = new double[outputs];
        for (int root : roots) {
            int node = root;
            for (int feature = features[node]; feature != LEAF; feature = features[node]) {
                node = row[feature] <= thresholds[node] ? node + 1 : links[node];
            }
            for (int output = 0; output < outputs; output++) {
                sums[output] += values[links[node] + output];
            }
        }
        return sums;
    }

    private boolean isSound() {
        int nodes = features.length;
        return thresholds.length == nodes
                && links.length == nodes
                && outputs >= 1
                && outputs <= Math.max(1, values.length)
                && Arrays.stream(roots).allMatch(root -> root >= 0 && root < nodes)
                && IntStream.range(0, nodes).allMatch(this::isSound)
                && IntStream.range(0, values.length).allMatch(i -> Float.isFinite(values[i]));
    }

    private boolean isSound(int node) {
        return features[node] == LEAF
                ? links[node] >= 0 && links[node] <= values.length - outputs
                : features[node] >= 0 && features[node] < columns && links[node] > node && links[node] < links.length;
    }

    private static FlatTrees flatten(
            List<? extends CART> trees, int columns, int outputs, Function<LeafNode, double[]> outputsOf) {
        int leaves = trees.stream().mapToInt(tree -> tree.root().leaves()).sum();
        int nodes = 2 * leaves - trees.size();
        FlatTrees flat = new FlatTrees(
                columns,
                outputs,
                new int[trees.size()],
                new int[nodes],
                new double[nodes],
                new int[nodes],
                new float[leaves * outputs]);
        Filler filler = flat.new Filler(outputsOf);
        Arrays.setAll(flat.roots, tree -> filler.add(trees.get(tree).root()));
        return flat;
    }

    private final class Filler {
        // Smile has no accessor for a split's threshold, and rounds it in its text forms.
        private static final VarHandle THRESHOLD = thresholdHandle();

        private final Function<LeafNode, double[]> outputsOf;
        private int nextNode;
        private int nextValue;

        Filler(Function<LeafNode, double[]> outputsOf) {
            this.outputsOf = outputsOf;
        }

        int add(Node node) {
            int at = nextNode++;
            if (node instanceof OrdinalNode split) {
                features[at] = split.feature();
                thresholds[at] = (double) THRESHOLD.get(split);
                add(split.trueChild());
                links[at] = add(split.falseChild());
            } else {
                features[at] = LEAF;
                links[at] = nextValue;
                for (double output : outputsOf.apply((LeafNode) node)) {
                    values[nextValue++] = (float) output;
                }
            }
            return at;
        }

        private static VarHandle thresholdHandle() {
            try {
                return MethodHandles.privateLookupIn(OrdinalNode.class, MethodHandles.lookup())
                        .findVarHandle(OrdinalNode.class, "value", double.class);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("This version of Smile keeps its thresholds elsewhere", e);
            }
        }
    }
}
