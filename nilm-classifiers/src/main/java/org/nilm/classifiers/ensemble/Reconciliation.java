package org.nilm.classifiers.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;

/**
 * Keeps the sum of estimates within gross mains. Targets may overlap, as a floor does with one of its rooms, so they are
 * sorted into groups whose true sum stays within the mains, and each group is reconciled by itself.
 *
 * <p>Targets may overlap, as a floor does with one of its rooms. So they are sorted into groups whose true sum stayed
 * within the mains in training, and each group is reconciled by itself.
 */
final class Reconciliation {
    /** A target may add this share of its energy to its group's excess over the mains, since meters disagree. */
    private static final double TOLERANCE = 0.02;
    /** The doubt left in an estimate whose gate is sure. */
    private static final float LEAST_DOUBT = 0.02f;

    private Reconciliation() {}

    /** For each target, the number of its group: the first to which it can be added. */
    static int[] groups(TrainingSet data) {
        int[] groups = new int[data.targets().size()];
        for (int target = 0; target < groups.length; target++) {
            while (!fits(data, target, membersOf(groups[target], Arrays.copyOf(groups, target)))) {
                groups[target]++;
            }
        }
        return groups;
    }

    /** Takes any excess over the mains from a group's estimates, most from the large and doubtful ones. */
    static void reconcile(float[][] watts, float[][] probability, int[] groups, float[] mains) {
        for (int group : Arrays.stream(groups).distinct().toArray()) {
            int[] members = membersOf(group, groups);
            for (int i = 0; i < mains.length; i++) {
                float limit = Math.max(0, mains[i]);
                double excess = -limit;
                for (int target : members) {
                    watts[target][i] = Math.max(0, Math.min(limit, watts[target][i]));
                    excess += watts[target][i];
                }
                // A round that leaves an excess has brought an estimate to 0, so there are few.
                for (int round = 0; round < members.length && excess > 1e-3; round++) {
                    excess -= take(excess, watts, probability, members, i);
                }
            }
        }
    }

    /** The same where one target is solar power: that is at least the export, and the loads share the mains plus it. */
    static void reconcileUnderRoof(float[][] watts, float[][] probability, int[] groups, float[] mains, int pv) {
        float[] generated = watts[pv];
        float[] supply = new float[mains.length];
        for (int i = 0; i < supply.length; i++) {
            generated[i] = Math.max(generated[i], Math.max(0, -mains[i]));
            supply[i] = mains[i] + generated[i];
        }
        watts[pv] = new float[mains.length];
        reconcile(watts, probability, groups, supply);
        watts[pv] = generated;
    }

    private static double take(double excess, float[][] watts, float[][] probability, int[] members, int i) {
        double allDoubt = Double.MIN_NORMAL;
        for (int target : members) {
            allDoubt += doubt(watts[target][i], probability[target][i]);
        }
        double taken = 0;
        for (int target : members) {
            float cut = (float)
                    Math.min(watts[target][i], excess * (doubt(watts[target][i], probability[target][i]) / allDoubt));
            watts[target][i] -= cut;
            taken += cut;
        }
        return taken;
    }

    /** The variance of an estimate, as if it were right or wholly wrong. */
    private static double doubt(float watts, float probability) {
        return (double) watts * watts * (LEAST_DOUBT + probability * (1 - probability));
    }

    private static int[] membersOf(int group, int[] groups) {
        return IntStream.range(0, groups.length)
                .filter(target -> groups[target] == group)
                .toArray();
    }

    private static boolean fits(TrainingSet data, int target, int[] others) {
        double added = 0;
        double energy = 0;
        double othersEnergy = 0;
        for (Segment segment : data.segments()) {
            // Net mains bound nothing, so they cannot show that two targets are apart.
            if (segment.mains().net()) {
                continue;
            }
            float[] mains = segment.mains().power();
            for (int i = 0; i < mains.length; i++) {
                double own = within(segment.truth()[target][i], mains[i]);
                double sum = 0;
                for (int other : others) {
                    sum += within(segment.truth()[other][i], mains[i]);
                }
                added += Math.max(0, own + Math.min(sum, mains[i]) - mains[i]);
                energy += own;
                othersEnergy += sum;
            }
        }
        return others.length == 0 || added < TOLERANCE * Math.min(energy, othersEnergy);
    }

    private static double within(float watts, float mains) {
        return watts > 0 ? Math.max(0, Math.min(watts, mains)) : 0;
    }
}
