package example;

import java.time.Duration;
import java.util.List;
import org.nilm.data.Mains;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.EventEvaluator;
import org.nilm.eval.metrics.EventScores;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.events.detectors.Glr;

/**
 * Finds the switching events in a house's mains, and scores them against the steps of its circuits. A detector is made
 * with its defaults and adjusted by typed methods, each of which returns a copy.
 */
public final class Example1DetectEvents {
    private Example1DetectEvents() {}

    public static void main(String[] args) {
        HouseSpan day = Houses.labelled(1).since(Houses.LAST_DAY);
        Mains mains =
                day.read(day.grid(day.info().period()), List.of(), List.of()).mains();

        // Most detectors learn nothing, and are then ready as they are.
        Detector.Fitted detector = new Glr().withWindow(Duration.ofSeconds(6))::scan;
        List<Event> events = detector.detect(mains);

        EventScores scores = new EventEvaluator().evaluate(day, events);
        System.out.println(events.size() + " events in a simulated day; the first: "
                + events.get(0).time());
        System.out.println("precision " + scores.precision() + ", recall " + scores.recall());
    }
}
