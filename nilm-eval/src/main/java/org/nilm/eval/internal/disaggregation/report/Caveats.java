package org.nilm.eval.internal.disaggregation.report;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.data.support.Numbers;
import org.nilm.eval.internal.disaggregation.CellResult;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.internal.metrics.TargetScores;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.run.Reports;
import org.nilm.eval.support.run.StoredRun;

/** What a reader must know before quoting a figure. Findings, captions and result files all take it from here. */
final class Caveats {
    /** The data sets whose houses guided the built-in model and its generator. */
    static final List<String> SEEN_IN_DESIGN = List.of(
            "REFIT",
            "UK-DALE",
            "REDD",
            "AMPds",
            "IDEAL",
            "Ausgrid",
            "CoSSMic",
            "Brudermueller",
            "storagesizer",
            "rhced");

    private static final Pattern NAMES_ONE_SEEN =
            Pattern.compile("(?i)(?<![a-z])(" + String.join("|", SEEN_IN_DESIGN).replace("-", ".?") + ")(?![a-z])");

    enum Kind {
        NOTHING_BEATS_ALWAYS_OFF("", false),
        TARGET_DROPPED("some means leave out a target", true),
        TARGET_ABSENT("an absent appliance is scored against 0 W", true),
        TARGET_NOT_ESTIMATED("", true),
        ESTIMATES_MISSING("estimates are missing", true),
        RANKED_ON_TEST("settings are ranked on the test range", true),
        DESIGN_SAW_HOUSES("the pretrained model's design saw such houses", true),
        PROXY_FAVOURS_PRETRAINED("", false),
        NO_RESULT("", true),
        INCOMPLETE("some cells have no result", false);

        private final String caption;

        /** If not, another finding says it. */
        private final boolean isFinding;

        Kind(String caption, boolean isFinding) {
            this.caption = caption;
            this.isFinding = isFinding;
        }

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The pipeline, the house and the target are each empty where it holds for all. */
    record Caveat(Ranking board, Kind kind, String pipeline, Entry.Unit unit, String sentence) {}

    private static final Entry.Unit EVERYWHERE = new Entry.Unit("", "");

    private static final Entry.Unit MEAN = new Entry.Unit(TidyResults.ALL, "");

    private record Scope(String board, String pipeline, Entry.Unit unit) {}

    private final List<Standings> boards;
    private final Map<Scope, Set<Kind>> kinds = new HashMap<>();
    private final Map<String, List<Caveat>> byBoard = new LinkedHashMap<>();

    Caveats(List<StoredRun> runs, List<Standings> boards) {
        this.boards = boards;
        for (Standings standings : boards) {
            Ranking board = standings.all();
            standings.headlines().stream()
                    .filter(headline ->
                            headline.unbeaten().stream().map(Entry::name).anyMatch(Entry.ALWAYS_OFF::equals))
                    .forEach(headline -> unbeaten(board, headline.standings()));
            if (board.isScored()) {
                droppedTargets(board);
                pretraining(board, runs);
            }
            board.entries().forEach(entry -> gaps(board, entry));
            settings(board);
            standings.proxies().stream()
                    .filter(Proxies::hasBuiltInJuror)
                    .forEach(house -> board.entries().stream()
                            .filter(Entry::isPretrained)
                            .forEach(entry -> add(
                                    board,
                                    Kind.PROXY_FAVOURS_PRETRAINED,
                                    entry.name(),
                                    new Entry.Unit(house.house(), ""),
                                    ProxySection.LEANING)));
            absentPipelines(board);
            runs.stream()
                    .flatMap(run -> run.unfinished().stream())
                    .filter(cell -> cell.startsWith(board.board().title() + " / "))
                    .forEach(cell -> add(
                            board, Kind.INCOMPLETE, "", EVERYWHERE, "The cell " + cell + " failed or has not run."));
        }
    }

    private void add(Ranking board, Kind kind, String pipeline, Entry.Unit unit, String sentence) {
        byBoard.computeIfAbsent(board.title(), unused -> new ArrayList<>())
                .add(new Caveat(board, kind, pipeline, unit, sentence));
        // What holds for the mean over some targets need not hold for that over all.
        Stream.of(unit, kind == Kind.NOTHING_BEATS_ALWAYS_OFF ? unit : MEAN)
                .forEach(place -> kinds.computeIfAbsent(
                                new Scope(board.title(), pipeline, place), unused -> EnumSet.noneOf(Kind.class))
                        .add(kind));
    }

    private void unbeaten(Ranking board, Ranking ranking) {
        List<String> targets = ranking.targets();
        Stream<Entry.Unit> scope = targets.equals(board.targets())
                ? Stream.of(EVERYWHERE)
                : Stream.concat(
                        targets.stream().map(target -> new Entry.Unit("", target)),
                        Stream.of(TidyResults.mean(board, targets)));
        String sentence = "No pipeline beats always-off by both 0.5 % and 0.05 W in " + ranking.title() + ".";
        scope.forEach(unit -> add(board, Kind.NOTHING_BEATS_ALWAYS_OFF, "", unit, sentence));
    }

    private void droppedTargets(Ranking board) {
        Map<Entry.Unit, TargetScores> scores =
                board.best().scores(Entry.Basis.TRUTH, board.best().seeds().get(0));
        Set<Entry.Unit> metered = new HashSet<>();
        board.best()
                .outcomes()
                .forEach(cell -> cell.test().summary().usage().forEach((target, usage) -> {
                    if (usage.hours() > 0) {
                        metered.add(new Entry.Unit(cell.result().house(), target));
                    }
                }));
        BiPredicate<Entry.Unit, StandardMetric> undefined = (unit, metric) -> metered.contains(unit)
                && scores.containsKey(unit)
                && !metric.of(scores.get(unit).tallies()).isDefined();
        targets(
                board,
                Kind.TARGET_DROPPED,
                unit -> !scores.containsKey(unit),
                "Every mean leaves out a target where it has no meter");
        targets(
                board,
                Kind.TARGET_DROPPED,
                unit -> undefined.test(unit, StandardMetric.F1),
                "Means of F1 leave out a target where it never reaches its on-threshold");
        targets(
                board,
                Kind.TARGET_DROPPED,
                unit -> undefined.test(unit, StandardMetric.NEP),
                "Means of NEP, SAE and NDE leave out a target where it used no energy");
        targets(
                board,
                Kind.TARGET_ABSENT,
                unit -> scores.containsKey(unit) && !metered.contains(unit),
                "An appliance that a house does not have is scored against 0 W, so its false alarms count in MAE, precision and the match rate, but not in F1, NEP or SAE");
    }

    private void targets(Ranking board, Kind kind, Predicate<Entry.Unit> concerned, String opening) {
        List<String> houses = board.houses();
        Map<String, List<String>> places = new LinkedHashMap<>();
        board.targets()
                .forEach(target -> places.put(
                        target,
                        houses.stream()
                                .filter(house -> concerned.test(new Entry.Unit(house, target)))
                                .toList()));
        places.values().removeIf(List::isEmpty);
        String sentence = places.entrySet().stream()
                .map(target -> target.getKey() + " in " + Prose.some(target.getValue(), "house"))
                .collect(Collectors.joining("; ", opening + ": ", "."));
        places.forEach(
                (target, own) -> own.forEach(house -> add(board, kind, "", new Entry.Unit(house, target), sentence)));
    }

    /** The targets and the samples for which a pipeline gives no estimate. */
    private void gaps(Ranking board, Entry entry) {
        List<String> lacked = board.targets().stream()
                .filter(target -> !entry.targets().contains(target))
                .toList();
        lacked.forEach(target -> add(
                board,
                Kind.TARGET_NOT_ESTIMATED,
                entry.name(),
                new Entry.Unit("", target),
                "The pipeline " + entry.name() + " does not estimate " + Prose.list(lacked, "or")
                        + ", so it is ranked only over the other targets."));
        Map<String, Long> missing = new LinkedHashMap<>();
        entry.outcomes()
                .forEach(cell ->
                        cell.result().missing().forEach((target, count) -> missing.merge(target, count, Long::sum)));
        double samples = entry.outcomes().stream()
                .map(cell -> cell.test().summary())
                .mapToDouble(data -> data.samples() - data.gapSamples())
                .sum();
        String sentence = "The pipeline " + entry.name() + " gave no estimate for "
                + Prose.list(
                        missing.entrySet().stream()
                                .map(target ->
                                        share(target.getValue() / samples) + " of the samples of " + target.getKey())
                                .toList(),
                        "and")
                + (entry.first().family().equals(CellResult.IMPORTED)
                        ? ". Short holes take the value before them, and the rest count as 0 W."
                        : ". They count as 0 W.");
        entry.outcomes().stream()
                .map(FinishedCell::result)
                .flatMap(result ->
                        result.missing().keySet().stream().map(target -> new Entry.Unit(result.house(), target)))
                .distinct()
                .forEach(unit -> add(board, Kind.ESTIMATES_MISSING, entry.name(), unit, sentence));
    }

    private static String share(double share) {
        return share < 0.01 ? "under 1 %" : Numbers.fixed(100 * share, 0) + " %";
    }

    /** Entries of one method that differ in their options. An outside program's variants share the start of their labels. */
    private void settings(Ranking board) {
        Map<String, List<Entry>> methods = board.entries().stream()
                .filter(entry -> !entry.isBaseline() && !entry.name().endsWith(CellResult.FROM_SCRATCH))
                .collect(Collectors.groupingBy(
                        entry -> List.of(CellResult.PROGRAM, CellResult.IMPORTED)
                                        .contains(entry.first().family())
                                ? entry.name().replaceFirst(" \\(.*", "")
                                : entry.first().family(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        methods.values()
                .removeIf(variants -> variants.stream()
                                .map(entry -> entry.outcomes().get(0).options())
                                .distinct()
                                .count()
                        < 2);
        methods.forEach((method, variants) -> variants.forEach(entry -> add(
                board,
                Kind.RANKED_ON_TEST,
                entry.name(),
                EVERYWHERE,
                variants.size() + " settings of " + method
                        + " are ranked on the test range, so the best one's score is optimistic."
                        + " Choose a setting on other data, and test only that.")));
    }

    private void pretraining(Ranking board, List<StoredRun> runs) {
        boolean simulated = runs.stream().anyMatch(run -> run.manifest().simulated());
        // A file's own name and its folder's are all that tell of its source.
        Stream<String> files = runs.stream()
                .flatMap(run -> run.manifest().data().stream())
                .map(file -> Reports.lastTwoNames(file.path()));
        boolean seen = Stream.of(
                        board.houses().stream(),
                        files,
                        runs.stream().flatMap(run -> run.manifest().citations().stream()))
                .flatMap(names -> names)
                .anyMatch(NAMES_ONE_SEEN.asPredicate());
        String sentence = simulated
                ? "The simulator that made this data is kin to the generator that general was trained on, so the figures of pretrained pipelines here say little about real houses."
                : "The built-in model was designed with houses of " + Prose.list(SEEN_IN_DESIGN, "and")
                        + " in view, and this run has data of such a name. There, the figures of pretrained pipelines are optimistic.";
        board.entries().stream()
                .filter(entry -> entry.isPretrained() && (simulated || seen))
                .forEach(entry -> add(board, Kind.DESIGN_SAW_HOUSES, entry.name(), EVERYWHERE, sentence));
    }

    /** Those that the task ranks at another period. */
    private void absentPipelines(Ranking board) {
        boards.stream()
                .filter(other -> other.protocol().task().equals(board.board().task())
                        && other.protocol().periodMillis() != board.board().periodMillis())
                .flatMap(other -> other.all().entries().stream())
                .map(Entry::name)
                .distinct()
                .filter(name -> board.entry(name).isEmpty() && !name.endsWith(CellResult.FROM_SCRATCH))
                .forEach(name -> add(
                        board,
                        Kind.NO_RESULT,
                        name,
                        EVERYWHERE,
                        "The pipeline " + name + " has no result, and is not ranked."));
    }

    List<Caveat> all() {
        return byBoard.values().stream().flatMap(List::stream).toList();
    }

    /** Each sentence once, with the tasks that it holds for unless those are all. */
    List<String> findings() {
        Map<String, Set<String>> tasks = new LinkedHashMap<>();
        all().stream()
                .filter(caveat -> caveat.kind.isFinding)
                .forEach(caveat -> tasks.computeIfAbsent(caveat.sentence, unused -> new LinkedHashSet<>())
                        .add(caveat.board.title()));
        return tasks.entrySet().stream()
                .map(each -> (each.getValue().size() == boards.size()
                                ? ""
                                : "Task " + String.join("; ", each.getValue()) + ": ")
                        + each.getKey())
                .toList();
    }

    /** The end of a caption, since a table may be copied out alone. */
    String caption(Ranking board, Ranking shown) {
        List<String> brief = byBoard.getOrDefault(board.title(), List.of()).stream()
                .filter(caveat -> caveat.pipeline.isEmpty()
                        || shown.entry(caveat.pipeline).isPresent())
                .filter(caveat -> concerns(caveat.unit.house(), shown.houses())
                        && concerns(caveat.unit.target(), shown.targets()))
                .map(caveat ->
                        caveat.kind.caption + (caveat.kind == Kind.ESTIMATES_MISSING ? " from " + caveat.pipeline : ""))
                .filter(caption -> !caption.isEmpty())
                .distinct()
                .toList();
        return brief.isEmpty() ? "" : " Caveats: " + String.join("; ", brief) + ".";
    }

    /** The keys of those that bear on a pipeline's score in a house and target, either of which may be a mean. */
    String keys(Ranking board, Entry entry, Entry.Unit unit) {
        return Stream.of(EVERYWHERE, unit, new Entry.Unit(unit.house(), ""), new Entry.Unit("", unit.target()))
                .flatMap(
                        place -> Stream.of("", entry.name()).map(pipeline -> new Scope(board.title(), pipeline, place)))
                .flatMap(scope -> kinds.getOrDefault(scope, Set.of()).stream())
                .distinct()
                .sorted()
                .map(Kind::key)
                .collect(Collectors.joining(" "));
    }

    private static boolean concerns(String part, List<String> names) {
        return part.isEmpty() || names.contains(part);
    }
}
