package org.nilm.classifiers.contract;

import static org.nilm.classifiers.contract.Check.require;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.State;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.events.detectors.Threshold;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;
import org.nilm.features.support.FeatureSets;

/** What every {@link FeatureExtractor} promises, as checks that any test framework can run. */
public final class FeatureContract {
    private static final double ROUNDING = 1e-6;

    private final FeatureExtractor options;

    private FeatureContract(FeatureExtractor options) {
        this.options = options;
    }

    public static List<Check> checks(FeatureExtractor extractor) {
        FeatureContract contract = new FeatureContract(extractor);
        return List.of(
                new Check(
                        "a saved extractor gives the same rows, and the mains are left as they were",
                        contract::survivesSaving),
                new Check("the columns depend on the channels alone", contract::keepsColumns),
                new Check("nothing beyond its reach changes a row", contract::keepsToReach),
                new Check(
                        "copes with short stretches, negative mains and holes in further channels",
                        contract::copesWithOddMains));
    }

    private FeatureExtractor fitted() {
        return options.fit(
                TrivialHouse.training().segments().stream().map(Segment::mains).toList());
    }

    private static List<Event> events(Mains mains) {
        Detector.Fitted detector = new Threshold()::scan;
        return detector.detect(mains);
    }

    private void survivesSaving() {
        Mains mains = TrivialHouse.test().mains();
        State state = new State();
        fitted().save(state);
        require(
                Arrays.deepEquals(
                        fitted().extract(mains, events(mains)).rows(),
                        options.load(state).extract(mains, events(mains)).rows()),
                "the rows differ");
        require(Arrays.equals(mains.power(), TrivialHouse.test().mains().power()), "extracting changed the mains");
    }

    private void keepsColumns() {
        FeatureExtractor extractor = fitted();
        for (Mains mains :
                List.of(TrivialHouse.test().mains(), TrivialHouse.test().mains().keeping(List.of()))) {
            FeatureTable table = extractor.extract(mains, events(mains));
            require(table.size() == events(mains).size(), "there is not one row for each event");
            require(Set.copyOf(table.columns()).size() == table.columns().size(), "two columns have one name");
            require(
                    extractor.extract(mains.slice(0, 1), List.of()).columns().equals(table.columns()),
                    "the columns differ without events");
        }
    }

    private void keepsToReach() {
        FeatureExtractor extractor = fitted();
        Mains mains = TrivialHouse.test().mains();
        Grid grid = mains.grid();
        List<Event> events = events(mains);
        double[][] rows = extractor.extract(mains, events).rows();
        Duration reach = extractor.reach(grid.period());
        for (int index = 0; index < events.size(); index += 10) {
            Event event = events.get(index);
            int from = (int) Math.max(0, grid.indexOf(event.onset().minus(reach)));
            int to = (int) Math.min(grid.size(), grid.indexOf(event.end().plus(reach)) + 1);
            List<Event> near = events.stream()
                    .filter(other -> grid.indexOf(other.onset()) >= from && grid.indexOf(other.end()) < to)
                    .toList();
            FeatureTable table = extractor.extract(mains.slice(from, to), near);
            for (int column = 0; column < rows[index].length; column++) {
                double whole = rows[index][column];
                double part = table.rows()[near.indexOf(event)][column];
                require(
                        Double.compare(whole, part) == 0 || Math.abs(whole - part) <= ROUNDING * (1 + Math.abs(whole)),
                        table.columns().get(column) + " at " + event.time() + " is " + part + ", not " + whole);
            }
        }
    }

    private void copesWithOddMains() {
        Mains gross = DetectorContract.restless();
        for (int i = 0; i < gross.size(); i++) {
            gross.power()[i] -= i % 211 == 0 || i % 211 == 3 ? Float.NaN : 1000;
        }
        Mains net = new Mains(gross.grid(), gross.channels(), true);
        double[][] rows = new FeatureSets(List.of(fitted())).rows(net, events(net));
        require(
                Arrays.stream(rows).flatMapToDouble(Arrays::stream).noneMatch(Double::isInfinite),
                "a value is infinite");
    }
}
