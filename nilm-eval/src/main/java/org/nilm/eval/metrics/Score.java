package org.nilm.eval.metrics;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Table;

/** A metric's value, or the reason why it has none. */
public record Score(double value, @Nullable String reason) {
    public static Score of(double value) {
        return new Score(value, null);
    }

    public static Score undefined(String reason) {
        return new Score(Double.NaN, reason);
    }

    /** A quotient, undefined for a reason if the divisor is not above zero. */
    public static Score ratio(double dividend, double divisor, String reason) {
        return divisor > 0 ? of(dividend / divisor) : undefined(reason);
    }

    /** The mean of the scores that are defined. */
    public static Score mean(List<Score> scores) {
        OptionalDouble mean = scores.stream()
                .filter(Score::isDefined)
                .mapToDouble(Score::value)
                .average();
        return mean.isPresent()
                ? of(mean.getAsDouble())
                : scores.isEmpty() ? undefined("nothing was scored") : scores.get(0);
    }

    public boolean isDefined() {
        return reason == null;
    }

    public Score map(DoubleUnaryOperator function) {
        return isDefined() ? of(function.applyAsDouble(value)) : this;
    }

    public Table.Value shown(int decimals) {
        return reason == null ? Table.Value.of(value, decimals) : Table.Value.undefined(reason);
    }

    /** The value to three decimals, or the reason why there is none. */
    @Override
    public String toString() {
        return reason == null ? shown(3).text() : "n/a (" + reason + ")";
    }
}
