package org.nilm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.internal.options.Options;
import org.nilm.data.internal.output.Destination;
import org.nilm.data.options.Components;
import org.nilm.events.Detector;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.internal.events.EventCsv;
import org.nilm.features.internal.events.FeatureSets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@AutoService(Subcommand.class)
@Command(name = "events", description = "Find the switching events in a house's mains, and write them as CSV.")
public final class EventsCommand implements Subcommand {
    @Parameters(paramLabel = "INPUT", description = "A file, a folder or a quoted glob")
    String input;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "A .csv or .csv.gz file, or - for standard output")
    String output;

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

    @Option(names = "--house", paramLabel = "NAME", description = "The house, of an input that holds several")
    @Nullable
    String houseName;

    @Option(names = "--period", paramLabel = "10s", description = "The period to detect at (default: the data's)")
    @Nullable
    String period;

    @Mixin
    ReadFlags reading;

    @Override
    public int run(PrintStream out, Progress progress) {
        Detector detector = detector();
        FeatureSets features = new FeatureSets(
                featureNames.contains("all")
                        ? Components.all(FeatureExtractor.class)
                        : featureNames.stream()
                                .map(name -> Flags.parse(FeatureExtractor.class, "features", name))
                                .toList());
        if (output.toLowerCase(Locale.ROOT).endsWith(".mat")) {
            throw new InputException("--out " + output + ": events are written as CSV. Give a name that ends in .csv.");
        }
        HouseSource source = reading.house(input, houseName, progress);
        HouseInfo info = source.info();
        Flags.checkOutput(output, info.files());
        Grid grid = info.grid(info.span(), Flags.period(period, info.period()));
        EventCsv csv = new EventCsv(source, grid, features, HouseSource.CHUNK_SAMPLES);
        Destination.write(output, stream -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
            if (csv.write(detector::scan, writer, progress) == 0) {
                progress.note(info.name() + " has no event that " + detector.name()
                        + " finds. Check its unit with nilm inspect, or lower the smallest step: --set min-step=20.");
            }
            writer.flush();
        });
        return 0;
    }

    private Detector detector() {
        Detector detector = Flags.parse(Detector.class, "detector", detectorName);
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2) {
                throw new InputException("--set " + setting + ": write KEY=VALUE, such as min-step=30.");
            }
            detector = Options.with(detector, parts[0], parts[1]);
        }
        return detector;
    }
}
