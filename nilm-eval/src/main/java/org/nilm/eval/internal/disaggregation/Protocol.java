package org.nilm.eval.internal.disaggregation;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One leaderboard: a task at one period and one amount of access. Results are ranked together only on one board.
 *
 * @param seen whether the test houses are among the training houses
 * @param labelledDays the days of tuning data, where a task sweeps them
 * @param training a hash of the training data, targets and period
 * @param protocol a hash of all that makes results comparable
 */
public record Protocol(
        String task,
        long periodMillis,
        Access access,
        boolean seen,
        @Nullable Integer labelledDays,
        String title,
        String training,
        String protocol) {
    public Duration period() {
        return Duration.ofMillis(periodMillis);
    }

    /** The board on which this one's pipelines are compared over only some of its targets. */
    public Protocol over(String targets) {
        String suffix = ", over " + targets;
        return new Protocol(
                task + suffix,
                periodMillis,
                access,
                seen,
                labelledDays,
                title + suffix,
                training + suffix,
                protocol + suffix);
    }
}
