package org.nilm.energy.internal.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;
import org.nilm.data.support.output.CsvText;
import org.nilm.data.support.output.Destination;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.tables.TimedTable;
import org.nilm.features.FeatureTable;

/** Reads a new table of sensors for a detector, and writes what the detector says of each row. */
final class FaultRows {
    private static final int ROWS_AT_ONCE = 2048;

    private FaultRows() {}

    static void write(FaultDetector detector, List<Path> files, ReadOptions reading, String output, Progress progress) {
        if (output.toLowerCase(Locale.ROOT).endsWith(".mat")) {
            throw new InputException(
                    "A fault detector writes CSV. Give --out a name that ends in .csv or .csv.gz, or - for standard output.");
        }
        SensorTable table = read(detector.dossier(), files, reading, progress);
        Function<int[], FeatureTable> features = detector.features(table);
        int size = table.grid().size();
        Destination.write(output, out -> {
            out.write(CsvText.header(List.of("time", "fault", "score", "kind")).getBytes(UTF_8));
            for (int from = 0; from < size; from += ROWS_AT_ONCE) {
                int[] rows = IntStream.range(from, Math.min(size, from + ROWS_AT_ONCE))
                        .toArray();
                double[][] values = features.apply(rows).rows();
                for (int row : rows) {
                    String cells = table.known(row) == 0 ? ",,\n" : cells(detector.diagnose(values[row - from]));
                    out.write((table.grid().timeAt(row) + "," + cells).getBytes(UTF_8));
                }
                progress.update("Finding faults", (long) from + rows.length, size);
            }
        });
    }

    private static String cells(FaultDetector.Diagnosis diagnosis) {
        String score = Numbers.fixed(diagnosis.score(), 3);
        return diagnosis.faulty() ? CsvText.header(List.of("1", score, diagnosis.likeliest())) : "0," + score + ",\n";
    }

    private static SensorTable read(DetectorHeader dossier, List<Path> files, ReadOptions reading, Progress progress) {
        TimedTable timed = TimedTable.read(files, reading, progress);
        List<String> needed = dossier.needed();
        List<String> missing =
                needed.stream().filter(sensor -> !timed.has(sensor)).toList();
        if (!missing.isEmpty()) {
            throw new InputException(
                    files.get(0) + " lacks sensors that the detector needs: " + String.join(", ", missing)
                            + ". Its columns must have the headings and units of the training table; it has "
                            + String.join(", ", SensorTable.sensors(timed, files.get(0), reading)) + ".");
        }
        SensorTable table = SensorTable.of(timed, dossier.sensors(), needed, dossier.period());
        timed.notes().forEach(progress::note);
        if (dossier.simulated()) {
            progress.note("This detector was trained on a simulated plant.");
        }
        if (!timed.period().equals(dossier.period())) {
            progress.note("The table has a row every " + Durations.format(timed.period())
                    + ", and is resampled to the detector's " + Durations.format(dossier.period()) + ".");
        }
        long partial = IntStream.range(0, table.grid().size())
                .mapToLong(table::known)
                .filter(known -> known > 0 && known < needed.size())
                .count();
        if (partial > 0) {
            progress.note(
                    partial
                            + " rows lack some of the needed sensors. Training medians stand in for them, which can hide a fault.");
        }
        return table;
    }
}
