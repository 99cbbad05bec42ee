package org.nilm.eval.internal.disaggregation;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.nilm.data.DataSet;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.options.Help;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.reading.FormatReader;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.events.detectors.Threshold;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;
import org.nilm.features.sets.StepFeatures;

/** Built-in parts that write down each piece of work that they do. */
public final class Counted {
    static final Queue<String> WORK = new ConcurrentLinkedQueue<>();

    private Counted() {}

    /** CSV files. */
    @AutoService(FormatReader.class)
    public static final class Format implements FormatReader {
        @Override
        public String name() {
            return "counted";
        }

        @Override
        public int order() {
            return 0;
        }

        @Override
        public boolean recognises(List<Path> paths) {
            return paths.get(0).endsWith("counted.csv");
        }

        @Override
        public List<HouseSource> open(List<Path> paths, ReadOptions options, Progress progress) {
            HouseSource csv =
                    DataSet.open(paths.get(0).resolveSibling("plain.csv")).house(null);
            return List.of(new HouseSource() {
                @Override
                public HouseInfo info() {
                    return csv.info();
                }

                @Override
                public House read(Grid grid, Selection selection) {
                    WORK.add("read " + grid.start());
                    return csv.read(grid, selection);
                }
            });
        }
    }

    /** The threshold detector. */
    @AutoService(Detector.class)
    public record Steps(@Help("The smallest step") double minStep) implements Detector {
        public Steps() {
            this(30);
        }

        @Override
        public String name() {
            return "counted";
        }

        @Override
        public String summary() {
            return "Counts its scans";
        }

        @Override
        public Scan scan(Duration period) {
            Scan scan = Options.with(new Threshold(), "min-step", String.valueOf(minStep))
                    .scan(period);
            return new Scan() {
                @Override
                public List<Event> accept(Mains chunk) {
                    WORK.add("detect " + minStep + " " + chunk.grid().range());
                    return scan.accept(chunk);
                }

                @Override
                public List<Event> finish() {
                    return scan.finish();
                }
            };
        }
    }

    /** The step features. */
    @AutoService(FeatureExtractor.class)
    public record Sizes() implements FeatureExtractor {
        @Override
        public String name() {
            return "counted";
        }

        @Override
        public String summary() {
            return "Counts its tables";
        }

        @Override
        public FeatureTable extract(Mains mains, List<Event> events) {
            if (!events.isEmpty()) {
                WORK.add("describe " + events.size() + " " + mains.grid().range());
            }
            return new StepFeatures().extract(mains, events);
        }

        @Override
        public Duration reach(Duration period) {
            return period;
        }
    }
}
