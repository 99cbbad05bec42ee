package org.nilm.energy.internal.optimiser;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The jobs of a program. Each has a binary for each allowed start, so runs are uninterrupted without the switching
 * constraints of the thesis's appendix A.3.
 */
final class JobTerms {
    private final Problem problem;
    private final Program program;

    /** By job and step: the variable that says whether it starts then, or -1 where it may not. */
    private final int[][] starts;

    JobTerms(Problem problem, Program program, Program.Row[] balance) {
        this.problem = problem;
        this.program = program;
        this.starts = new int[problem.jobs().size()][problem.steps()];
        for (int j = 0; j < starts.length; j++) {
            addRun(problem.jobs().get(j), starts[j], balance);
        }
        for (int j = 0; j < starts.length; j++) {
            Job job = problem.jobs().get(j);
            for (Job.After after : job.after()) {
                int other = problem.indexOf(after.job());
                int length = problem.jobs().get(other).watts().length;
                addOrder(starts[other], starts[j], length, job.orderRequirement(after));
                if (after.maxWait() < problem.steps()) {
                    addOrder(starts[j], starts[other], -length - after.maxWait(), job.orderRequirement(after));
                }
            }
        }
    }

    private void addRun(Job job, int[] variables, Program.Row[] balance) {
        Arrays.fill(variables, -1);
        Program.Row once = program.row(1, 1, job.windowRequirement());
        for (int start : job.starts(problem.steps())) {
            variables[start] = program.binary();
            once.add(variables[start], 1);
            for (int k = 0; k < job.watts().length; k++) {
                balance[start + k].add(variables[start], -job.watts()[k] / 1000);
            }
        }
    }

    /**
     * The second job starts at least a lag after the first. It is stated for every step, as a stock that the first start
     * fills and the second draws on, which relaxes far less than one inequality between the two start times.
     */
    private void addOrder(int[] first, int[] second, int lag, String requirement) {
        int lastOfFirst = IntStream.range(0, first.length)
                .filter(t -> first[t] >= 0)
                .max()
                .orElse(0);
        if (IntStream.range(0, Math.min(second.length, lastOfFirst + lag)).allMatch(t -> second[t] < 0)) {
            return;
        }
        int stock = -1;
        int counted = 0;
        for (int t = 0; t < second.length; t++) {
            if (second[t] >= 0) {
                int next = program.variable(0, 1, 0);
                Program.Row row = program.row(0, 0, requirement)
                        .add(stock, 1)
                        .add(next, -1)
                        .add(second[t], -1);
                while (counted < first.length && counted <= t - lag) {
                    row.add(first[counted++], 1);
                }
                stock = next;
            }
        }
    }

    /**
     * Adds to a row, negated, the kW by which running jobs exceed a step's spare PV. A relaxation would otherwise spread a
     * job thinly under the sun, and find that it needs no other power at all.
     */
    void subtractExcess(Program.Row row, int step, double spareWatts) {
        for (int j = 0; j < starts.length; j++) {
            double[] watts = problem.jobs().get(j).watts();
            for (int k = 0; k < watts.length && k <= step; k++) {
                if (watts[k] > spareWatts) {
                    row.add(starts[j][step - k], (spareWatts - watts[k]) / 1000);
                }
            }
        }
    }

    /** By job, the step by which half of it has started, or -1. Rounding so keeps the order between jobs. */
    int[] starts(double[] values) {
        int[] medians = new int[starts.length];
        for (int j = 0; j < starts.length; j++) {
            medians[j] = -1;
            double begun = 0;
            for (int t = 0; t < starts[j].length && medians[j] < 0; t++) {
                begun += starts[j][t] < 0 ? 0 : values[starts[j][t]];
                medians[j] = begun > 0.4999 ? t : -1;
            }
        }
        return medians;
    }

    /** A copy of some values in which the jobs start at the given steps. */
    double[] starting(int[] steps, double[] values) {
        double[] whole = values.clone();
        for (int j = 0; j < starts.length; j++) {
            for (int t = 0; t < starts[j].length; t++) {
                if (starts[j][t] >= 0) {
                    whole[starts[j][t]] = t == steps[j] ? 1 : 0;
                }
            }
        }
        return whole;
    }
}
