package org.nilm.data.diaries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nilm.data.support.Words;

/** Which columns of a diary's table say what. */
record DiaryColumns(Map<Part, List<Integer>> columns, boolean inUtc) {
    /** A heading takes the first part that has one of its words. */
    enum Part {
        DURATION("duration minutes mins duracao duracion duree dauer duur durata"),
        FROM(
                "from start started starts starttime begin began on inicio desde de debut von beginn anfang van inizio dalle"),
        TO(
                "to end ended ends endtime stop stopped finish finished until till off fim ate fin hasta bis ende tot eind einde fine alle"),
        DATE("date day data dia fecha jour datum tag dag giorno"),
        RAN("ran status confirmed"),
        COMPLETE("complete"),
        APPLIANCE("appliance appliances device machine what load name label target aparelho equipamento eletrodomestico"
                + " electrodomestico aparato appareil gerat geraet apparaat apparecchio elettrodomestico");

        private final String words;

        Part(String words) {
            this.words = words;
        }
    }

    /** In "date de fin" and "hora de inicio" this word joins the others, and alone it means "from". */
    private static final String JOINT = "de";

    /** The columns that a row of headings names, if they are enough for a diary. */
    static Optional<DiaryColumns> named(List<String> headings) {
        Map<Part, List<Integer>> columns = new EnumMap<>(Part.class);
        boolean inUtc = false;
        for (int column = 0; column < headings.size(); column++) {
            List<String> words = new ArrayList<>(Words.of(headings.get(column)));
            if (words.size() > 1) {
                words.removeIf(JOINT::equals);
            }
            Optional<Part> part = Arrays.stream(Part.values())
                    .filter(each -> !Collections.disjoint(Words.set(each.words), words))
                    .findFirst();
            if (part.isPresent()) {
                List<Integer> own = columns.computeIfAbsent(part.get(), unused -> new ArrayList<>());
                // "Start date" goes before "start time", whichever way round the table has them.
                own.add(Collections.disjoint(Words.set(Part.DATE.words), words) ? own.size() : 0, column);
                inUtc |= words.contains("utc");
            }
        }
        boolean enough = columns.containsKey(Part.APPLIANCE)
                && columns.containsKey(Part.FROM)
                && (columns.containsKey(Part.TO) || columns.containsKey(Part.DURATION));
        return enough ? Optional.of(new DiaryColumns(columns, inUtc)) : Optional.empty();
    }

    /** The columns of a row without headings: a name, and two times or a date and two times. */
    static Optional<DiaryColumns> unnamed(List<String> cells) {
        List<Integer> times = IntStream.range(0, cells.size())
                .filter(column -> cells.get(column).matches("\\d.*\\d.*"))
                .boxed()
                .toList();
        Optional<Integer> name = IntStream.range(0, cells.size())
                .filter(column -> cells.get(column).matches("\\p{L}.*"))
                .boxed()
                .findFirst();
        if (name.isEmpty() || times.size() < 2 || times.size() > 3) {
            return Optional.empty();
        }
        int from = times.size() - 2;
        return Optional.of(new DiaryColumns(
                Map.of(
                        Part.APPLIANCE, List.of(name.get()),
                        Part.DATE, times.subList(0, from),
                        Part.FROM, List.of(times.get(from)),
                        Part.TO, List.of(times.get(from + 1))),
                false));
    }

    /** What a row says of a part; empty if nothing. A start or an end may be spread over a date's and a time's column. */
    String text(Part part, List<String> cells) {
        return columns.getOrDefault(part, List.of()).stream()
                .filter(column -> column < cells.size())
                .map(cells::get)
                .limit(part == Part.FROM || part == Part.TO ? 2 : 1)
                .collect(Collectors.joining(" "))
                .strip();
    }
}
