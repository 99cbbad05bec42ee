package org.nilm.energy.internal.optimiser;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.nilm.data.InputException;

/** Solves programs. Nothing else touches OR-Tools, so its native library loads only when something is solved. */
final class OrTools {
    private OrTools() {}

    enum Status {
        SOLVED,
        /** Time ran out with a solution, short of the gap. */
        STOPPED,
        INFEASIBLE,
        /** Time ran out before any solution or proof. */
        UNKNOWN
    }

    /**
     * What a solver found.
     *
     * @param bound no solution costs less
     * @param duals by row, for a program without integers
     */
    record Answer(Status status, double cost, double bound, double[] values, double[] duals) {
        static Answer without(Status status) {
            return new Answer(status, Program.INFINITY, -Program.INFINITY, new double[0], new double[0]);
        }

        boolean solved() {
            return values.length > 0;
        }
    }

    /** Solves a program without integers to the end. */
    static Answer linear(Program program) {
        return solve("GLOP", program, Duration.ZERO, 0);
    }

    /**
     * Searches until the relative gap or the time limit is reached. CBC closes in seconds the gaps that PV and a battery
     * leave, where SCIP does not; it keeps state of its own, so only one thread may be in here.
     */
    static Answer mixed(Program program, Duration limit, double gap) {
        if (!program.hasIntegers()) {
            return linear(program);
        }
        Duration before = processorTime();
        Answer answer = solve("CBC", program, limit, gap);
        // CBC counts processor time, and calls a program infeasible if that runs out while it simplifies.
        boolean cutShort = processorTime().minus(before).plusMillis(50).compareTo(limit) >= 0;
        return cutShort && answer.status() == Status.INFEASIBLE ? Answer.without(Status.UNKNOWN) : answer;
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }

    private static Answer solve(String backend, Program program, Duration limit, double gap) {
        load();
        MPSolver solver = MPSolver.createSolver(backend);
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            MPVariable[] variables = addVariables(solver, program);
            List<MPConstraint> rows = program.rows.stream()
                    .map(row -> addRow(solver, row, variables))
                    .toList();
            boolean mixed = program.hasIntegers();
            if (mixed) {
                solver.setTimeLimit(Math.max(1, limit.toMillis()));
                parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
            }
            MPSolver.ResultStatus status = solver.solve(parameters);
            if (status != MPSolver.ResultStatus.OPTIMAL && !(mixed && status == MPSolver.ResultStatus.FEASIBLE)) {
                return Answer.without(status == MPSolver.ResultStatus.INFEASIBLE ? Status.INFEASIBLE : Status.UNKNOWN);
            }
            double cost = solver.objective().value();
            return new Answer(
                    status == MPSolver.ResultStatus.OPTIMAL ? Status.SOLVED : Status.STOPPED,
                    cost,
                    mixed ? solver.objective().bestBound() : cost,
                    Arrays.stream(variables)
                            .mapToDouble(MPVariable::solutionValue)
                            .toArray(),
                    mixed
                            ? new double[0]
                            : rows.stream().mapToDouble(MPConstraint::dualValue).toArray());
        } finally {
            parameters.delete();
            solver.delete();
        }
    }

    private static MPVariable[] addVariables(MPSolver solver, Program program) {
        MPVariable[] variables = new MPVariable[program.variables.size()];
        for (int i = 0; i < variables.length; i++) {
            Program.Variable variable = program.variables.get(i);
            variables[i] = solver.makeVar(variable.least(), variable.most(), variable.integer(), "");
            solver.objective().setCoefficient(variables[i], variable.cost());
        }
        return variables;
    }

    private static MPConstraint addRow(MPSolver solver, Program.Row row, MPVariable[] variables) {
        MPConstraint constraint = solver.makeConstraint(row.least, row.most);
        row.terms.forEach((variable, coefficient) -> {
            if (Math.abs(coefficient) > 1e-12) {
                constraint.setCoefficient(variables[variable], coefficient);
            }
        });
        return constraint;
    }

    private static void load() {
        try {
            Loader.loadNativeLibraries();
        } catch (RuntimeException | LinkageError e) {
            throw new InputException(
                    "OR-Tools' native library cannot be loaded (" + e.getMessage() + "). It is unpacked into "
                            + System.getProperty("java.io.tmpdir")
                            + "; if that folder is full or forbids programs, set JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
                    e);
        }
    }
}
