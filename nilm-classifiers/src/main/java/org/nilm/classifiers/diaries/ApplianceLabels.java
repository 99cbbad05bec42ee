package org.nilm.classifiers.diaries;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.data.Grid;
import org.nilm.data.Series;
import org.nilm.data.TimeRange;
import org.nilm.data.support.Run;
import org.nilm.data.support.RunJoiner;
import org.nilm.data.support.activations.ApplianceRuns;

/** Turns one appliance's entries into watts for each sample, NaN where neither the diary nor the mains can tell. */
final class ApplianceLabels {
    /** The log-odds that each minute beyond a written time counts against the run, and each minute within for it. */
    private static final double TRUST_A_MINUTE = 0.5;

    /** People round a run outwards. */
    private static final double ROUNDING_MINUTES = 2;

    private static final double MOST_LOG_ODDS = 3;

    /** The diary says that it ran, so the entry's likeliest sample is raised to these log-odds, and the rest with it. */
    private static final double PEAK_LOG_ODDS = 4;

    /** Within a run, a sample with lower log-odds is a pause or another load's. */
    private static final double PAUSE_LOG_ODDS = -1;

    /** A run that the diary lacks may have been forgotten if the model is this sure of it. */
    private static final double SURE = 0.7;

    /** Of so many entries one may have been forgotten. More sure runs than that show that the model takes another load for it. */
    private static final int ENTRIES_A_FORGOTTEN_ONE = 3;

    /** Above every motor and pump, and below every heater. */
    static final float HEATER_WATTS = 700;

    private final String name;
    private final Grid grid;

    private final float[] labels;

    /** Everything starts as off on the days that are covered. */
    ApplianceLabels(String name, Grid grid, List<TimeRange> covered) {
        this.name = name;
        this.grid = grid;

        labels = Series.missing(grid).values();
        covered.forEach(days -> set(ApplianceRuns.samples(grid, days), 0));
    }

    float[] watts() {
        return labels;
    }

    void set(Run run, float watts) {
        Arrays.fill(labels, run.from(), run.to(), watts);
    }

    /**
     * Leaves open the runs that a model is sure of and the diary is silent on.
     *
     * @param entries how many a complete diary has; nothing for an incomplete one, whose silence counts against no run
     * @param explained the times of every entry, of which another appliance's explains a run as well
     */
    void doubtSilence(float[] probability, OptionalInt entries, List<Run> explained) {
        int slack = grid.samples(Noted.SLACK);
        RunJoiner.runs(probability, 0.5, slack, 1).stream()
                .filter(run -> labels[run.from()] == 0 && (entries.isEmpty() || sureness(probability, run) >= SURE))
                .filter(run -> explained.stream().allMatch(entry -> 2 * overlap(run, entry) < run.length()))
                .sorted(Comparator.comparingDouble(run -> -sureness(probability, run)))
                .limit(entries.isEmpty() ? Long.MAX_VALUE : 1 + entries.getAsInt() / ENTRIES_A_FORGOTTEN_ONE)
                .toList()
                .forEach(run -> {
                    int margin = Math.min(run.length(), slack);
                    set(
                            new Run(Math.max(0, run.from() - margin), Math.min(labels.length, run.to() + margin)),
                            Float.NaN);
                });
    }

    private static double sureness(float[] probability, Run run) {
        return Noted.quantile(probability, run, 0.5);
    }

    private static int overlap(Run first, Run second) {
        return Math.min(first.to(), second.to()) - Math.max(first.from(), second.from());
    }

    /** Moves an entry's edges to where the gate and the written times agree best, and gives it the gate's power. */
    void add(Noted entry, Gate gate) {
        Run possible = entry.possible();
        double[] logOdds = IntStream.range(possible.from(), possible.to())
                .mapToDouble(i -> Math.log((gate.probability()[i] + 1e-5) / (1 + 1e-5 - gate.probability()[i])))
                .toArray();
        double raise = Math.max(0, PEAK_LOG_ODDS - Arrays.stream(logOdds).max().orElse(0));
        Arrays.setAll(logOdds, i -> logOdds[i] + raise);
        Run run = refined(entry, logOdds);
        float[] low = Arrays.copyOfRange(gate.onWatts(), run.from(), run.to());
        for (int i = 0; i < low.length; i++) {
            low[i] = low[i] < HEATER_WATTS ? low[i] : Float.NaN;
        }
        float motor = Noted.quantile(low, new Run(0, low.length), 0.5);
        for (int i = run.from(); i < run.to(); i++) {
            float watts = gate.onWatts()[i];
            if (logOdds[i - possible.from()] > PAUSE_LOG_ODDS || watts == 0) {
                labels[i] = watts;
            } else {
                labels[i] = watts >= HEATER_WATTS && ApplianceRuns.hasPauses(name) ? motor : Float.NaN;
            }
        }
    }

    /** The stretch with the greatest sum of evidence. */
    private Run refined(Noted entry, double[] logOdds) {
        double minutes = grid.periodSeconds() / 60;
        Run best = entry.written();
        double most = Double.NEGATIVE_INFINITY;
        double sum = 0;
        int start = entry.possible().from();
        for (int i = start; i < entry.possible().to(); i++) {
            double within = minutes
                            * (Math.min(
                                            i - entry.written().from(),
                                            entry.written().to() - 1 - i)
                                    + 0.5)
                    - ROUNDING_MINUTES;
            if (sum < 0) {
                sum = 0;
                start = i;
            }
            sum += Math.max(
                            -MOST_LOG_ODDS,
                            Math.min(MOST_LOG_ODDS, logOdds[i - entry.possible().from()]))
                    + TRUST_A_MINUTE * within;
            if (sum > most) {
                most = sum;
                best = new Run(start, i + 1);
            }
        }
        return best;
    }
}
