package org.nilm.eval.support.view;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.Series;
import org.nilm.data.support.ApplianceTypes;
import org.nilm.data.support.Run;
import org.nilm.data.support.activations.ApplianceRuns;
import org.nilm.data.support.series.Chunk;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.support.report.PageParts;
import org.nilm.events.Event;
import org.nilm.events.EventStream;
import org.nilm.events.detectors.Threshold;

/** Reads a house, and applies models to it, into the few points that a page can hold. */
final class HouseReading {
    /** Nobody steps through more runs of one appliance, so only the most doubtful are kept. */
    private static final int MOST_RUNS = 1000;

    private final HouseSpan house;
    private final Grid grid;
    private final Thinning thinning;
    private final Progress progress;
    private final Trace mains;
    private final float[] steps;
    private final List<Trace> circuits;
    private final List<Trace> beside;

    private final class Trace {
        private final String name;
        private final float[] watts = Series.missing(thinning.points()).values();
        private final HourlyEnergy energy =
                new HourlyEnergy(grid.range(), house.info().zone());

        Trace(String name) {
            this.name = name;
        }

        void add(Grid piece, float[] values) {
            thinning.pick(piece, values, watts);
            energy.add(piece, values);
        }

        ViewData.Line line() {
            return new ViewData.Line(name, PageParts.packed(watts), PageParts.packed(energy.tenthsOfWattHours()));
        }
    }

    HouseReading(HouseSpan house, int mostPoints, Progress progress) {
        this.house = house;
        this.progress = progress;
        grid = house.grid(house.info().period());
        thinning = new Thinning(grid, mostPoints);
        mains = new Trace("mains");
        steps = new float[thinning.points().size()];
        circuits = house.info().circuitNames().stream().map(Trace::new).toList();
        beside = new ArrayList<>(house.info().context().stream()
                .filter(ApplianceTypes.PV::equals)
                .map(Trace::new)
                .toList());
        read();
    }

    private void read() {
        Selection selection = new Selection(
                List.of(),
                house.info().circuitNames(),
                beside.stream().map(trace -> trace.name).toList());
        EventStream events = new EventStream(new Threshold()::scan);
        for (Grid chunk :
                grid.chunks(Math.max(1, HouseSource.CHUNK_SAMPLES / 4 / thinning.factor()) * thinning.factor())) {
            House data = house.source().read(chunk, selection);
            thinning.choose(chunk, data.mains().power());
            mains.add(chunk, data.mains().power());
            circuits.forEach(trace -> trace.add(
                    chunk, requireNonNull(data.circuits().get(trace.name)).values()));
            beside.forEach(trace -> trace.add(
                    chunk, requireNonNull(data.context().get(trace.name)).values()));
            events.accept(data.mains()).forEach(this::keep);
            progress.update(
                    "Reading " + house.name(), grid.indexOf(chunk.range().to()), grid.size());
        }
        events.finish().forEach(this::keep);
    }

    private void keep(Event event) {
        int point = (int) thinning.points().indexOf(event.time());
        steps[point] = Math.abs(event.watts()) > Math.abs(steps[point]) ? (float) event.watts() : steps[point];
    }

    Thinning thinning() {
        return thinning;
    }

    ViewData.Line mains() {
        return mains.line();
    }

    String events() {
        return PageParts.packed(steps);
    }

    List<ViewData.Line> beside() {
        return beside.stream().map(Trace::line).toList();
    }

    Optional<ViewData.Stack> circuits() {
        return circuits.isEmpty()
                ? Optional.empty()
                : Optional.of(new ViewData.Stack(
                        "Circuit meters", circuits.stream().map(Trace::line).toList(), List.of()));
    }

    ViewData.Stack estimates(String title, TrainedModel model) {
        List<String> targets = model.model().targets();
        // The days around the part that is shown are read too, so that its estimates are those of nilm apply.
        Grid whole = house.info().grid(house.info().span(), model.period());
        Run shown = ApplianceRuns.samples(whole, grid.range());
        Grid own = whole.slice(shown.from(), shown.to());
        // Solar power is drawn beside what was measured of it. Among the loads it is negative, so that they add up.
        int pv = targets.indexOf(ApplianceTypes.PV);
        List<Trace> traces = targets.stream()
                .map(target -> new Trace(target.equals(ApplianceTypes.PV) ? "pv, netted off" : target))
                .toList();
        Trace generated = new Trace("pv estimated by " + title);
        if (pv >= 0) {
            beside.add(generated);
        }
        List<RunSpotter> spotters =
                targets.stream().map(target -> new RunSpotter(target, own)).toList();
        int margin = whole.samples(model.model().reach()) + 1;
        for (Grid core : own.chunks(HouseSource.CHUNK_SAMPLES)) {
            long from = whole.indexOf(core.start());
            Chunk piece = new Chunk(core, whole.slice((int) Math.max(0, from - margin), (int)
                    Math.min(whole.size(), from + core.size() + margin)));
            Mains read = house.read(piece.wide(), model.channels(), List.of()).mains();
            float[][] watts = piece.trim(model.estimate(read));
            Optional<float[][]> probabilities = model.probabilities(read).map(piece::trim);
            for (int target = 0; target < watts.length; target++) {
                int index = target;
                traces.get(target).add(core, target == pv ? negated(watts[target]) : watts[target]);
                if (target == pv) {
                    generated.add(core, watts[target]);
                } else if (!targets.get(target).equals(ApplianceTypes.ALWAYS_ON)) {
                    spotters.get(target).add(watts[target], probabilities.map(all -> all[index]));
                }
            }
            progress.update("Estimating with " + title, own.indexOf(core.range().to()), own.size());
        }
        return new ViewData.Stack(
                "Estimated by " + title,
                traces.stream().map(Trace::line).toList(),
                spotters.stream()
                        .flatMap(spotter -> spotter.doubtfulFirst().stream().limit(MOST_RUNS))
                        .toList());
    }

    private static float[] negated(float[] watts) {
        float[] negated = new float[watts.length];
        for (int i = 0; i < watts.length; i++) {
            negated[i] = -watts[i];
        }
        return negated;
    }
}
