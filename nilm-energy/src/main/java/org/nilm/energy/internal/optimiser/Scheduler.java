package org.nilm.energy.internal.optimiser;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the cheapest schedule, and proves how close it is. Cheap steps come first, and each is skipped once the gap is
 * closed: the linear relaxation and its rounding, dynamic programming for any windows, and then branch and bound.
 *
 * <p>OR-Tools comes with the host's native library alone, which loads when the first schedule is solved. GLOP solves
 * the linear relaxation, and CBC branches only if rounding that leaves a gap. For windows, dynamic programming over
 * the temperature gives both a pattern and a lower bound. Solves take turns within one process, because CBC is not
 * thread-safe.
 *
 * <p>Every schedule is then simulated step by step without the solver. That checks each requirement, and gives the
 * costs that are reported. Tests compare small cases of jobs, battery and windows with brute force.
 *
 * <p>At {@code time-limit} the best schedule is returned with its proven gap. CBC counts the processor time of the
 * whole process, and linear programs are always finished, so the limit is approximate. The gap is a share of the net
 * bill, and so is harder to close where exports nearly cancel purchases.
 */
public final class Scheduler {
    private static final int WINDOW_ROUNDS = 6;

    /** A gap of less money than this counts as closed, or a bill near zero would never be. */
    private static final double NEGLIGIBLE_MONEY = 1e-6;

    private final Problem problem;
    private final Formulation model;
    private final Program program;
    private final double gap;
    private final long deadline;
    private final long startNanos = processorNanos();
    private final BitSet windows = new BitSet();
    private OrTools.Answer best = OrTools.Answer.without(OrTools.Status.UNKNOWN);
    private OrTools.Answer relaxed = best;
    private double bound = -Program.INFINITY;

    private Scheduler(Problem problem, double gap, Duration limit) {
        this.deadline = System.nanoTime() + limit.toNanos();
        this.problem = problem;
        this.gap = gap;
        this.model = new Formulation(problem, false);
        this.program = model.program;
        model.spaces.forEach(space -> Arrays.stream(space.open()).forEach(windows::set));
    }

    /**
     * Solves to a relative gap, or returns the best schedule at the time limit. Linear programs are always finished, so
     * the limit can be overrun by a few of those. Callers take turns, as CBC is not thread-safe, and waiting does not count.
     *
     * @throws NoScheduleException if there is none, or none was found in time
     */
    public static synchronized Solution solve(Problem problem, double gap, Duration limit) {
        Scheduler scheduler = new Scheduler(problem, gap, limit);
        return scheduler.audited(scheduler.search());
    }

    /** The same, for a schedule that is to be shown or followed: where prices leave a choice, its powers change least. */
    public static synchronized Solution solveSteadily(Problem problem, double gap, Duration limit) {
        Scheduler scheduler = new Scheduler(problem, gap, limit);
        boolean timedOut = scheduler.search();
        scheduler.steady();
        return scheduler.audited(timedOut);
    }

    private void steady() {
        if (best.solved()) {
            OrTools.Answer steady = OrTools.linear(model.steadied(program.fixing(variable -> true, best.values())));
            if (steady.solved()) {
                best = new OrTools.Answer(
                        steady.status(), program.cost(steady.values()), bound, steady.values(), steady.duals());
            }
        }
    }

    /** Returns whether time ran out. */
    private boolean search() {
        relax();
        double[] guess = windows.isEmpty() ? relaxed.values() : planWindows();
        offer(guess);
        if (!windows.isEmpty()) {
            // With the windows held, and then with them free to stand ajar, only the jobs are left to branch on.
            if (isOpen()) {
                offer(OrTools.mixed(program.fixing(windows::get, guess), left().dividedBy(3), gap / 4)
                        .values());
            }
            if (isOpen()) {
                raise(OrTools.mixed(program.relaxing(windows::get), left().dividedBy(2), gap / 4));
            }
        }
        boolean timedOut = !isClosed();
        if (isOpen()) {
            OrTools.Answer searched = OrTools.mixed(program, left(), gap);
            raise(searched);
            offer(searched.values());
            timedOut = !isClosed() && searched.status() != OrTools.Status.SOLVED;
        }
        return timedOut;
    }

    private void relax() {
        relaxed = OrTools.linear(program.relaxing(variable -> true));
        raise(relaxed);
        if (!relaxed.solved()) {
            throw new IllegalStateException(
                    "The linear solver failed on " + problem.site().grid().range());
        }
    }

    private void raise(OrTools.Answer answer) {
        if (answer.status() == OrTools.Status.INFEASIBLE && !best.solved()) {
            throw Diagnosis.of(problem);
        }
        bound = Math.max(bound, answer.bound());
    }

    /** Rounds the integers of some values, finds the best powers to go with them, and keeps the result if it is the best yet. */
    private void offer(double[] values) {
        if (values.length > 0) {
            OrTools.Answer answer = OrTools.linear(
                    program.fixing(variable -> true, model.jobs.starting(model.jobs.starts(values), values)));
            best = answer.cost() < best.cost() ? answer : best;
        }
    }

    /**
     * A window that stands ajar in the relaxation can cool a room below the air outside, so branching alone hardly raises
     * the bound. Instead each space is planned exactly at the relaxation's marginal costs. That gives a pattern to try,
     * and a true inequality: at those costs, no schedule spends less on the space.
     *
     * @return the values of a relaxation with the best pattern
     */
    private double[] planWindows() {
        OrTools.Answer planned = withWindows(new double[program.variables.size()]);
        for (int round = 0;
                round < WINDOW_ROUNDS && (round == 0 || hasTime()) && !within(planned.cost(), gap / 2);
                round++) {
            double[] costs = model.marginalCosts(relaxed.duals());
            double[] pattern = new double[program.variables.size()];
            List<Formulation.SpaceTerms> aired = model.spaces.stream()
                    .filter(terms -> terms.space().hasWindows())
                    .toList();
            for (Formulation.SpaceTerms terms : aired) {
                boolean[] open =
                        WindowPlanner.pattern(terms.space(), problem.site().stepHours(), costs);
                IntStream.range(0, open.length).forEach(t -> pattern[terms.open()[t]] = open[t] ? 1 : 0);
            }
            OrTools.Answer tried = withWindows(pattern);
            planned = tried.cost() < planned.cost() ? tried : planned;
            double before = bound;
            if (hasTime() && !within(planned.cost(), gap / 2)) {
                aired.forEach(terms -> addLeastCost(terms, costs));
                relax();
            }
            if (bound - before < gap / 10 * Math.abs(bound)) {
                break;
            }
        }
        return (planned.solved() ? planned : relaxed).values();
    }

    private OrTools.Answer withWindows(double[] pattern) {
        return OrTools.linear(program.fixing(windows::get, pattern).relaxing(variable -> true));
    }

    private void addLeastCost(Formulation.SpaceTerms terms, double[] costs) {
        double least = WindowPlanner.leastCost(terms.space(), problem.site().stepHours(), costs);
        if (Double.isInfinite(least)) {
            throw Diagnosis.of(problem);
        }
        Program.Row row = program.row(least, Program.INFINITY);
        for (int t = 0; t < costs.length; t++) {
            row.add(terms.heating()[t], costs[t]).add(terms.cooling()[t], costs[t]);
        }
    }

    private Solution audited(boolean timedOut) {
        if (!best.solved()) {
            Schedule usual = Schedule.usual(problem);
            Account account = Audit.of(problem, usual);
            if (!account.breaches().isEmpty()) {
                throw new NoScheduleException(
                        "No schedule for " + problem.site().grid().range()
                                + " was found within the time limit. Raise time-limit, or shorten the horizon.");
            }
            return new Solution(usual, account, model.money(bound), true, seconds());
        }
        Schedule schedule = model.schedule(best.values());
        Account account = Audit.of(problem, schedule);
        double claimed = model.money(best.cost());
        if (!account.breaches().isEmpty() || Math.abs(account.cost() - claimed) > model.money(1e-3 * problem.steps())) {
            throw new IllegalStateException("The solver's schedule failed its audit: it costs " + account.cost()
                    + " against " + claimed + ", and misses " + account.breaches());
        }
        return new Solution(
                schedule, account, account.cost() - model.money(Math.max(0, best.cost() - bound)), timedOut, seconds());
    }

    private boolean within(double cost, double share) {
        return Double.isFinite(cost) && model.money(cost - bound - share * Math.abs(cost)) <= NEGLIGIBLE_MONEY;
    }

    private boolean isClosed() {
        return within(best.cost(), gap);
    }

    private boolean isOpen() {
        return !isClosed() && hasTime();
    }

    private double seconds() {
        return (processorNanos() - startNanos) / 1e9;
    }

    private static long processorNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    private boolean hasTime() {
        return !left().isNegative();
    }

    private Duration left() {
        return Duration.ofNanos(deadline - System.nanoTime());
    }
}
