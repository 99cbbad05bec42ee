package org.nilm.features.support.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How total power behaves in the windows before and after a sample. */
final class WindowStatistics {
    private static final int[] LAGS = {1, 2, 4};
    /** Steps below this are the ripple of motors, and those above are switchings. */
    private static final int RIPPLE_WATTS = 150;

    private record Window(int span, Rolling low, Rolling high, Rolling rise, Rolling fall, int[] opened) {}

    private final QuantisedChannel power;
    private final Window[] windows;
    private final Sums level;
    private final Sums ripple;
    private final Sums switching;

    WindowStatistics(QuantisedChannel power, Scales scales) {
        this.power = power;
        int[] steps = power.steps;
        level = new Sums(power.size(), i -> power.watts[i]);
        ripple = new Sums(power.size(), i -> Math.abs(steps[i]) < RIPPLE_WATTS ? Math.abs(steps[i]) : 0);
        switching = new Sums(power.size(), i -> Math.abs(steps[i]) < RIPPLE_WATTS ? 0 : 1);
        int[] edges = new int[power.size()];
        Arrays.setAll(edges, power::edgeAt);
        windows = Arrays.stream(scales.windows)
                .mapToObj(span -> {
                    Rolling low = Rolling.min(power.watts, span);
                    Rolling high = Rolling.max(power.watts, span);
                    return new Window(
                            span, low, high, Rolling.max(edges, span), Rolling.min(edges, span), low.highestHolding());
                })
                .toArray(Window[]::new);
    }

    static List<String> names(Scales scales) {
        List<String> names = new ArrayList<>(List.of("height above base load"));
        for (int lag : LAGS) {
            names.add("change since " + scales.label(lag) + " before");
            names.add("change until " + scales.label(lag) + " after");
        }
        names.addAll(List.of("last step but one", "next step but one", "height above both neighbours"));
        for (int span : scales.windows) {
            String label = scales.label(span);
            for (String statistic : List.of(
                    "mean",
                    "height above lowest",
                    "depth below highest",
                    "largest rise",
                    "largest fall",
                    "ripple",
                    "switching rate")) {
                names.add(statistic + " in " + label + " before");
                names.add(statistic + " in " + label + " after");
            }
            names.add("height of peaks under " + label);
            names.add("height without peaks under " + label);
            names.add("lesser ripple in " + label + " either side");
        }
        return names;
    }

    int fill(int i, float[] row, int start) {
        int at = start;
        int watts = power.watts[i];
        Rolling longest = windows[windows.length - 1].low();
        int base = Math.min(longest.before(i), longest.after(i));
        row[at++] = watts - base;
        for (int lag : LAGS) {
            row[at++] = watts - power.at(i - lag);
            row[at++] = power.at(i + lag) - watts;
        }
        row[at++] = power.stepAt(i - 1);
        row[at++] = power.stepAt(i + 2);
        row[at++] = watts - Math.max(power.at(i - 1), power.at(i + 1));
        for (Window window : windows) {
            int first = i - window.span();
            int last = i + window.span();
            float rippleBefore = ripple.mean(first, i);
            float rippleAfter = ripple.mean(i, last);
            row[at++] = level.mean(first, i) - base;
            row[at++] = level.mean(i, last) - base;
            row[at++] = watts - window.low().before(i);
            row[at++] = watts - window.low().after(i);
            row[at++] = window.high().before(i) - watts;
            row[at++] = window.high().after(i) - watts;
            row[at++] = window.rise().before(i);
            row[at++] = window.rise().after(i);
            row[at++] = window.fall().before(i);
            row[at++] = window.fall().after(i);
            row[at++] = rippleBefore;
            row[at++] = rippleAfter;
            row[at++] = switching.mean(first, i);
            row[at++] = switching.mean(i, last);
            row[at++] = watts - window.opened()[i];
            row[at++] = window.opened()[i] - base;
            row[at++] = Math.min(rippleBefore, rippleAfter);
        }
        return at;
    }
}
