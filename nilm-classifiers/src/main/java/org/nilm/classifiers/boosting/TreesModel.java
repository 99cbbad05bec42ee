package org.nilm.classifiers.boosting;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nilm.classifiers.internal.Gated;
import org.nilm.classifiers.internal.storage.StoredInputs;
import org.nilm.classifiers.internal.trees.RowBlock;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.Table;
import org.nilm.data.Table.Value;
import org.nilm.features.support.window.WindowFeatures;

/**
 * Trained boosted trees.
 *
 * <p>A sample whose log-odds fall to -8 skips the later stages. Data with a period of 5 s or less is estimated every
 * 10 s and at every step of 25 W, and the estimate holds in between.
 */
final class TreesModel implements Gated {
    /** Faster data is estimated this often, and at every step of {@link #FRESH_LOOK_WATTS}; estimates hold between. */
    private static final Duration LONGEST_HOLD = Duration.ofSeconds(10);

    private static final float FRESH_LOOK_WATTS = 25;
    private static final int BLOCK_SAMPLES = 1 << 16;
    /** Below this probability, the power is not worth computing. */
    private static final double UNLIKELY = 0.02;

    private static final int FEATURES_DESCRIBED = 3;

    private final Duration period;
    private final WindowFeatures features;
    private final List<TargetTrees> trees;

    TreesModel(Duration period, WindowFeatures features, List<TargetTrees> trees) {
        this.period = period;
        this.features = features;
        this.trees = List.copyOf(trees);
    }

    static TreesModel load(State state) {
        Duration period = StoredInputs.loadPeriod(state);
        WindowFeatures features = new WindowFeatures(period, StoredInputs.loadChannels(state));
        if (!features.names().equals(state.texts("features"))) {
            throw new IllegalStateException("the stored trees were grown on other features");
        }
        List<String> names = state.texts("targets");
        return new TreesModel(
                period,
                features,
                IntStream.range(0, names.size())
                        .mapToObj(target -> TargetTrees.load(
                                state.child("target", target),
                                names.get(target),
                                features.names().size()))
                        .toList());
    }

    WindowFeatures features() {
        return features;
    }

    List<TargetTrees> trees() {
        return trees;
    }

    /** The most samples that share an estimate. */
    static int stride(Duration period) {
        return (int) Math.max(1, LONGEST_HOLD.toMillis() / period.toMillis());
    }

    @Override
    public void save(State state) {
        StoredInputs.savePeriod(state, period);
        StoredInputs.saveChannels(state, features.channels());
        state.put("features", features.names());
        state.put("targets", targets());
        for (int target = 0; target < trees.size(); target++) {
            trees.get(target).save(state.child("target", target));
        }
    }

    @Override
    public List<String> targets() {
        return trees.stream().map(TargetTrees::name).toList();
    }

    @Override
    public Duration reach() {
        return period.multipliedBy((long) features.reach() + stride(period));
    }

    @Override
    public float[][] estimate(Mains mains) {
        return Arrays.stream(gates(mains)).map(Gate::watts).toArray(float[][]::new);
    }

    @Override
    public Gate[] gates(Mains mains) {
        Gate[] gates = trees.stream()
                .map(target -> new Gate(
                        new float[mains.size()],
                        new float[mains.size()],
                        target.levels().standbyWatts()))
                .toArray(Gate[]::new);
        int block = Math.max(BLOCK_SAMPLES, 4 * features.reach());
        for (int from = 0; from < mains.size(); from += block) {
            estimate(mains, from, Math.min(mains.size(), from + block), gates);
        }
        return gates;
    }

    private void estimate(Mains mains, int from, int to, Gate[] gates) {
        int wideFrom = Math.max(0, from - features.reach());
        WindowFeatures.Rows rows = features.over(mains.slice(wideFrom, Math.min(mains.size(), to + features.reach())));
        float[] power = mains.power();
        float[] row = new float[features.names().size()];
        int stride = stride(period);
        // Counting from the epoch, so that pieces of a signal look at the same samples as the whole.
        long firstTick = Math.floorDiv(mains.grid().millisAt(0), period.toMillis());
        RowBlock block = new RowBlock(row.length);
        // Each row's estimates hold from its sample until the next row's.
        int[] samples = new int[RowBlock.CAPACITY + 1];
        for (int i = from; i < to; i++) {
            if (i == 0 || (firstTick + i) % stride == 0 || Math.abs(power[i] - power[i - 1]) >= FRESH_LOOK_WATTS) {
                if (block.size() == RowBlock.CAPACITY) {
                    samples[block.size()] = i;
                    estimate(block, samples, gates);
                    block.clear();
                }
                samples[block.size()] = i;
                rows.fill(i - wideFrom, row);
                block.add(row);
            } else if (block.size() == 0) {
                for (Gate gate : gates) {
                    gate.probability()[i] = gate.probability()[i - 1];
                    gate.onWatts()[i] = gate.onWatts()[i - 1];
                }
            }
        }
        samples[block.size()] = to;
        estimate(block, samples, gates);
    }

    private void estimate(RowBlock block, int[] samples, Gate[] gates) {
        for (int target = 0; target < gates.length; target++) {
            TargetTrees own = trees.get(target);
            double[] logOdds = own.gate().scores(block, block.all());
            long likely = 0;
            for (int row = 0; row < block.size(); row++) {
                double probability = Objective.Logistic.probability(logOdds[row]);
                Arrays.fill(gates[target].probability(), samples[row], samples[row + 1], (float) probability);
                likely |= probability < UNLIKELY ? 0 : 1L << row;
            }
            double[] watts = own.power().scores(block, likely);
            for (int row = 0; row < block.size(); row++) {
                double onWatts = (likely >>> row & 1) == 0 ? own.levels().meanWatts() : watts[row];
                Arrays.fill(gates[target].onWatts(), samples[row], samples[row + 1], (float) onWatts);
            }
        }
    }

    @Override
    public List<Table> describe() {
        List<List<Value>> rows = trees.stream()
                .map(target -> List.of(
                        Value.of(target.name()),
                        Value.of(target.levels().meanWatts(), 0),
                        Value.of(target.levels().standbyWatts(), 1),
                        Value.of(strongest(target.gains()))))
                .toList();
        return List.of(new Table(
                "Boosted trees",
                "The features are those whose splits did most to tell on from off.",
                List.of("target", "mean while running (W)", "standby (W)", "strongest features"),
                rows));
    }

    private String strongest(double[] gains) {
        return IntStream.range(0, gains.length)
                .filter(column -> gains[column] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -gains[column]))
                .limit(FEATURES_DESCRIBED)
                .map(features.names()::get)
                .collect(Collectors.joining("; "));
    }
}
