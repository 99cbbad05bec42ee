package org.nilm.eval;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.options.Configurable;
import org.nilm.data.options.Help;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.eval.internal.detection.DetectionConfig;
import org.nilm.eval.internal.detection.TrueEvents;
import org.nilm.eval.metrics.EventScores;
import org.nilm.events.Event;
import org.nilm.events.Matching;

/**
 * Scores detected events against true ones, by the code that scores a detection benchmark. A detection is a hit if it
 * has the direction of a true event and lies within the tolerance of it, and each event has at most one partner.
 */
public final class EventEvaluator extends Configurable<EventEvaluator> {
    @Help("The rule for true events and for matching")
    private DetectionConfig.Rule rule = new DetectionConfig.Rule();

    /** The defaults of a detection benchmark. */
    public EventEvaluator() {}

    /** A copy with another distance that a detection may lie from its true event. */
    public EventEvaluator withTolerance(Duration tolerance) {
        return with(copy -> copy.rule = new DetectionConfig.Rule(rule.minStep(), rule.hold(), tolerance));
    }

    /** A copy with another smallest step of a circuit that is a true event, in watts. */
    public EventEvaluator withMinStep(double minStep) {
        return with(copy -> copy.rule = new DetectionConfig.Rule(minStep, rule.hold(), rule.tolerance()));
    }

    /** A copy with another time for which a circuit's new level must last. */
    public EventEvaluator withHold(Duration hold) {
        return with(copy -> copy.rule = new DetectionConfig.Rule(rule.minStep(), hold, rule.tolerance()));
    }

    /** Scores two lists of events, in any order. */
    public EventScores evaluate(List<Event> truth, List<Event> detected) {
        List<Event> sortedTruth = sorted(truth);
        List<Event> sortedDetected = sorted(detected);
        return EventScores.of(
                sortedTruth, sortedDetected, Matching.oneToOne(sortedTruth, sortedDetected, rule.tolerance()));
    }

    /**
     * Scores events of a house's mains against the steps of all its circuits, at the house's own period. Time in which
     * the mains or a circuit has no reading does not count, and the tolerance is at least one period.
     */
    public EventScores evaluate(HouseSpan house, List<Event> detected) {
        if (house.info().circuits().isEmpty()) {
            throw new InputException(house.name() + " has no circuit meters, so its true events are not known.");
        }
        Grid grid = house.grid(house.info().period());
        List<Event> within = sorted(detected).stream()
                .filter(event -> grid.indexOf(event.time()) >= 0 && grid.indexOf(event.time()) < grid.size())
                .toList();
        return TrueEvents.of(house, grid, TargetSpec.of(house.info().circuitNames()), rule)
                .score(house.name(), within, rule.toleranceAt(grid.period()))
                .tally();
    }

    private static List<Event> sorted(List<Event> events) {
        return events.stream().sorted(Comparator.comparing(Event::time)).toList();
    }
}
