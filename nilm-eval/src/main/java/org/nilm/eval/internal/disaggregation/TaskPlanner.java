package org.nilm.eval.internal.disaggregation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Channel;
import org.nilm.data.TimeRange;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.files.Checksums;
import org.nilm.data.targets.ChannelUse;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Leaks;
import org.nilm.eval.support.run.Workspace;

/** Checks one task against the data, and expands its folds, periods and labelled days into trials. */
final class TaskPlanner {
    private final String name;
    private final TaskConfig task;
    private final BenchmarkConfig config;
    private final Workspace workspace;
    private final List<Split> splits;
    private final List<HouseSpan> tune;
    private final List<TargetSpec> targets;
    private final boolean targetsAreNamed;
    private final Diaries diaries;
    private final TaskTargets checks;

    TaskPlanner(
            String name, TaskConfig task, List<PipelineEntry> entrants, BenchmarkConfig config, Workspace workspace) {
        this.name = name;
        this.task = task;
        this.config = config;
        this.workspace = workspace;
        this.diaries = new Diaries(task, workspace);
        this.splits = Split.of(task, workspace);
        this.tune = workspace.houses(task.tune());
        List<String> named = task.targets().isEmpty() ? config.targets() : task.targets();
        this.targetsAreNamed = !named.isEmpty();
        this.targets = TargetSpec.of(targetsAreNamed ? named : defaultTargets(entrants));
        this.checks = new TaskTargets(task, targets, workspace);
    }

    /** The first training house's circuits; without training the test houses', or else what pipelines come with. */
    private List<String> defaultTargets(List<PipelineEntry> entrants) {
        if (task.trains()) {
            return splits.get(0).train().get(0).info().circuitNames();
        }
        List<String> told = entrants.stream()
                .flatMap(entrant -> entrant.pretrained().stream())
                .flatMap(pipeline -> periods().stream().flatMap(period -> pipeline.types(period).stream()))
                .distinct()
                .toList();
        List<String> measured = splits.get(0).test().stream()
                .flatMap(house -> Stream.concat(
                        house.info().circuitNames().stream(),
                        Stream.of(ApplianceTypes.PV)
                                .filter(pv -> told.contains(pv) && house.hasMeasuredNetGeneration())))
                .distinct()
                .toList();
        return measured.isEmpty() ? told : measured;
    }

    /** One test range, with all that was settled before periods and days multiply it. */
    private record Case(
            Split split, HouseSpan test, boolean seen, Access access, List<HouseSpan> target, List<String> absent) {}

    List<Trial> trials() {
        if (targets.isEmpty()) {
            throw task.origin()
                    .error(
                            houses().findFirst().orElseThrow().name()
                                    + " has no circuit meters, so there is nothing to learn or to score. Train on a house that has them.");
        }
        checks.check(splits, targetsAreNamed);
        requireTested("pooled", task.pooled());
        requireTested("diaries", task.diaries().keySet());
        List<Case> cases = new ArrayList<>();
        for (Split split : splits) {
            Leaks.requireDistinct("train", split.train(), List.of(), task.origin());
            Leaks.requireDistinct("test", split.test(), task.pooled(), task.origin());
            Leaks.requireApart("train", split.train(), "test", split.test(), task.origin());
            split.test().forEach(test -> cases.add(caseOf(split, test)));
        }
        for (HouseSpan span : tune) {
            if (cases.stream().noneMatch(each -> Leaks.sameHouse(span, each.test))) {
                throw task.origin()
                        .error(
                                "'tune' names " + span.name()
                                        + ", which is not a test house. Give its files one 'house' name, or move it to 'train'.");
            }
        }
        if (task.access() == Access.DIARY
                && !task.diaries().isEmpty()
                && cases.stream().allMatch(each -> each.target.isEmpty())) {
            throw task.origin()
                    .error(
                            "access is diary, but no diary has an entry on the days under 'tune'. Check their 'from' and 'to'.");
        }
        List<Duration> periods = periods();
        List<@Nullable Integer> amounts =
                task.labelledDays().isEmpty() ? Collections.singletonList(null) : new ArrayList<>(task.labelledDays());
        List<Trial> trials = new ArrayList<>();
        for (Duration period : periods) {
            for (Integer days : amounts) {
                cases.forEach(each -> trials.add(trial(each, cases, period, periods.size() > 1, days)));
            }
        }
        return trials;
    }

    private void requireTested(String key, Iterable<String> houses) {
        List<String> tested = splits.stream()
                .flatMap(split -> split.test().stream())
                .map(HouseSpan::name)
                .distinct()
                .toList();
        for (String house : houses) {
            if (!tested.contains(house)) {
                throw task.origin()
                        .error("'" + key + "' names '" + house + "', which is no test house. "
                                + Spelling.suggest(house, tested));
            }
        }
    }

    private Stream<HouseSpan> houses() {
        return Stream.concat(
                splits.stream().flatMap(split -> Stream.concat(split.train().stream(), split.test().stream())),
                tune.stream());
    }

    private List<Duration> periods() {
        Duration coarsest = houses().map(house -> house.info().period())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        List<Duration> asked = task.period().isEmpty() ? config.period() : task.period();
        for (Duration period : asked) {
            houses().filter(house -> house.grid(period).size() == 0).findFirst().ifPresent(house -> {
                throw task.origin()
                        .error("the range " + house.range() + " of " + house.name() + " holds no whole period of "
                                + Durations.format(period) + ". Widen it, or shorten the period.");
            });
        }
        asked.stream()
                .filter(period -> period.compareTo(coarsest) < 0)
                .forEach(period -> workspace.note(
                        "Task " + name + " asks for " + Durations.format(period) + " of data with a reading every "
                                + Durations.format(coarsest) + ", so readings are repeated."));
        return asked.isEmpty() ? List.of(coarsest) : asked;
    }

    private Case caseOf(Split split, HouseSpan test) {
        boolean seen = split.train().stream().anyMatch(house -> Leaks.sameHouse(house, test));
        List<HouseSpan> own =
                tune.stream().filter(house -> Leaks.sameHouse(house, test)).toList();
        Access access = task.access() != null ? task.access() : seen || !tune.isEmpty() ? Access.LABELLED : Access.NONE;
        if (seen && access != Access.LABELLED) {
            throw task.origin()
                    .error(
                            "access is " + access.key() + ", but the test house " + test.name()
                                    + " is also trained on. Remove it from 'train', or set 'access: labelled'."
                                    + " If they are two houses of one name, give each by its own 'file' under another 'house' name.");
        }
        if (access == Access.LABELLED && !seen && own.isEmpty()) {
            throw task.origin()
                    .error("access is labelled, but neither 'train' nor 'tune' has data of " + test.name()
                            + ". Add it to 'tune', under the same house name, or set 'access: none'.");
        }
        if (access == Access.LABELLED || access == Access.DIARY) {
            Leaks.requireApart("tune", own, "test", List.of(test), task.origin());
        }
        if (access == Access.DIARY) {
            if (own.size() > 1) {
                throw task.origin()
                        .error("with access diary, 'tune' takes one range of " + test.name() + ". Join its ranges.");
            }
            if (own.isEmpty() || diaries.during(own.get(0)).isEmpty()) {
                workspace.note("Task " + name + ": " + test.name()
                        + " has no diary on the days under 'tune', so its pipelines are not tuned.");
                return new Case(split, test, seen, access, List.of(), checks.absentIn(test));
            }
        }
        List<HouseSpan> target = access == Access.MAINS && own.isEmpty() ? List.of(test) : own;
        return new Case(split, test, seen, access, target, checks.absentIn(test));
    }

    private Trial trial(Case of, List<Case> all, Duration period, boolean sweep, @Nullable Integer days) {
        List<Case> pooled = all.stream().filter(other -> other.seen == of.seen).toList();
        String title = name
                + (pooled.size() == all.size() ? "" : of.seen ? ", seen houses" : ", unseen houses")
                + (sweep ? " at " + Durations.format(period) : "")
                + (days == null ? "" : ", " + days + (days == 1 ? " labelled day" : " labelled days"));
        Access access = days != null && days == 0 && !of.seen ? Access.NONE : of.access;
        String view = period + " " + targets + " " + Cell.identityOf(config.thresholds());
        String training = Checksums.of(view
                + pooled.stream()
                        .map(each -> workspace.identity(each.split.train()))
                        .distinct()
                        .toList());
        String protocol = Checksums.of(training
                + access
                + days
                + pooled.stream()
                        .map(each -> workspace.identity(List.of(each.test))
                                + workspace.identity(each.target)
                                + diaries.during(each.test)
                                        .map(Diaries.Kept::identity)
                                        .orElse("")
                                + String.join(",", each.absent))
                        .toList());
        Optional<Diaries.Kept> diary = diaries.during(of.test)
                .or(() -> access == Access.DIARY
                        ? of.target.stream().findFirst().flatMap(diaries::during)
                        : Optional.empty());
        List<String> names = targets.stream().map(TargetSpec::name).toList();
        List<String> judged = new ArrayList<>(of.absent);
        diary.ifPresent(kept -> judged.addAll(
                kept.diary().during(of.test.range()).inTermsOf(names).appliances()));
        targets.stream()
                .filter(target -> !target.circuitsIn(of.test.info()).isEmpty())
                .forEach(target -> judged.add(target.name()));
        boolean proxies = (of.test.info().circuits().isEmpty() && !judged.containsAll(names))
                || Boolean.TRUE.equals(task.checkProxies());
        return new Trial(
                new Protocol(name, period.toMillis(), access, of.seen, days, title, training, protocol),
                fold(of),
                of.split.train(),
                days == null ? of.target : firstDays(of.target, days),
                of.test,
                proxies ? donor(of) : Optional.empty(),
                proxies,
                diary,
                of.absent,
                targets,
                channels(of),
                config.thresholds(),
                config.chosenMetrics());
    }

    private static String fold(Case of) {
        boolean repeated = of.split.test().stream()
                        .filter(other -> other.name().equals(of.test.name()))
                        .count()
                > 1;
        return repeated ? "from " + of.test.range().from() : of.split.name();
    }

    private List<HouseSpan> firstDays(List<HouseSpan> spans, int days) {
        List<HouseSpan> first = new ArrayList<>();
        Duration left = Duration.ofDays(days);
        for (HouseSpan span : spans) {
            Duration taken = Collections.min(List.of(left, span.range().length()));
            if (!taken.isZero()) {
                first.add(span.during(
                        new TimeRange(span.range().from(), span.range().from().plus(taken))));
            }
            left = left.minus(taken);
        }
        if (left.toHours() > 0) {
            throw task.origin()
                    .error("labelled-days asks for " + days
                            + " days, more than 'tune' holds. Widen it, or ask for fewer.");
        }
        return first;
    }

    private List<Channel> channels(Case of) {
        boolean oneHouse = of.split.train().stream().allMatch(house -> Leaks.sameHouse(house, of.test));
        ChannelUse use = Objects.requireNonNullElse(config.channels(), ChannelUse.usual(oneHouse));
        return use.commonTo(Stream.of(of.split.train(), of.target, List.of(of.test))
                .flatMap(List::stream)
                .map(HouseSpan::info)
                .toList());
    }

    /** The span given for the implant test, or else the longest that a training house has outside training. */
    private Optional<HouseSpan> donor(Case of) {
        List<HouseSpan> learnt = Stream.of(
                        of.split.train(),
                        of.access == Access.LABELLED ? of.target : List.<HouseSpan>of(),
                        List.of(of.test))
                .flatMap(List::stream)
                .toList();
        if (!task.implant().isEmpty()) {
            List<HouseSpan> given = workspace.houses(task.implant());
            if (given.size() > 1) {
                throw task.origin().error("'implant' takes one range of one house.");
            }
            Leaks.requireApart("test", List.of(of.test), "implant", given, task.origin());
            Leaks.requireApart("train", learnt, "implant", given, task.origin());
            return Optional.of(given.get(0));
        }
        Optional<HouseSpan> found = of.split.train().stream()
                .flatMap(house -> Stream.of(
                        house.during(new TimeRange(
                                house.range().to(), house.info().span().to())),
                        house.during(new TimeRange(
                                house.info().span().from(), house.range().from()))))
                .filter(spare -> spare.range().length().toDays() >= 1)
                .filter(spare -> learnt.stream()
                        .noneMatch(house -> house.source().equals(spare.source())
                                && !house.range().intersection(spare.range()).isEmpty()))
                .filter(spare -> spare.hasValues(targets))
                .max(Comparator.comparing((HouseSpan spare) ->
                                spare.range().intersection(of.test.range()).length())
                        .thenComparing(spare -> spare.range().length()));
        if (found.isEmpty()) {
            workspace.note("Task " + name + " has no implant test"
                    + (task.trains()
                            ? ": no training house has a day of data outside training. End 'train' earlier, or give 'implant'."
                            : ". For one, give a house with circuit meters as 'implant'."));
        }
        return found;
    }
}
