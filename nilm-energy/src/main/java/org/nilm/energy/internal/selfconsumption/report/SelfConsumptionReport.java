package org.nilm.energy.internal.selfconsumption.report;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.nilm.data.Table;
import org.nilm.data.support.Durations;
import org.nilm.energy.internal.Papers;
import org.nilm.energy.internal.activations.CycleFinder;
import org.nilm.energy.internal.selfconsumption.Pooling;
import org.nilm.energy.internal.selfconsumption.SelfConsumptionConfig;
import org.nilm.energy.internal.selfconsumption.ShiftingResult;
import org.nilm.eval.support.report.Block;
import org.nilm.eval.support.report.Report;
import org.nilm.eval.support.report.ReportBuilder;
import org.nilm.eval.support.report.Section;
import org.nilm.eval.support.report.TableBuilder;
import org.nilm.eval.support.run.Reporter;
import org.nilm.eval.support.run.StoredRun;

/** The report of a self-consumption study. */
public final class SelfConsumptionReport {

    private final StoredRun run;
    private final SelfConsumptionConfig config;
    private final List<ShiftingResult> results;
    private final List<ShiftingResult> houses;
    private final ReportBuilder draft = new ReportBuilder();

    private SelfConsumptionReport(StoredRun run) {
        this.run = run;
        this.config = run.config().bind(SelfConsumptionConfig.class);
        this.results = ShiftingResult.KIND.results(run);
        this.houses = results.stream()
                .filter(result -> result.source().equals(ShiftingResult.SUB_METERS))
                .toList();
    }

    private static Report of(StoredRun run) {
        return new SelfConsumptionReport(run).build();
    }

    private Report build() {
        List<Case> cases = Case.bestKnown(results);
        SweepSection sweep = new SweepSection(cases);
        Section balances =
                BalanceSections.ofHouses(houses, results, config.period().get(0), draft);
        sweep.findings().forEach(draft::finding);
        if (!cases.isEmpty()) {
            draft.summary(sweep.means());
        }
        draft.export("results", gains(Case.all(results), "Gains"));
        List<Section> sections = List.of(
                balances,
                shifting(cases),
                sweep.section(run.manifest().simulated()),
                BalanceSections.ofCommunity(Pooling.KIND.results(run), draft),
                new ShiftingLossSection(results, config.tariff().currency()).section(draft),
                methods());
        return draft.report(sections);
    }

    private Section shifting(List<Case> cases) {
        double minutes = config.period().get(0).toMillis() / 60_000.0;
        List<Case> finest = cases.stream()
                .filter(each -> each.gains().periodMinutes() == minutes)
                .toList();
        if (finest.isEmpty()) {
            draft.finding(
                    "Nothing was shifted: no house with PV has a trace of the appliances. Name circuits under 'targets', or add 'disaggregation'.");
            return new Section("Load shifting", List.of());
        }
        Table rules = new TableBuilder<>(finest)
                .text("house", each -> each.result().house())
                .text("appliance", each -> each.gains().appliance())
                .number("min (W)", 0, each -> finder(each).minWatts())
                .number("edge (W)", 0, each -> finder(each).edgeWatts())
                .number("least energy (Wh)", 0, each -> finder(each).minWattHours())
                .number("most energy (Wh)", 0, each -> finder(each).maxWattHours())
                .number("duration (min)", 0, each -> finder(each).durationSeconds() / 60)
                .build(
                        "Activation parameters",
                        "As given in the config, or else learnt from the trace at the shortest period.");
        return new Section(
                "Load shifting",
                List.of(new Block.Tabular(gains(finest, "Gain by appliance")), new Block.Tabular(rules)));
    }

    private static CycleFinder finder(Case each) {
        return requireNonNull(each.result().finders().get(each.gains().appliance()));
    }

    private Table gains(List<Case> cases, String title) {
        return new TableBuilder<>(cases)
                .text("house", each -> each.result().house())
                .text("appliance", each -> each.gains().appliance())
                .text("trace", each -> each.result().source())
                .number("period (min)", 1, each -> each.gains().periodMinutes())
                .number("activations", 0, each -> each.gains().activations())
                .number("bound (Wh/day)", 0, each -> each.gains().bound())
                .number("naive (Wh/day)", 1, each -> each.gains().naive())
                .number("optimal (Wh/day)", 1, each -> each.gains().optimal())
                .number(
                        "optimal (" + config.tariff().currency() + "/day)",
                        3,
                        each -> each.gains().moneySaved())
                .build(title, "Self-consumption added by shifting one appliance and leaving the others.");
    }

    private Section methods() {
        List<String> sources = new ArrayList<>(houses.stream()
                .map(house -> house.house() + ", " + house.range() + ". PV: " + house.pv() + ".")
                .toList());
        houses.stream().findFirst().ifPresent(house -> sources.add(house.prices()));
        return new Section(
                "Methods",
                List.of(
                        new Block.Bullets(sources),
                        new Block.Paragraph(
                                "Self-consumed energy is the sum over samples of the lesser of load and PV power; no battery takes part. Activations are found by grouping and splitting."
                                        + " Each may be delayed by up to " + Durations.format(config.maxDelay())
                                        + ", must end before the appliance's next activation originally began, and never lands in a gap."
                                        + " Naive shifting delays what starts before " + config.naiveStart()
                                        + " until then. Optimal shifting tries every delay with load and PV known in advance."
                                        + " The upper bound powers the whole appliance from PV. All of this follows Voinov et al."),
                        new Block.Paragraph(
                                "For decision error, each true activation is delayed as the estimated activation that overlaps it most was planned to be, as far as the constraints allow."
                                        + " One that no estimate overlaps stays where it was. Plans maximise self-consumption, so under a time-of-use tariff the money lost can be negative."),
                        new Block.Heading("References"),
                        new Block.Bullets(Stream.concat(Stream.of(Papers.VOINOV), run.manifest().citations().stream())
                                .toList())));
    }

    @AutoService(Reporter.class)
    public static final class Service implements Reporter {
        @Override
        public String study() {
            return "self-consumption";
        }

        @Override
        public Report report(StoredRun run) {
            return of(run);
        }
    }
}
