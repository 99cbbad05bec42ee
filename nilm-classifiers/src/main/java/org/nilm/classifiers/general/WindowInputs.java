package org.nilm.classifiers.general;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.internal.neural.Envelopes;

/**
 * The inputs that a {@link Blueprint} names, for any window of one house's record. A word keeps its meaning for good,
 * since stored models use it. Watts are squashed by asinh, so that a fridge and a car are both within range.
 */
final class WindowInputs {
    /** The days around a window that its near profile takes in. */
    private static final int NEAR_DAYS = 12;
    /** No house draws or exports more, and a wild reading must not overflow. */
    private static final float MOST_WATTS = 200_000;

    private static final double LARGE_WATTS = 300;

    private final Blueprint blueprint;
    private final float[] mains;
    private final double slowness;
    private final int lag;
    private final int day;
    /** By input, a day of it if it is the same in every window. */
    private final float[] @Nullable [] houseWide;

    private final float[] quiet;

    /**
     * @param mains at the blueprint's period, NaN in gaps
     * @param readingPeriod how often the meter was read
     */
    WindowInputs(Blueprint blueprint, float[] mains, Duration readingPeriod) {
        this.blueprint = blueprint;
        this.mains = mains.clone();
        for (int i = 0; i < mains.length; i++) {
            this.mains[i] = Math.max(-MOST_WATTS, Math.min(MOST_WATTS, mains[i]));
        }
        slowness = Math.max(
                1, (double) readingPeriod.toMillis() / blueprint.period().toMillis());
        lag = (int) Math.round(slowness);
        day = (int) Duration.ofDays(1).dividedBy(blueprint.period());
        DailyProfile usual = new DailyProfile(this.mains, 0, mains.length, day);
        quiet = usual.quietMean();
        houseWide =
                blueprint.inputs().stream().map(name -> houseWide(name, usual)).toArray(float[][]::new);
    }

    private float @Nullable [] houseWide(String name, DailyProfile usual) {
        return switch (word(name)) {
            case "constant" -> allDay(1);
            case "period" -> allDay(Math.log(slowness));
            case "days" -> allDay(Math.log((1 + Math.min(365, usual.days())) / 30.0) / 2);
            case "daily" -> allDay(level(usual.dailyPercentile(number(name))));
            case "usual" -> levels(usual.percentile(number(name)));
            case "quiet" -> levels(quiet);
            default -> null;
        };
    }

    float[] mains() {
        return mains;
    }

    /** The samples of a window from one on: all that are left, rounded up to a stride, but no more than it reads. */
    int length(int from, int stride) {
        return Math.min(blueprint.window(), (mains.length - from + stride - 1) / stride * stride);
    }

    /**
     * By sample and then by input. All are 0 in a gap, and beyond the record.
     *
     * @param owned by output: 1 if the house has it, −1 if it lacks it, 0 if that is open
     */
    float[] of(int from, int length, int[] owned) {
        Surroundings window = new Surroundings(from, length);
        List<String> names = blueprint.inputs();
        float[] inputs = new float[length * names.size()];
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column);
            float[] daily = word(name).equals("has")
                    ? allDay(owned[blueprint.names().indexOf(argument(name))])
                    : houseWide[column];
            IntToDoubleFunction input = daily == null ? window.input(name) : window.byTime(daily);
            for (int i = from; i < Math.min(mains.length, from + length); i++) {
                if (!Float.isNaN(mains[i])) {
                    inputs[(i - from) * names.size() + column] = (float) input.applyAsDouble(i - window.start);
                }
            }
        }
        return inputs;
    }

    /** A window with a day on either side. Its inputs take an index from the start of the first. */
    private final class Surroundings {
        private final int start;
        private final float[] held;
        private final DailyProfile near;

        Surroundings(int from, int length) {
            start = Math.max(0, from - day);
            int end = Math.min(mains.length, from + length + day);
            held = MainsInputs.heldOverGaps(Arrays.copyOfRange(mains, start, end), end - start);
            int span = Math.min(mains.length, Math.max(length, NEAR_DAYS * day));
            int first = Math.max(0, Math.min(mains.length - span, from + (length - span) / 2));
            near = new DailyProfile(mains, first, first + span, day);
        }

        IntToDoubleFunction input(String name) {
            int number = number(name);
            return switch (word(name)) {
                case "known" -> i -> 1;
                case "zero" -> i -> held[i] == 0 ? 1 : 0;
                case "level" -> i -> level(held[i]);
                case "linear" -> i -> Math.max(-5, Math.min(5, held[i] / 3000));
                case "step" -> i -> change(step(i, number));
                case "curvature" -> i -> change((step(i, -1) + step(i, 1)) / 2);
                case "above" -> changes(heights(number, 1));
                case "below" -> changes(heights(number, -1));
                case "step-sine" -> i -> wave(largerStep(i), number, 0);
                case "step-cosine" -> i -> wave(largerStep(i), number, Math.PI / 2);
                case "height-sine" -> waves(heights(day / 2, 1), number, 0);
                case "height-cosine" -> waves(heights(day / 2, 1), number, Math.PI / 2);
                case "near" -> byTime(levels(near.percentile(number)));
                case "near-mean" -> byTime(levels(near.mean()));
                case "over-near" -> over(near.percentile(number));
                case "over-quiet" -> over(quiet);
                default -> throw new UnsupportedOperationException("an input '" + name + "'");
            };
        }

        IntToDoubleFunction byTime(float[] daily) {
            float[] repeated = repeated(daily);
            return i -> repeated[i];
        }

        private IntToDoubleFunction over(float[] daily) {
            float[] repeated = repeated(daily);
            return i -> change(held[i] - repeated[i]);
        }

        private float[] repeated(float[] daily) {
            float[] repeated = new float[held.length];
            for (int i = 0; i < repeated.length; ) {
                int time = (start + i) % day;
                int count = Math.min(day - time, repeated.length - i);
                System.arraycopy(daily, time, repeated, i, count);
                i += count;
            }
            return repeated;
        }

        /** From the sample some readings later, or earlier, to this one. */
        private double step(int i, int readings) {
            return held[i] - held[Math.max(0, Math.min(held.length - 1, i + readings * lag))];
        }

        /** The rise over two readings that leads here, or the fall that follows. A switching seldom fills one reading. */
        private double largerStep(int i) {
            return Math.max(step(i, -2), step(i, 2));
        }

        /** How far each sample lies above the lower envelope, or with a sign of −1 under the upper one. */
        private int[] heights(int radius, int sign) {
            int[] watts = new int[held.length];
            Arrays.setAll(watts, i -> sign * Math.round(held[i]));
            int[] envelope = Envelopes.withoutPulses(watts, radius * (radius < 4 ? lag : 1));
            Arrays.setAll(watts, i -> watts[i] - envelope[i]);
            return watts;
        }
    }

    private static IntToDoubleFunction changes(int[] watts) {
        return i -> change(watts[i]);
    }

    private static IntToDoubleFunction waves(int[] watts, int frequency, double phase) {
        return i -> wave(watts[i], frequency, phase);
    }

    /** Large values of one size get one pattern, which attention can match. */
    private static double wave(double watts, int frequency, double phase) {
        return watts < LARGE_WATTS
                ? 0
                : Math.min(1, watts / LARGE_WATTS - 1) * Math.sin(frequency * Math.log(watts) + phase);
    }

    private static double level(double watts) {
        return asinh(watts / 150) / 1.5 - 1;
    }

    private static double change(double watts) {
        return asinh(watts / 150) / 1.5;
    }

    private static double asinh(double x) {
        return x == 0 ? 0 : Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
    }

    private static float[] levels(float[] watts) {
        float[] levels = new float[watts.length];
        for (int i = 0; i < watts.length; i++) {
            levels[i] = (float) level(watts[i]);
        }
        return levels;
    }

    private float[] allDay(double value) {
        float[] values = new float[day];
        Arrays.fill(values, (float) value);
        return values;
    }

    private static String word(String name) {
        return name.split(" ", 2)[0];
    }

    private static String argument(String name) {
        return name.substring(name.indexOf(' ') + 1);
    }

    private static int number(String name) {
        return name.contains(" ") ? Integer.parseInt(argument(name)) : 0;
    }
}
