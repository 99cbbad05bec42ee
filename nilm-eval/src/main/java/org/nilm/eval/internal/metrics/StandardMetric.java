package org.nilm.eval.internal.metrics;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.nilm.eval.metrics.Score;

/** The metrics of an estimated power trace. {@code docs/metrics.md} defines them. */
public enum StandardMetric {
    MAE("MAE (W)", 1),
    RMSE("RMSE (W)", 1),
    SAE("SAE", 3),
    DAILY_ENERGY_ERROR("daily energy error (Wh)", 0),
    NDE("NDE", 3),
    NEP("NEP", 3),
    MATCH_RATE("match rate", 3),
    TECA("TECA", 3),
    PRECISION("precision", 3),
    RECALL("recall", 3),
    F1("F1", 3),
    MCC("MCC", 3);

    private static final String NO_ENERGY = "the target used no energy";
    private static final String NEVER_ON = "the target is never on";

    private final String heading;
    private final int decimals;

    StandardMetric(String heading, int decimals) {
        this.heading = heading;
        this.decimals = decimals;
    }

    /** The name in result files. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<StandardMetric> named(String key) {
        return Arrays.stream(values())
                .filter(metric -> metric.key().equals(key))
                .findFirst();
    }

    public String heading() {
        return heading;
    }

    public int decimals() {
        return decimals;
    }

    /** Whether lower is better. The errors are listed first. */
    public boolean isError() {
        return compareTo(NEP) <= 0;
    }

    public Score of(DailyTallies tallies) {
        Tally sum = tallies.total();
        if (sum.samples() == 0) {
            return Score.undefined("no sample has both mains and truth");
        }
        double on = (double) sum.hits() + sum.misses();
        double estimatedOn = (double) sum.hits() + sum.falseAlarms();
        return switch (this) {
            case MAE -> Score.of(sum.absoluteError() / sum.samples());
            case RMSE -> Score.of(Math.sqrt(sum.squaredError() / sum.samples()));
            case SAE -> Score.ratio(Math.abs(sum.estimate() - sum.truth()), sum.truth(), NO_ENERGY);
            case DAILY_ENERGY_ERROR ->
                Score.of(tallies.wattHours(tallies.days().values().stream()
                        .mapToDouble(day -> Math.abs(day.estimate() - day.truth()))
                        .average()
                        .orElseThrow()));
            case NDE -> Score.ratio(sum.squaredError(), sum.squaredTruth(), NO_ENERGY);
            case NEP -> Score.ratio(sum.absoluteError(), sum.truth(), NO_ENERGY);
            case MATCH_RATE ->
                Score.ratio(
                        sum.overlap(),
                        sum.overlap() + sum.absoluteError(),
                        "truth and estimate are both 0 W throughout");
            case TECA -> NEP.of(tallies).map(nep -> 1 - nep / 2);
            case PRECISION -> Score.ratio((double) sum.hits(), estimatedOn, "the estimate is never on");
            case RECALL -> Score.ratio((double) sum.hits(), on, NEVER_ON);
            case F1 -> on == 0 ? Score.undefined(NEVER_ON) : Score.of(2.0 * sum.hits() / (on + estimatedOn));
            case MCC -> {
                double bothOff = sum.samples() - on - sum.falseAlarms();
                yield Score.ratio(
                        sum.hits() * bothOff - (double) sum.falseAlarms() * sum.misses(),
                        Math.sqrt(on * estimatedOn * (sum.samples() - on) * (sum.samples() - estimatedOn)),
                        "truth or estimate never changes state");
            }
        };
    }

    /** Over several targets: the mean of the defined scores, except that TECA pools their errors and energies. */
    public Score over(Collection<DailyTallies> targets) {
        if (this == TECA && !targets.isEmpty()) {
            return of(targets.stream().reduce(DailyTallies::plus).orElseThrow());
        }
        return Score.mean(targets.stream()
                .map(target -> {
                    Score score = of(target);
                    // Leaving out a target that a pipeline never finds would raise its mean.
                    boolean givenUp = (this == PRECISION || this == MCC)
                            && !score.isDefined()
                            && F1.of(target).isDefined();
                    return givenUp ? Score.of(0) : score;
                })
                .toList());
    }
}
