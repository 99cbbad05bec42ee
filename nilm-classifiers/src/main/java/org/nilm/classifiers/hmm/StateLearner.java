package org.nilm.classifiers.hmm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Run;

/** Learns a circuit's states from the order and the durations in which it holds its levels. */
final class StateLearner {

    /** Rests longer than this wait for a person, and their durations tell nothing. */
    private static final Duration IDLE = Duration.ofHours(2);

    private static final Duration MIN_PEAK = Duration.ofMinutes(4);
    private static final int MAX_PEAKS = 2;
    private static final int RESTLESS_STEPS = 10;
    private static final int MAX_DURATION_BANDS = 4;
    private static final double DURATION_EMPHASIS = 0.3;
    private static final double DURATION_TOLERANCE = 0.3;
    private static final double DOUBT_OF_ONE_VISIT = 0.5;
    private static final double LASTING_DOUBT = 0.05;

    /** A rest this long ends a programme. */
    private static final Duration END_OF_PROGRAMME = Duration.ofMinutes(30);

    private StateLearner() {}

    /** An unbroken time at one level, and how many steps it made in the mains meanwhile. */
    record Visit(int level, Run run, int steps) {}

    /** What tells states apart. {@code peaks} counts the programme's earlier phases of high power; a restless visit makes steps of its own, as a washer's drum does. */
    private record Kind(int level, int durationBand, int peaks, boolean restless) {}

    /**
     * @param stretches the visits of each stretch between gaps, whose first and last are of unknown duration
     * @param programme whether they are one appliance's, so that their order means something
     */
    static List<Chain.Stay> learn(List<List<Visit>> stretches, double[] watts, Duration period, boolean programme) {
        int longRest = Durations.samples(IDLE, period);
        List<Bands> durations = IntStream.range(0, watts.length)
                .mapToObj(level -> durationBands(stretches, level, level == 0 ? longRest : Integer.MAX_VALUE))
                .toList();
        Map<Kind, Integer> numbers = new LinkedHashMap<>();
        List<int[]> paths = new ArrayList<>();
        for (List<Visit> visits : stretches) {
            paths.add(kinds(visits, durations, watts, period).stream()
                    .map(kind -> programme ? kind : new Kind(kind.level, kind.durationBand, 0, false))
                    .mapToInt(kind -> numbers.computeIfAbsent(kind, unused -> numbers.size()))
                    .toArray());
        }
        int count = numbers.size();
        double[][] next = new double[count][count];
        double[] samples = new double[count];
        double[] steps = new double[count];
        double[][] moments = new double[count][3];
        for (int stretch = 0; stretch < paths.size(); stretch++) {
            int[] path = paths.get(stretch);
            for (int i = 0; i < path.length; i++) {
                double length = stretches.get(stretch).get(i).run().length();
                samples[path[i]] += length;
                steps[path[i]] += stretches.get(stretch).get(i).steps();
                if (i + 1 < path.length) {
                    next[path[i]][path[i + 1]]++;
                }
                if (i > 0 && i + 1 < path.length) {
                    moments[path[i]][0]++;
                    moments[path[i]][1] += length;
                    moments[path[i]][2] += length * length;
                }
            }
        }
        List<Chain.Stay> states = new ArrayList<>();
        numbers.forEach((kind, state) -> {
            int stages = stages(moments[state], Slots.longest(period));
            boolean idle = kind.level == 0 && moments[state][1] > longRest * moments[state][0];
            states.add(new Chain.Stay(kind.level, idle ? 1 : stages, samples[state], steps[state], next[state]));
        });
        return states;
    }

    private static Bands durationBands(List<List<Visit>> stretches, int level, int cap) {
        double[] lengths = stretches.stream()
                .flatMap(visits -> IntStream.range(0, visits.size())
                        .filter(i -> (i > 0 && i + 1 < visits.size())
                                || visits.get(i).run().length() >= cap)
                        .mapToObj(visits::get))
                .filter(visit -> visit.level == level)
                .mapToDouble(visit -> Math.min(cap, visit.run.length()))
                .toArray();
        return Bands.fit(
                lengths.length == 0 ? new double[] {1} : lengths,
                DURATION_EMPHASIS,
                DURATION_TOLERANCE,
                MAX_DURATION_BANDS);
    }

    private static List<Kind> kinds(List<Visit> visits, List<Bands> durations, double[] watts, Duration period) {
        int end = Durations.samples(END_OF_PROGRAMME, period);
        int minPeak = Durations.samples(MIN_PEAK, period);
        List<Kind> kinds = new ArrayList<>();
        int peaks = 0;
        for (int i = 0; i < visits.size(); i++) {
            Visit visit = visits.get(i);
            Bands bands = durations.get(visit.level);
            boolean cut = i == 0 || i == visits.size() - 1;
            int band = cut ? bands.count() - 1 : bands.of(visit.run.length());
            if (visit.level == 0 && (band == bands.count() - 1 || visit.run.length() >= end)) {
                peaks = 0;
            }
            kinds.add(new Kind(visit.level, band, peaks, visit.steps >= RESTLESS_STEPS));
            if (visit.level > 0 && watts[visit.level] > watts[watts.length - 1] / 2 && visit.run.length() >= minPeak) {
                peaks = Math.min(MAX_PEAKS, peaks + 1);
            }
        }
        return kinds;
    }

    /** Matches the variance of a negative binomial to that of the durations, with doubt added where they are few. */
    private static int stages(double[] moments, int slotSamples) {
        if (moments[0] == 0) {
            return 1;
        }
        double mean = moments[1] / moments[0];
        double variance =
                moments[2] / moments[0] - mean * mean + mean * mean * (DOUBT_OF_ONE_VISIT / moments[0] + LASTING_DOUBT);
        double stages = Math.min(mean * mean / (variance + mean), mean / slotSamples);
        return (int) Math.max(1, Math.min(Chain.MAX_STAGES, Math.round(stages)));
    }
}
