package org.nilm.classifiers.general;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.data.Grid;
import org.nilm.simulator.support.generator.LoadType;

/**
 * The inputs that tell the network what the weeks around a sample show of this house. A house has one dishwasher, with
 * one heater and a few programmes, so a doubtful pulse is settled by what the previous pass made of its like on other
 * days.
 *
 * <p>Each step of the mains is told how often a step of its size recurs, alone and as a pulse of its length, and what
 * those were taken for. Each day is told how often every type was found, how surely, and at what power. Days are fixed
 * on the clock and look a fixed number of days either way, so no estimate depends on where a long file was cut.
 */
final class HouseContext {
    static final int RADIUS_DAYS = 10;

    private static final int TYPES = LoadType.APPLIANCES.size();
    private static final int EDGE_COLUMNS = 3 + 3 * TYPES;
    private static final int DAY_COLUMNS = 2 + 3 * TYPES;
    static final int COLUMNS = EDGE_COLUMNS + DAY_COLUMNS;

    private static final long DAY_MILLIS = 86_400_000;
    /** Steps nearer than this are of the same run, which the network sees for itself. */
    private static final int SAME_RUN_SAMPLES = 120;
    /** The supply's voltage and what else switches move a step by about this share, and these watts. */
    private static final float SIZE_TOLERANCE = 0.07f;

    private static final float SIZE_SLACK_WATTS = 10;
    private static final float LENGTH_TOLERANCE_OCTAVES = 0.45f;
    /** Steps count towards a type's power by their size up to this, so that a heater outweighs the pump beside it. */
    private static final float FULL_WEIGHT_WATTS = 1000;

    private final Grid grid;
    private final float[][] byEdge;
    private final float[][] byDay;

    /** A day's steps in order of size, and its sums by type. */
    private record Day(List<Edge> edges, float[] sizes, int samples, float[] found, float[] sure, float[] octaves) {}

    HouseContext(MainsInputs mains, Gate[] previous) {
        grid = mains.grid();
        List<Day> days = days(mains, Edge.find(mains, previous));
        byEdge = new float[grid.size()][];
        byDay = new float[days.size()][];
        for (int day = 0; day < days.size(); day++) {
            List<Day> near = days.subList(Math.max(0, day - RADIUS_DAYS), Math.min(days.size(), day + RADIUS_DAYS + 1));
            Day all = total(near);
            float length = (float) (all.samples() * grid.periodSeconds() * 1000 / DAY_MILLIS);
            byDay[day] = describe(all, length);
            for (Edge edge : days.get(day).edges()) {
                byEdge[edge.sample()] = describe(edge, near, all, length);
            }
        }
    }

    private int dayOf(int sample) {
        return (int) (Math.floorDiv(grid.millisAt(sample), DAY_MILLIS) - Math.floorDiv(grid.millisAt(0), DAY_MILLIS));
    }

    private List<Day> days(MainsInputs mains, List<Edge> edges) {
        int[] samples = new int[dayOf(grid.size() - 1) + 1];
        for (int i = 0; i < grid.size(); i++) {
            samples[dayOf(i)] += Float.isNaN(mains.at(i)) ? 0 : 1;
        }
        List<Day> days = new ArrayList<>();
        for (int from = 0; days.size() < samples.length; ) {
            int to = from;
            while (to < edges.size() && dayOf(edges.get(to).sample()) == days.size()) {
                to++;
            }
            days.add(day(edges.subList(from, to), samples[days.size()]));
            from = to;
        }
        return days;
    }

    private static Day day(List<Edge> inTime, int samples) {
        List<Edge> edges =
                inTime.stream().sorted(Comparator.comparingDouble(Edge::watts)).toList();
        Day day =
                new Day(edges, new float[edges.size()], samples, new float[TYPES], new float[TYPES], new float[TYPES]);
        for (int i = 0; i < edges.size(); i++) {
            Edge edge = edges.get(i);
            day.sizes()[i] = edge.watts();
            float octaves = Edge.log2(Math.abs(edge.watts()) / FULL_WEIGHT_WATTS);
            for (int type = 0; type < TYPES; type++) {
                float found = weight(edge) * edge.shares()[type];
                day.found()[type] += found;
                day.sure()[type] += found * edge.shares()[type];
                day.octaves()[type] += found * edge.shares()[type] * octaves;
            }
        }
        return day;
    }

    private static float weight(Edge edge) {
        return Math.min(1, Math.abs(edge.watts()) / FULL_WEIGHT_WATTS);
    }

    private static Day total(List<Day> days) {
        int samples = days.stream().mapToInt(Day::samples).sum();
        Day all = new Day(List.of(), new float[0], samples, new float[TYPES], new float[TYPES], new float[TYPES]);
        for (Day day : days) {
            for (int type = 0; type < TYPES; type++) {
                all.found()[type] += day.found()[type];
                all.sure()[type] += day.sure()[type];
                all.octaves()[type] += day.octaves()[type];
            }
        }
        return all;
    }

    private static float[] describe(Day all, float days) {
        float[] columns = new float[DAY_COLUMNS];
        columns[0] = 0.5f;
        columns[1] = days / (days + 4);
        for (int type = 0; type < TYPES; type++) {
            columns[2 + 3 * type] = rate(all.found()[type], days);
            columns[3 + 3 * type] = all.sure()[type] / (all.found()[type] + 1);
            columns[4 + 3 * type] = 0.5f * all.octaves()[type] / (all.sure()[type] + 1);
        }
        return columns;
    }

    private static float[] describe(Edge edge, List<Day> days, Day all, float length) {
        float tolerance = SIZE_TOLERANCE * Math.abs(edge.watts()) + SIZE_SLACK_WATTS;
        float[] bySize = new float[TYPES];
        float[] byPulse = new float[TYPES];
        float sized = 0;
        float pulses = 0;
        for (Day day : days) {
            int found = Arrays.binarySearch(day.sizes(), edge.watts() - tolerance);
            for (int i = found < 0 ? -found - 1 : found;
                    i < day.sizes().length && day.sizes()[i] < edge.watts() + tolerance;
                    i++) {
                Edge other = day.edges().get(i);
                if (Math.abs(other.sample() - edge.sample()) > SAME_RUN_SAMPLES) {
                    float alike = 1 - Math.abs(other.watts() - edge.watts()) / tolerance;
                    float asPulse = alike
                            * Math.max(0, 1 - Math.abs(other.octaves() - edge.octaves()) / LENGTH_TOLERANCE_OCTAVES);
                    sized += alike;
                    pulses += asPulse;
                    for (int type = 0; type < TYPES; type++) {
                        bySize[type] += alike * other.shares()[type];
                        byPulse[type] += asPulse * other.shares()[type];
                    }
                }
            }
        }
        float[] columns = new float[EDGE_COLUMNS];
        columns[0] = rate(sized, length);
        columns[1] = rate(pulses, length);
        columns[2] = 2 * pulses / (sized + 1);
        for (int type = 0; type < TYPES; type++) {
            columns[3 + 3 * type] = 2 * bySize[type] / (sized + 1);
            columns[4 + 3 * type] = 2 * byPulse[type] / (pulses + 0.5f);
            columns[5 + 3 * type] = 2 * (float) Math.sqrt(weight(edge) * bySize[type] / (all.found()[type] + 1));
        }
        return columns;
    }

    /** About 0.2 for once a week, and 1 for three times a day. */
    private static float rate(float count, float days) {
        return (float) Math.log1p(8 * count / (days + 0.5)) / 3;
    }

    /** Writes into rows of {@code width}, from the column {@code column} on. */
    void write(int from, int to, float[] inputs, int row, int width, int column) {
        for (int i = from; i < to; i++) {
            int at = (row + i - from) * width + column;
            System.arraycopy(byDay[dayOf(i)], 0, inputs, at, DAY_COLUMNS);
            if (byEdge[i] != null) {
                System.arraycopy(byEdge[i], 0, inputs, at + DAY_COLUMNS, EDGE_COLUMNS);
            }
        }
    }
}
