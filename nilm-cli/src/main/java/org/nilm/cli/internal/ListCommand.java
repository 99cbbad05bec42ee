package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.util.Map;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Progress;
import org.nilm.data.formats.DataFormat;
import org.nilm.data.options.Components;
import org.nilm.eval.metrics.Metric;
import org.nilm.events.Detector;
import org.nilm.features.FeatureExtractor;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@AutoService(Subcommand.class)
@Command(
        name = "list",
        description = "Show every pipeline, detector, feature set and classifier, with its options and defaults.")
public final class ListCommand implements Subcommand {
    @CommandLine.Option(names = "--schema", description = "Print the JSON Schema of configs instead")
    boolean schema;

    @Override
    public int run(PrintStream out, Progress progress) {
        if (schema) {
            out.print(Schema.text());
            return 0;
        }
        out.println(Listing.of("PIPELINES", Components.all(Trainer.class)));
        out.println(Listing.of("DETECTORS", Components.all(Detector.class)));
        out.println(Listing.of("FEATURES", Components.all(FeatureExtractor.class)));
        out.println(Listing.of("CLASSIFIERS", Components.all(Classifier.class)));
        Map.of("METRICS", Components.all(Metric.class), "FORMATS", Components.all(DataFormat.class)).entrySet().stream()
                .filter(added -> !added.getValue().isEmpty())
                .sorted(Map.Entry.comparingByKey())
                .forEach(added -> out.println(Listing.of(added.getKey() + " OF PLUG-INS", added.getValue())));
        return 0;
    }
}
