package org.nilm.features.support;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.support.Run;
import org.nilm.events.Event;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;

/** Several extractors as one. */
public record FeatureSets(List<FeatureExtractor> extractors) {
    public FeatureSets {
        extractors = List.copyOf(extractors);
    }

    public FeatureSets fit(List<Mains> training) {
        return new FeatureSets(
                extractors.stream().map(extractor -> extractor.fit(training)).toList());
    }

    public void save(State state) {
        IntStream.range(0, extractors.size())
                .forEach(index -> extractors.get(index).save(state.child("set", index)));
    }

    public FeatureSets load(State state) {
        return new FeatureSets(IntStream.range(0, extractors.size())
                .mapToObj(index -> extractors.get(index).load(state.child("set", index)))
                .toList());
    }

    public Duration reach(Duration period) {
        return extractors.stream()
                .map(extractor -> extractor.reach(period))
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }

    /** The columns for mains with these channels. A name that is taken, as by one set used twice, gets a number. */
    public List<String> columns(Mains mains) {
        Set<String> names = new LinkedHashSet<>();
        for (FeatureExtractor extractor : extractors) {
            for (String column : extractor.extract(mains.slice(0, 1), List.of()).columns()) {
                String name = column;
                for (int copy = 2; !names.add(name); copy++) {
                    name = column + "_" + copy;
                }
            }
        }
        return List.copyOf(names);
    }

    /** A row for each event of mains that may have gaps. No extractor sees across one. */
    public double[][] rows(Mains mains, List<Event> events) {
        List<double[]> rows = new ArrayList<>();
        for (Run run : Run.withoutGaps(mains.power())) {
            int from = rows.size();
            int to = from;
            while (to < events.size() && mains.grid().indexOf(events.get(to).time()) < run.to()) {
                to++;
            }
            if (to > from) {
                Collections.addAll(rows, joined(mains.slice(run.from(), run.to()), events.subList(from, to)));
            }
        }
        return rows.toArray(double[][]::new);
    }

    private double[][] joined(Mains mains, List<Event> events) {
        double[][] rows = new double[events.size()][0];
        for (FeatureExtractor extractor : extractors) {
            FeatureTable table = extractor.extract(mains, events);
            if (table.size() != events.size()) {
                throw new IllegalStateException("The features '" + extractor.name() + "' gave " + table.size()
                        + " rows for " + events.size() + " events");
            }
            int width = table.columns().size();
            for (int row = 0; row < rows.length; row++) {
                rows[row] = Arrays.copyOf(rows[row], rows[row].length + width);
                System.arraycopy(table.rows()[row], 0, rows[row], rows[row].length - width, width);
            }
        }
        return rows;
    }
}
