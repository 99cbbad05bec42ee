package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Trainer;
import org.nilm.data.Progress;
import org.nilm.data.options.Components;
import org.nilm.eval.internal.run.Studies;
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
            out.print(Studies.schema());
            return 0;
        }
        out.println(Listing.of("PIPELINES", Components.all(Trainer.class)));
        out.println(Listing.of("DETECTORS", Components.all(Detector.class)));
        out.println(Listing.of("FEATURES", Components.all(FeatureExtractor.class)));
        out.println(Listing.of("CLASSIFIERS", Components.all(Classifier.class)));
        return 0;
    }
}
