package org.nilm.features.support.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.features.FeatureTable;

class WaveformFeaturesTest {
    /** Twelve cycles from an arbitrary angle, in raw counts with offsets. */
    private static double[] sampled(double samplesPerCycle, double offset, DoubleUnaryOperator ofAngle) {
        return IntStream.range(0, (int) (12 * samplesPerCycle))
                .mapToDouble(i -> offset + ofAngle.applyAsDouble(2 + 2 * Math.PI * i / samplesPerCycle))
                .toArray();
    }

    private static double[] voltage(double samplesPerCycle) {
        return sampled(samplesPerCycle, -35, angle -> 300 * Math.sin(angle));
    }

    private static ToDoubleFunction<String> features(double samplesPerCycle, DoubleUnaryOperator current) {
        FeatureTable table = WaveformFeatures.of(voltage(samplesPerCycle), sampled(samplesPerCycle, 80, current), 10);
        assertThat(table.size()).isEqualTo(1);
        return name -> table.rows()[0][table.columns().indexOf(name)];
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 128, 166.67, 500.3})
    void harmonicsAndPowerDoNotDependOnTheSampleRate(double samplesPerCycle) {
        var feature = features(
                samplesPerCycle,
                angle -> 10 * Math.sin(angle - Math.PI / 6) + 3 * Math.sin(3 * angle + 1) + 4 * Math.cos(21 * angle));
        assertThat(feature.applyAsDouble("fundamental")).isCloseTo(10 / Math.sqrt(2), within(0.01));
        assertThat(feature.applyAsDouble("displacement_deg")).isCloseTo(30, within(0.05));
        assertThat(feature.applyAsDouble("harmonic_2")).isCloseTo(0, within(0.002));
        assertThat(feature.applyAsDouble("harmonic_3")).isCloseTo(0.3, within(0.002));
        assertThat(feature.applyAsDouble("thd")).isCloseTo(0.5, within(0.002));
        assertThat(feature.applyAsDouble("current_rms")).isCloseTo(Math.sqrt(125 / 2.0), within(0.01));
        assertThat(feature.applyAsDouble("active")).isCloseTo(1500 * Math.cos(Math.PI / 6), within(1.0));
        assertThat(feature.applyAsDouble("power_factor")).isCloseTo(Math.sqrt(0.75 / 1.25), within(0.002));
    }

    @Test
    void harmonicsAboveHalfTheSampleRateAreUnknown() {
        var feature = features(20, Math::sin);
        assertThat(feature.applyAsDouble("harmonic_9")).isCloseTo(0, within(0.01));
        assertThat(feature.applyAsDouble("harmonic_10")).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"45, wavelet_d1", "22, wavelet_d2", "11, wavelet_d3", "5, wavelet_d4", "3, wavelet_d5"})
    void aToneFallsInTheWaveletLevelOfItsOctave(int harmonic, String level) {
        var feature = features(512, angle -> Math.sin(harmonic * angle));
        assertThat(feature.applyAsDouble(level)).isGreaterThan(0.55);
        assertThat(WaveformFeatures.WAVELETS.columns().stream()
                        .mapToDouble(feature)
                        .sum())
                .isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, -1})
    void aShiftedSineDrawsAnEllipse(double lag) {
        var feature = features(200, angle -> 5 * Math.sin(angle - lag));
        assertThat(feature.applyAsDouble("vi_signed_area")).isCloseTo(Math.PI * Math.sin(lag), within(0.01));
        assertThat(feature.applyAsDouble("vi_area")).isCloseTo(Math.PI * Math.abs(Math.sin(lag)), within(0.01));
        assertThat(feature.applyAsDouble("vi_middle_slope")).isCloseTo(Math.cos(lag), within(0.01));
        assertThat(feature.applyAsDouble("vi_intersections")).isZero();
        assertThat(feature.applyAsDouble("vi_curvature")).isCloseTo(0, within(0.01));
        assertThat(feature.applyAsDouble("vi_asymmetry")).isCloseTo(0, within(0.01));
    }

    @Test
    void aSecondHarmonicDrawsAFigureOfEight() {
        var feature = features(200, angle -> Math.sin(2 * angle));
        assertThat(feature.applyAsDouble("vi_intersections")).isEqualTo(1);
        assertThat(feature.applyAsDouble("vi_signed_area")).isCloseTo(0, within(0.01));
        assertThat(feature.applyAsDouble("vi_area")).isCloseTo(8 / 3.0, within(0.02));
        assertThat(feature.applyAsDouble("vi_asymmetry")).isCloseTo(Math.sqrt(0.5), within(0.01));
    }

    @Test
    void aCubicLoadBendsTheMeanLine() {
        // v^3 less its best line 0.6 v has the mean square 4 / 175 from -1 to 1.
        var feature = features(200, angle -> Math.pow(Math.sin(angle), 3));
        assertThat(feature.applyAsDouble("vi_curvature")).isCloseTo(Math.sqrt(4 / 175.0), within(0.002));
    }

    @Test
    void noWindowSpansAGap() {
        double[] current = sampled(100, 0, Math::sin);
        assertThat(WaveformFeatures.of(voltage(100), current, 5).size()).isEqualTo(2);
        current[400] = Double.NaN;
        FeatureTable table = WaveformFeatures.of(voltage(100), current, 5);
        assertThat(table.size()).isEqualTo(1);
        assertThat(table.rows()[0][0]).isCloseTo(Math.sqrt(0.5), within(0.001));
    }

    @Test
    void aShortRecordingGivesOneWindowAndAFlatVoltageNone() {
        assertThat(WaveformFeatures.of(voltage(100), new double[1200], 50).size())
                .isEqualTo(1);
        assertThat(WaveformFeatures.of(new double[1200], voltage(100), 5).size())
                .isZero();
    }
}
