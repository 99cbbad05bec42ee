package org.nilm.energy.internal.optimiser;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A mixed-integer linear program to minimise, in no solver's terms. Variables are numbered as they are added. */
final class Program {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    record Variable(double least, double most, double cost, boolean integer) {}

    /** A bounded sum. One that is there for a requirement of the user's carries its name. */
    static final class Row {
        final double least;
        final double most;
        final @Nullable String requirement;
        final Map<Integer, Double> terms = new LinkedHashMap<>();

        private Row(double least, double most, @Nullable String requirement) {
            this.least = least;
            this.most = most;
            this.requirement = requirement;
        }

        /** Adds a term. A negative number stands for a variable that is always 0. */
        Row add(int variable, double coefficient) {
            if (variable >= 0) {
                terms.merge(variable, coefficient, Double::sum);
            }
            return this;
        }
    }

    final List<Variable> variables = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();

    int variable(double least, double most, double cost) {
        variables.add(new Variable(least, most, cost, false));
        return variables.size() - 1;
    }

    int binary() {
        variables.add(new Variable(0, 1, 0, true));
        return variables.size() - 1;
    }

    Row row(double least, double most) {
        return row(least, most, null);
    }

    Row row(double least, double most, @Nullable String requirement) {
        Row row = new Row(least, most, requirement);
        rows.add(row);
        return row;
    }

    /** Lets at most one of two bounded variables be above zero. */
    void exclude(int first, int second) {
        int choice = binary();
        double secondMost = variables.get(second).most();
        row(-INFINITY, 0).add(first, 1).add(choice, -variables.get(first).most());
        row(-INFINITY, secondMost).add(second, 1).add(choice, secondMost);
    }

    List<String> requirements() {
        return rows.stream()
                .map(row -> row.requirement)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** A copy in which the chosen integer variables are held at their rounded values. */
    Program fixing(IntPredicate chosen, double[] values) {
        return changingIntegers(
                chosen,
                (index, old) -> new Variable(Math.round(values[index]), Math.round(values[index]), old.cost(), false));
    }

    /** A copy in which the chosen integer variables may be fractions. */
    Program relaxing(IntPredicate chosen) {
        return changingIntegers(chosen, (index, old) -> new Variable(old.least(), old.most(), old.cost(), false));
    }

    private Program changingIntegers(IntPredicate chosen, BiFunction<Integer, Variable, Variable> change) {
        Program copy = new Program();
        for (int i = 0; i < variables.size(); i++) {
            Variable old = variables.get(i);
            copy.variables.add(old.integer() && chosen.test(i) ? change.apply(i, old) : old);
        }
        copy.rows.addAll(rows);
        return copy;
    }

    /** A copy with only some requirements, whose sole cost is how far the elastic one among them is missed. */
    Program requiring(Collection<String> kept, @Nullable String elastic) {
        Program copy = new Program();
        variables.forEach(old -> copy.variables.add(new Variable(old.least(), old.most(), 0, old.integer())));
        for (Row row : rows) {
            if (row.requirement != null && row.requirement.equals(elastic)) {
                Row soft = copy.row(row.least, row.most);
                soft.terms.putAll(row.terms);
                soft.add(copy.variable(0, INFINITY, 1), 1).add(copy.variable(0, INFINITY, 1), -1);
            } else if (row.requirement == null || kept.contains(row.requirement)) {
                copy.rows.add(row);
            }
        }
        return copy;
    }

    double cost(double[] values) {
        return IntStream.range(0, variables.size())
                .mapToDouble(i -> variables.get(i).cost() * values[i])
                .sum();
    }

    boolean hasIntegers() {
        return variables.stream().anyMatch(Variable::integer);
    }
}
