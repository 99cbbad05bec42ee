package org.nilm.data.diaries;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.nilm.data.HouseInfo;
import org.nilm.data.Progress;
import org.nilm.data.TimeRange;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Words;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.output.CsvText;
import org.nilm.data.support.reading.ReadOptions;

/**
 * When appliances ran, as a resident or a researcher noted it. A diary stands in for circuit meters, to tune a model or
 * to score one. It is immutable.
 *
 * <pre>
 * Diary diary = Diary.read(Path.of("diary.csv"), house.info(), progress);
 * </pre>
 */
public final class Diary {
    /** After more days than this without an entry, the diary was put away rather than the machines idle. */
    private static final int LONGEST_SILENCE_DAYS = 7;

    /**
     * One row.
     *
     * @param ran false for a run that someone looked at and rejected, so that the appliance was surely off
     * @param line where it stands in its file, for messages
     */
    public record Entry(String appliance, TimeRange range, boolean ran, long line) {}

    private final String name;
    private final ZoneId zone;
    private final List<Entry> entries;
    private final List<TimeRange> covered;
    private final boolean complete;

    private Diary(String name, ZoneId zone, List<Entry> entries, List<TimeRange> covered, boolean complete) {
        this.complete = complete;
        this.name = name;
        this.zone = zone;
        this.entries = List.copyOf(entries);
        this.covered = List.copyOf(covered);
    }

    /**
     * A diary of some entries.
     *
     * @param name how messages call it
     * @param zone where its days begin
     */
    public static Diary of(String name, ZoneId zone, List<Entry> entries) {
        List<Entry> sorted = entries.stream()
                .sorted(Comparator.comparing(entry -> entry.range().from()))
                .toList();
        return new Diary(name, zone, sorted, days(sorted, zone, LONGEST_SILENCE_DAYS), true);
    }

    /**
     * Reads a text table or a workbook with the columns {@code appliance}, {@code from} and {@code to}. Rows that cannot
     * be read, or that lie outside the house's data, are noted by line and left out.
     */
    public static Diary read(Path file, HouseInfo house, Progress progress) {
        return read(file, house.span(), house.zone(), Map.of(), progress);
    }

    /**
     * The same, for data of a span and with times in a zone.
     *
     * @param options of reading, as for {@code DataSet.open}; {@code date-order} and {@code encoding} apply
     */
    public static Diary read(Path file, TimeRange data, ZoneId zone, Map<String, String> options, Progress progress) {
        ReadOptions reading = new ReadOptions();
        for (Map.Entry<String, String> option : options.entrySet()) {
            reading = reading.with(option.getKey(), option.getValue());
        }
        DiaryReader reader = new DiaryReader(file, data, zone, reading.csv());
        Diary diary = of(file.toString(), zone, reader.entries(progress));
        return reader.saidIncomplete() ? diary.incomplete() : diary;
    }

    private static List<TimeRange> days(List<Entry> entries, ZoneId zone, int longestSilence) {
        List<TimeRange> days = new ArrayList<>();
        for (Entry entry : entries) {
            Instant from = LocalDate.ofInstant(entry.range().from(), zone)
                    .atStartOfDay(zone)
                    .toInstant();
            Instant midnight = LocalDate.ofInstant(from, zone)
                    .plusDays(1)
                    .atStartOfDay(zone)
                    .toInstant();
            // A run past midnight does not say that the next day was written down.
            Instant to = Collections.max(List.of(midnight, entry.range().to()));
            int last = days.size() - 1;
            if (last < 0
                    || Duration.between(days.get(last).to(), from).compareTo(Duration.ofDays(longestSilence)) > 0) {
                days.add(new TimeRange(from, to));
            } else if (to.isAfter(days.get(last).to())) {
                days.set(last, new TimeRange(days.get(last).from(), to));
            }
        }
        return days;
    }

    /** Where a benchmark looks for a house's diary within the folder of its data. */
    public static Path usualPlace(String house) {
        return Path.of("diaries", house + ".csv");
    }

    /** This diary as a sample of the runs, such as the doubtful ones of a model. It covers only the days that have an entry. */
    public Diary incomplete() {
        return new Diary(name, zone, entries, days(entries, zone, 0), false);
    }

    /** Whether it was meant to list every run on its days, so that its silence says something. */
    public boolean isComplete() {
        return complete;
    }

    public String name() {
        return name;
    }

    public ZoneId zone() {
        return zone;
    }

    /** In the order of their starts. */
    public List<Entry> entries() {
        return entries;
    }

    public List<Entry> entries(String appliance) {
        return entries.stream()
                .filter(entry -> entry.appliance().equals(appliance))
                .toList();
    }

    public List<String> appliances() {
        return entries.stream().map(Entry::appliance).distinct().sorted().toList();
    }

    /** The days on which it was kept: from the first entry's to the last one's, less any silence of over a week. */
    public List<TimeRange> covered() {
        return covered;
    }

    /** What it says of a range of time. An entry that the range cuts through is dropped, and its time is not covered. */
    public Diary during(TimeRange range) {
        Instant from = range.from();
        Instant to = range.to();
        for (Entry entry : entries) {
            TimeRange own = entry.range();
            from = own.from().isBefore(range.from()) && own.to().isAfter(from) ? own.to() : from;
            to = own.to().isAfter(range.to()) && own.from().isBefore(to) ? own.from() : to;
        }
        TimeRange kept = new TimeRange(from, to.isBefore(from) ? from : to);
        return new Diary(
                name,
                zone,
                entries.stream()
                        .filter(entry -> entry.range().intersection(range).equals(entry.range()))
                        .toList(),
                covered.stream()
                        .map(kept::intersection)
                        .filter(days -> !days.isEmpty())
                        .toList(),
                complete);
    }

    /**
     * This diary in the words of a model or an estimate. An appliance takes the name of the target that is spelled alike,
     * or else of the only target of its type, or else of its type.
     */
    public Diary inTermsOf(List<String> targets) {
        return new Diary(
                name,
                zone,
                entries.stream()
                        .map(entry ->
                                new Entry(target(entry.appliance(), targets), entry.range(), entry.ran(), entry.line()))
                        .toList(),
                covered,
                complete);
    }

    /** This diary without its other appliances, on the same days. */
    public Diary keeping(Collection<String> appliances) {
        return new Diary(
                name,
                zone,
                entries.stream()
                        .filter(entry -> appliances.contains(entry.appliance()))
                        .toList(),
                covered,
                complete);
    }

    private static String target(String appliance, List<String> targets) {
        String type = ApplianceTypes.of(appliance);
        String sought =
                targets.stream().map(ApplianceTypes::of).anyMatch(type::equals) ? type : ApplianceTypes.wider(type);
        List<String> ofType = targets.stream()
                .filter(target -> ApplianceTypes.of(target).equals(sought))
                .toList();
        return targets.stream()
                .filter(target -> Words.key(target).equals(Words.key(appliance)))
                .findFirst()
                .orElse(ofType.size() == 1 ? ofType.get(0) : type);
    }

    /** The start of a message about an entry. */
    public String place(Entry entry) {
        return name + ", line " + entry.line();
    }

    /** Writes a CSV with local times and their offsets, which reads back the same in any zone. */
    public void write(Path file) {
        StringBuilder csv = new StringBuilder(CsvText.header(List.of("appliance", "from", "to", "ran", "complete")));
        for (Entry entry : entries) {
            csv.append(CsvText.header(List.of(
                    entry.appliance(),
                    local(entry.range().from()),
                    local(entry.range().to()),
                    entry.ran() ? "yes" : "no",
                    complete ? "yes" : "no")));
        }
        AtomicFiles.writeText(file, csv.toString());
    }

    private String local(Instant time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone));
    }
}
