package org.nilm.data;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A house's measurements on one grid.
 *
 * @param circuits active power by circuit name
 * @param context other series by name, such as {@code pv}, {@code battery}, {@code temperature} and {@code irradiance}
 */
public record House(String name, Mains mains, Map<String, Series> circuits, Map<String, Series> context) {
    public House {
        circuits = Collections.unmodifiableMap(new LinkedHashMap<>(circuits));
        context = Collections.unmodifiableMap(new LinkedHashMap<>(context));
    }

    public Grid grid() {
        return mains.grid();
    }

    /** The sum of the named circuits, missing wherever one of them is. */
    public Series sum(List<String> names) {
        float[] sum = new float[mains.size()];
        for (String circuit : names) {
            Series series = requireNonNull(circuits.get(circuit), circuit);
            if (names.size() == 1) {
                return series;
            }
            float[] values = series.values();
            for (int i = 0; i < sum.length; i++) {
                sum[i] += values[i];
            }
        }
        return new Series(grid(), sum);
    }
}
