package org.nilm.data.internal.hemstoec;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nilm.data.internal.meters.ReaderNotes;
import org.nilm.data.support.files.Inputs;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.reading.HemstoecOptions;
import org.nilm.data.support.reading.ReadOptions;

/** What the reader had to assume about a house's files, a sentence each. */
final class Assumptions {

    private Assumptions() {}

    static List<String> about(FileSet archive, HouseSignals house) {
        List<SignalPart> power = archive.pieces(house.power().get(0));
        List<SignalPart> metered = house.metered()
                .flatMap(signal -> archive.pieces(signal).stream())
                .toList();
        ReadOptions options = archive.options();
        List<String> notes = new ArrayList<>();
        long simulated =
                metered.stream().filter(piece -> piece.file().isSimulated()).count();
        if (simulated > 0) {
            notes.add((simulated == metered.size() ? "This" : "Some of this") + " data is simulated, not measured.");
        }
        // nilm knows the clock and the holes of the files that it simulated.
        boolean foreign = simulated < metered.size();
        if (foreign && options.timeZone() == null) {
            notes.add("The files name no time zone, so their times are read as UTC; if the logger kept local time, set"
                    + " time-zone to Europe/Lisbon.");
        }
        addUnusedOptionsNote(options, notes);
        addClockNotes(metered, notes);
        if (options.hemstoec().hemstoecUnit() == HemstoecOptions.Unit.AUTO) {
            notes.add("The mains' power is read as "
                    + power.stream()
                            .map(piece -> piece.unit().toString())
                            .distinct()
                            .collect(Collectors.joining(", and in other files as "))
                    + "; hemstoec-unit settles it.");
        }
        metered.stream()
                .filter(piece -> piece.variable().onGrid())
                .findFirst()
                .ifPresent(piece -> notes.add("Five-minute means are read from "
                        + piece.file().path().getFileName() + ", with each stamp taken for the "
                        + (piece.shift() == 0 ? "start" : "end") + " of its interval; hemstoec-stamps settles it."));
        if (foreign && options.hemstoec().hemstoecCleaning()) {
            notes.add((Decoder.fillsHoles(options) ? "Holes of up to six samples are filled by moving median. " : "")
                    + "Seven or more readings of exactly 0 W on the mains are a gap.");
        }
        for (DeviceFamily family : DeviceFamily.values()) {
            List<DataFile> untimed = archive.files().stream()
                    .filter(file -> file.contents().untimed().contains(family))
                    .toList();
            if (!untimed.isEmpty()) {
                notes.add("In " + named(untimed) + " there are " + family.label + " values but not their times ("
                        + family.clock + "), so they are left out.");
            }
        }
        if (house.name().equals("TH1")) {
            addShiftedColumnsNote(archive, notes);
        }
        notes.addAll(house.notes());
        return notes;
    }

    private static void addUnusedOptionsNote(ReadOptions options, List<String> notes) {
        List<String> unused =
                new ArrayList<>(Options.settings(options.csv()).entries().keySet());
        if (options.csv().columns().isEmpty()) {
            unused.remove("columns");
        }
        if (!options.zeroGap().equals(new ReadOptions().zeroGap())) {
            unused.add("zero-gap");
        }
        if (!unused.isEmpty()) {
            notes.add("These options have no effect on HEMStoEC files, whose own are in docs/hemstoec.md: "
                    + String.join(", ", unused) + ".");
        }
    }

    private static void addClockNotes(List<SignalPart> pieces, List<String> notes) {
        long repeated = 0;
        long invalid = 0;
        Set<DataFile> steppingBack = new LinkedHashSet<>();
        Set<DataFile> skipping = new LinkedHashSet<>();
        for (SignalPart piece : pieces) {
            Clock clock = piece.clock();
            repeated += clock.get(Clock.Field.REPEATED);
            // Without counts, the padding cannot be told from readings whose stamps are bad.
            invalid += piece.file().contents().counts(piece.variable().clock()).isPresent()
                    ? clock.get(Clock.Field.INVALID)
                    : 0;
            if (clock.get(Clock.Field.HOURS_SKIPPED) > 0) {
                skipping.add(piece.file());
            }
            if (clock.get(Clock.Field.HOURS_BACK) > 0) {
                steppingBack.add(piece.file());
            }
        }
        if (!steppingBack.isEmpty()) {
            notes.add("The clock steps back an hour in " + named(steppingBack) + ", as local time does in"
                    + " October. The repeated hour is dropped; set time-zone to Europe/Lisbon to keep it.");
        }
        if (!skipping.isEmpty()) {
            notes.add("The clock skips the hour in " + named(skipping) + " that local time skips in March, so"
                    + " summer readings are probably an hour late; set time-zone to Europe/Lisbon.");
        }
        if (repeated > 0) {
            notes.add("Readings dropped because their time does not advance: " + repeated + ".");
        }
        if (invalid > 0) {
            notes.add("Readings dropped because their stamp is no date, lies far from its neighbours or does not exist"
                    + " in the time zone: " + invalid + ".");
        }
    }

    /** With a single-phase Wibeee absent, the authors' code puts the three-phase one in columns 15 to 17. */
    private static void addShiftedColumnsNote(FileSet archive, List<String> notes) {
        List<DataFile> shifted = new ArrayList<>();
        for (SignalPart piece : archive.pieces(new DeviceSignal("AP", 14))) {
            Map<Integer, Clock> clocks = piece.file()
                    .decoder()
                    .clocks()
                    .getOrDefault(piece.variable().clock(), Map.of());
            Clock oven = clocks.get(17);
            if (clocks.size() > 1
                    && (oven == null || oven.runs() == 0)
                    && isSame(piece.clock(), clocks.get(15))
                    && isSame(piece.clock(), clocks.get(16))) {
                shifted.add(piece.file());
            }
        }
        if (!shifted.isEmpty()) {
            notes.add(
                    "In " + named(shifted) + ", circuits 15 to 17 share a clock and circuit 18 is silent: the hobs and"
                            + " the oven may be stored one column early. They are read as stored.");
        }
    }

    private static String named(Collection<DataFile> files) {
        return ReaderNotes.list(
                files.stream().map(file -> Inputs.name(file.path())).toList());
    }

    private static boolean isSame(Clock clock, @Nullable Clock other) {
        return other != null
                && other.get(Clock.Field.READINGS) == clock.get(Clock.Field.READINGS)
                && other.first() == clock.first()
                && other.last() == clock.last();
    }
}
