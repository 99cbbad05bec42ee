package org.nilm.energy.internal.health.report;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.nilm.data.Table;
import org.nilm.data.support.Durations;
import org.nilm.data.support.Numbers;
import org.nilm.energy.internal.health.DayResult;
import org.nilm.energy.internal.health.HealthConfig;
import org.nilm.energy.internal.health.HealthResult;
import org.nilm.energy.internal.health.Injection;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Prose;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.run.Reporter;
import org.nilm.eval.support.run.StoredRun;

/** The report of a {@code health} study. */
public final class HealthReport {
    private final HealthConfig config;
    private final List<HealthResult> checkups;
    private final List<String> sources;
    private final List<Injection> injections;

    private HealthReport(HealthConfig config, List<HealthResult> checkups) {
        this.config = config;
        this.checkups = checkups;
        this.sources = checkups.stream().map(HealthResult::source).distinct().toList();
        this.injections = checkups.stream()
                .flatMap(checkup -> checkup.trials().stream())
                .map(HealthResult.Trial::injection)
                .distinct()
                .toList();
    }

    private static Report of(StoredRun run) {
        List<HealthResult> checkups = HealthResult.KIND.results(run);
        return checkups.isEmpty()
                ? new Report(List.of("No appliance has been checked yet."), List.of(), List.of(), Map.of())
                : new HealthReport(run.config().bind(HealthConfig.class), checkups).report();
    }

    private Report report() {
        List<Section> sections =
                new ArrayList<>(List.of(new Section("Flagged days", List.of(new Block.Tabular(overview())))));
        if (!injections.isEmpty()) {
            sections.add(new Section(
                    "Injected faults", List.of(new Block.Tabular(byFault()), new Block.Tabular(examples()))));
        }
        checkups.forEach(checkup -> sections.add(new Section(checkup.label(), ApplianceSection.of(checkup))));
        sections.add(new Section("Methods", methods()));
        return new Report(
                findings(),
                injections.isEmpty() ? List.of(overview()) : List.of(overview(), byFault()),
                sections,
                Exports.of(checkups));
    }

    private List<HealthResult> from(String source) {
        return checkups.stream()
                .filter(checkup ->
                        checkup.source().equals(source) && !checkup.trials().isEmpty())
                .toList();
    }

    private String moderateFaults() {
        return Prose.list(
                injections.stream()
                        .filter(Injection::isModerate)
                        .map(Injection::words)
                        .toList(),
                "and");
    }

    private List<String> findings() {
        List<String> findings = new ArrayList<>();
        for (String source : sources) {
            if (!from(source).isEmpty()) {
                findings.add(
                        "From " + (source.equals(HealthResult.SUB_METER) ? "sub-meters" : "the estimates of " + source)
                                + ", "
                                + FlagCounts.injected(from(source), Injection::isModerate)
                                        .words() + " days with an injected fault ("
                                + moderateFaults()
                                + ") are flagged, and "
                                + FlagCounts.untouched(from(source)).words() + " untouched days.");
            }
        }
        config.inject().stream()
                .distinct()
                .filter(fault -> injections.stream().noneMatch(injection -> injection.fault() == fault))
                .forEach(fault -> findings.add(
                        "The fault " + fault.name().toLowerCase(Locale.ROOT).replace('_', '-')
                                + " was not injected: it suits no sub-metered appliance here."));
        checkups.stream()
                .filter(checkup -> checkup.trials().isEmpty() || checkup.norms().isEmpty())
                .map(ApplianceSection::finding)
                .forEach(findings::add);
        return findings;
    }

    private Table overview() {
        TableBuilder<HealthResult> table = new TableBuilder<>(checkups)
                .text("house", HealthResult::house)
                .text("appliance", HealthResult::target)
                .text("source", HealthResult::source)
                .number("days judged", 0, checkup -> checkup.judged().size())
                .number(
                        "flagged",
                        0,
                        checkup -> FlagCounts.untouched(List.of(checkup)).flagged());
        if (injections.isEmpty()) {
            return table.build("Flagged days", "");
        }
        return table.number(
                        "fault days",
                        0,
                        checkup -> FlagCounts.injected(List.of(checkup), Injection::isModerate)
                                .days())
                .number(
                        "fault days flagged",
                        0,
                        checkup -> FlagCounts.injected(List.of(checkup), Injection::isModerate)
                                .flagged())
                .build(
                        "Flagged days",
                        "Days as they were recorded, and the same days with each injected fault: " + moderateFaults()
                                + ".");
    }

    private Table byFault() {
        return new TableBuilder<>(injections)
                .text("injected fault", Injection::words)
                .text("severity", injection -> injection.severity().name().toLowerCase(Locale.ROOT))
                .number(
                        "days",
                        0,
                        injection -> FlagCounts.injected(from(sources.get(0)), injection::equals)
                                .days())
                .forEach(
                        sources,
                        (table, source) -> table.column(
                                source + " (%)",
                                injection -> FlagCounts.injected(from(source), injection::equals)
                                        .percent()))
                .build(
                        "Share of fault days flagged",
                        "Every fault is written into the same watched days, so the rows are not independent. A fault day that cannot be judged counts as missed.");
    }

    private Table examples() {
        return new TableBuilder<>(
                        injections.stream().filter(Injection::isModerate).toList())
                .text("injected fault", Injection::words)
                .text(
                        "reason given",
                        injection -> from(sources.get(0)).stream()
                                .flatMap(checkup -> checkup.trials().stream())
                                .filter(trial -> trial.injection().equals(injection))
                                .flatMap(trial -> trial.days().stream())
                                .filter(DayResult::flagged)
                                .reduce((earlier, later) -> later)
                                .map(day -> String.join("; ", day.reasons()))
                                .orElse("none"))
                .build(
                        "Reasons given for injected faults",
                        "The last flagged day of each, from the " + sources.get(0) + ".");
    }

    private List<Block> methods() {
        List<Block> blocks = new ArrayList<>(
                List.of(
                        new Block.Paragraph(
                                "Each trace is read every " + Durations.format(config.period())
                                        + " and cut into cycles. Its first " + Durations.format(config.learn())
                                        + " are taken to be healthy. A later day is flagged if an "
                                        + "indicator differs from its median on those days by a factor of more than "
                                        + Numbers.plain(1 + config.limits().change())
                                        + ", by more than "
                                        + Numbers.plain(config.limits().deviations())
                                        + " robust standard deviations of its logarithm, and by more "
                                        + "than those days did. The longest cycle is flagged above "
                                        + Numbers.fixed(
                                                Math.pow(1 + config.limits().change(), 2), 2)
                                        + " times the longest of those days. A day with more than a quarter missing is not judged. The run's days.csv holds every day.")));
        if (!injections.isEmpty()) {
            blocks.add(
                    new Block.Paragraph(
                            "The faults are synthetic: each is written into every watched day of the sub-meter's trace, and the "
                                    + "difference is added to the mains that a pipeline sees. Untouched days are assumed healthy, which nobody has confirmed."));
        }
        if (config.disaggregation() != null) {
            blocks.add(new Block.Paragraph(
                    "A pipeline's normal range is learnt from its own estimates. It is trained on recorded data, "
                            + "without injected faults and without the watched days. Where it was trained on the learning days, its estimates of "
                            + "them are better than later ones, which narrows the range."));
        }
        return blocks;
    }

    @AutoService(Reporter.class)
    public static final class Service implements Reporter {
        @Override
        public String study() {
            return "health";
        }

        @Override
        public Report report(StoredRun run) {
            return of(run);
        }
    }
}
