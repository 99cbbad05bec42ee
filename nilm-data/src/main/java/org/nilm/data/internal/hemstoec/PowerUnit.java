package org.nilm.data.internal.hemstoec;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nilm.data.support.mat.MatFile;

/** The unit of a family's power variables in one file. The paper says kW, but its code converts nothing. */
record PowerUnit(int watts, String evidence) {
    static final PowerUnit AS_STORED = new PowerUnit(1, "as stored");

    private static final int ROWS_COMPARED = 4096;
    private static final int FEWEST_LOADED = 5;
    /** Halfway, on a logarithmic scale, between the ratios for kW and for W. */
    private static final double RATIO_BETWEEN = 0.03;

    /** Apparent power over voltage times current is near 1 for W, and near 0.001 for kW, whatever the calibration. */
    static Optional<PowerUnit> fromOhmsLaw(MatFile file, Contents contents, DeviceFamily family) {
        Contents.Variable power = contents.variables().get(family.apparentPower());
        Contents.Variable voltage = contents.variables().get(family.voltage());
        Contents.Variable current = contents.variables().get(family.current());
        if (power == null || voltage == null || current == null) {
            return Optional.empty();
        }
        double[] voltAmperes = file.head(power.name(), ROWS_COMPARED);
        double[] volts = file.head(voltage.name(), ROWS_COMPARED);
        double[] amperes = file.head(current.name(), ROWS_COMPARED);
        double[] ratios = IntStream.range(0, Math.min(voltAmperes.length, Math.min(volts.length, amperes.length)))
                .filter(row -> volts[row] > 80 && volts[row] < 300 && Math.abs(amperes[row]) > 0.02)
                .mapToDouble(row -> Math.abs(voltAmperes[row] / (volts[row] * amperes[row])))
                .filter(ratio -> ratio > 0)
                .sorted()
                .toArray();
        return ratios.length < FEWEST_LOADED
                ? Optional.empty()
                : Optional.of(new PowerUnit(
                        ratios[ratios.length / 2] > RATIO_BETWEEN ? 1 : 1000, "from voltage times current"));
    }

    /** Watts are often large, or else a few whole ones of standby. */
    static PowerUnit fromSize(List<PowerSurvey> columns) {
        boolean large = columns.stream().anyMatch(column -> column.large() > column.nonZero() / 100);
        boolean whole = columns.stream().allMatch(column -> column.fractional() == 0);
        return new PowerUnit(large || whole ? 1 : 1000, "from the size of the values");
    }

    @Override
    public String toString() {
        return (watts == 1 ? "W, " : "kW, ") + evidence;
    }
}
