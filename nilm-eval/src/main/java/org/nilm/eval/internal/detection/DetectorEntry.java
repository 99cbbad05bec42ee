package org.nilm.eval.internal.detection;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nilm.data.options.Components;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.eval.support.config.Grids;
import org.nilm.events.Detector;

/** An entry under {@code detectors}: one detector, or one for each combination of the lists under its {@code sweep}. */
record DetectorEntry(String label, List<DetectorEntry.Variant> variants, Setting.Entries resolved) {
    private static final int MOST_VARIANTS = 200;

    /** A detector, and what the sweep chose for it; that is empty without a sweep. */
    record Variant(String choices, Detector detector) {}

    static List<DetectorEntry> of(Map<String, Setting.Entries> entries) {
        if (entries.isEmpty()) {
            return Components.all(Detector.class).stream()
                    .map(detector -> of(detector.name(), Setting.Entries.empty(Origin.of("detectors"))))
                    .toList();
        }
        return entries.entrySet().stream()
                .map(entry -> of(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static DetectorEntry of(String label, Setting.Entries entry) {
        Setting use = entry.entries().get("use");
        Setting sweep = entry.entries().get("sweep");
        String name = use == null ? label : Options.bind(String.class, use, "use");
        Setting.Entries fixed = entry.without(List.of("use", "sweep"));
        Function<Setting.Entries, Detector> bind = options ->
                Options.bind(Detector.class, new Setting.Entries(Map.of(name, options), entry.origin()), "detector");
        Setting.Entries resolved =
                Options.settings(bind.apply(fixed)).with(List.of("use"), new Setting.Scalar(name, entry.origin()));
        if (sweep == null) {
            return new DetectorEntry(label, List.of(new Variant("", bind.apply(fixed))), resolved);
        }
        Options.bind(Setting.Entries.class, sweep, "sweep").entries().forEach((key, values) -> {
            if (!(values instanceof Setting.Items list) || list.items().isEmpty()) {
                throw values.origin().error("'" + key + "' under sweep must be a list of values, such as [30, 50].");
            }
        });
        List<Grids.Variant> grid = Grids.expand(fixed.with(List.of("grid"), sweep));
        if (grid.size() > MOST_VARIANTS) {
            throw sweep.origin()
                    .error("this sweep has more than " + MOST_VARIANTS + " combinations. Shorten its lists.");
        }
        List<Variant> variants = grid.stream()
                .map(each -> new Variant(
                        each.choices().entrySet().stream().map(Object::toString).collect(Collectors.joining(", ")),
                        bind.apply(each.settings())))
                .toList();
        return new DetectorEntry(label, variants, resolved.with(List.of("sweep"), sweep));
    }
}
