package org.nilm.eval.internal.disaggregation.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nilm.eval.internal.disaggregation.DataResult;

class ProxiesTest {
    private static DataResult withSteps(double... quantiles) {
        return new DataResult("h", "", "", 1000, List.of(), 1, 0, 0, 0, 0, 0, Map.of(), 1, quantiles, "UTC", List.of());
    }

    /** SciPy's wasserstein_distance between the logarithms is ln 2. */
    @Test
    void eventDistanceIsAFactorToTheNearestTrainingRange() {
        DataResult test = withSteps(100, 200, 400);
        assertThat(Proxies.eventDistance(test, List.of(withSteps(900, 1800, 3600), withSteps(50, 200, 1600)))
                        .value())
                .isCloseTo(2, within(1e-12));
        assertThat(Proxies.eventDistance(withSteps(), List.of(test)).reason()).isEqualTo("no events were found");
    }

    @Test
    void disagreementIsTheDistanceFromTheMedian() {
        float[][] others = {{0, 10, 0}, {100, 20, 0}, {30, 900, 0}};
        assertThat(Proxies.distance(new float[] {20, 50, Float.NaN}, others).value())
                .isEqualTo(20);
    }
}
