package example;

import org.nilm.data.Series;
import org.nilm.eval.metrics.Comparison;
import org.nilm.eval.metrics.Metric;
import org.nilm.eval.metrics.Score;

/** A metric. With this plug-in loaded, it is a column of each leaderboard and has rows in {@code results.csv}. */
public record PeakError() implements Metric {
    @Override
    public String name() {
        return "peak_error";
    }

    @Override
    public String summary() {
        return "How far the highest estimate lies from the highest true power";
    }

    @Override
    public String heading() {
        return "peak error (W)";
    }

    @Override
    public int decimals() {
        return 0;
    }

    @Override
    public Score score(Comparison comparison) {
        return Score.of(Math.abs(peak(comparison.estimate()) - peak(comparison.truth())));
    }

    private static float peak(Series series) {
        float peak = 0;
        for (float watts : series.values()) {
            // A gap is NaN, which is never greater.
            peak = watts > peak ? watts : peak;
        }
        return peak;
    }
}
