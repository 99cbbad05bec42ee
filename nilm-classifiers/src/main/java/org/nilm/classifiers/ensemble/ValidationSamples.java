package org.nilm.classifiers.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.support.Run;

/** The members' predictions on one target beside its truth, on held-out data, and the weights that fit them best. */
final class ValidationSamples {
    /** Weights move in these steps. Finer ones would fit noise. */
    private static final double STEP = 0.1;

    private static final double RETREAT = 0.25;

    private final float runningWatts;
    private final float standbyWatts;
    private final float[] truth;
    private final Gate[] members;
    private int size;

    /** Where the samples of each house begin. */
    private final List<Integer> houseStarts = new ArrayList<>();

    private String house = "";

    ValidationSamples(int memberCount, int capacity, Levels levels) {
        runningWatts = levels.runningWatts();
        standbyWatts = levels.standbyWatts();
        truth = new float[capacity];
        members = new Gate[memberCount];
        Arrays.setAll(members, member -> new Gate(new float[capacity], new float[capacity], levels.standbyWatts()));
    }

    /** Keeps a sample, if its truth is known. */
    void add(String ofHouse, Gate[] predictions, float[] watts, int i) {
        if (Float.isNaN(watts[i])) {
            return;
        }
        if (houseStarts.isEmpty() || !ofHouse.equals(house)) {
            houseStarts.add(size);
            house = ofHouse;
        }
        truth[size] = watts[i];
        for (int member = 0; member < members.length; member++) {
            members[member].probability()[size] = predictions[member].probability()[i];
            members[member].onWatts()[size] = predictions[member].onWatts()[i];
        }
        size++;
    }

    /** The least cross-entropy of the gate, and the least absolute error of the running power. Weights of 0 stay 0. */
    MemberWeights best(MemberWeights start) {
        int[] all = IntStream.range(0, size).toArray();
        int[] on = Arrays.stream(all)
                .filter(i -> truth[i] >= runningWatts && anyMemberSees(i))
                .toArray();

        double[][] logOdds = Arrays.stream(members)
                .map(member -> Arrays.stream(all)
                        .mapToDouble(i -> Gate.logOdds(member.probability()[i]))
                        .toArray())
                .toArray(double[][]::new);
        return new MemberWeights(
                descend(start.gate(), shares -> sum(all, i -> crossEntropy(logOdds, shares, i))),
                descend(
                        start.on(),
                        shares -> sum(on, i -> Math.abs(MemberWeights.onWatts(members, shares, i) - truth[i]))));
    }

    /** By member, its mean absolute error alone; NaN without evidence. */
    double[] errors() {
        return Arrays.stream(members)
                .mapToDouble(member -> error(member.watts(), new Run(0, size)) / size)
                .toArray();
    }

    /** Moves weights towards one member until their blend errs no more than it does alone, in each of the houses. */
    MemberWeights noWorseThan(int member, MemberWeights weights, double leaning) {
        MemberWeights alone = MemberWeights.only(member, members.length);
        float[] own = members[member].watts();
        List<Run> houses = IntStream.range(0, houseStarts.size())
                .mapToObj(i -> new Run(houseStarts.get(i), i + 1 < houseStarts.size() ? houseStarts.get(i + 1) : size))
                .toList();
        for (double share = 0; share < 1; share += RETREAT) {
            MemberWeights tried = weights.towards(alone, share);
            float[] blend = tried.blend(members, leaning, 0, standbyWatts).watts();
            if (houses.stream().allMatch(samples -> error(blend, samples) <= error(own, samples))) {
                return tried;
            }
        }
        return alone;
    }

    private double error(float[] watts, Run samples) {
        return sum(
                IntStream.range(samples.from(), samples.to()).toArray(),
                i -> Math.abs(Math.max(0, watts[i]) - truth[i]));
    }

    private boolean anyMemberSees(int i) {
        return Arrays.stream(members).anyMatch(member -> member.probability()[i] > 0.5f);
    }

    private double crossEntropy(double[][] byMember, double[] shares, int i) {
        double logOdds = 0;
        for (int member = 0; member < shares.length; member++) {
            logOdds += shares[member] * byMember[member][i];
        }
        return Math.log1p(Math.exp(truth[i] >= runningWatts ? -logOdds : logOdds));
    }

    private static double sum(int[] samples, IntToDoubleFunction loss) {
        double sum = 0;
        for (int i : samples) {
            sum += loss.applyAsDouble(i);
        }
        return sum;
    }

    /** Moves weight from one member to another for as long as that lowers a loss. */
    private static double[] descend(double[] start, ToDoubleFunction<double[]> loss) {
        double[] best = start;
        double least = loss.applyAsDouble(best);
        for (boolean moved = true; moved; ) {
            moved = false;
            for (int from = 0; from < start.length; from++) {
                for (int to = 0; to < start.length; to++) {
                    if (from == to || best[from] == 0 || start[to] == 0) {
                        continue;
                    }
                    double[] tried = best.clone();
                    tried[from] -= Math.min(STEP, best[from]);
                    tried[to] += Math.min(STEP, best[from]);
                    double value = loss.applyAsDouble(tried);
                    if (value < least * (1 - 1e-6)) {
                        least = value;
                        best = tried;
                        moved = true;
                    }
                }
            }
        }
        return best;
    }
}
