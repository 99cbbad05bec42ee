package org.nilm.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.options.Components;
import org.nilm.data.support.output.Destination;
import org.nilm.events.Detector;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.sets.DerivedFeatures;
import org.nilm.features.support.EventCsv;
import org.nilm.features.support.FeatureSets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@AutoService(Subcommand.class)
@Command(name = "events", description = "Find the switching events in a house's mains, and write them as CSV.")
public final class EventsCommand implements Subcommand {
    @Option(names = "--detector", paramLabel = "NAME", description = "A detector of nilm list (default: threshold)")
    String detectorName = "threshold";

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change an option of the detector")
    List<String> settings = new ArrayList<>();

    @Option(
            names = "--features",
            split = ",",
            paramLabel = "A,B",
            description = "Feature sets of nilm list to add as columns, or all")
    List<String> featureNames = new ArrayList<>();

    @Option(names = "--period", paramLabel = "10s", description = "The period to detect at (default: the data's)")
    @Nullable
    String period;

    @Mixin
    HouseFlags flags;

    @Override
    public int run(PrintStream out, Progress progress) {
        Detector detector = Flags.set(Flags.parse(Detector.class, "detector", detectorName), settings);
        FeatureSets features = new FeatureSets(
                featureNames.contains("all")
                        // With no formula declared, the derived set would only repeat another's columns.
                        ? Components.all(FeatureExtractor.class).stream()
                                .filter(set -> !(set instanceof DerivedFeatures))
                                .toList()
                        : featureNames.stream()
                                .map(name -> Flags.parse(FeatureExtractor.class, "features", name))
                                .toList());
        if (flags.output.matches("(?i).*\\.(mat|parquet)")) {
            throw new InputException(
                    "--out " + flags.output + ": events are written as CSV. Give a name that ends in .csv.");
        }
        HouseSource source = flags.openWithMains(progress);
        HouseInfo info = source.info();

        Grid grid = info.grid(info.span(), Flags.period(period, List.of(info), progress));
        EventCsv csv = new EventCsv(source, grid, features, HouseSource.CHUNK_SAMPLES);
        Destination.write(flags.output, stream -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
            if (csv.write(detector::scan, writer, progress) == 0) {
                progress.note(info.name() + " has no event that " + detector.name()
                        + " finds. Check its unit with nilm inspect, or lower the smallest step: --set min-step=20.");
            }
            writer.flush();
        });
        return 0;
    }
}
