package org.nilm.classifiers.contract;

import static org.nilm.classifiers.contract.Check.require;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.Mains;
import org.nilm.data.Segment;
import org.nilm.data.Series;
import org.nilm.data.State;
import org.nilm.data.TrainingSet;
import org.nilm.events.CircuitEvents;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.events.EventStream;
import org.nilm.events.Matching;

/** What every {@link Detector} promises, as checks that any test framework can run. */
public final class DetectorContract {
    private static final double LEAST_F1 = 0.95;
    private static final double STEP_ERROR_SHARE = 0.1;

    private final Detector detector;

    private DetectorContract(Detector detector) {
        this.detector = detector;
    }

    public static List<Check> checks(Detector detector) {
        DetectorContract contract = new DetectorContract(detector);
        return List.of(
                new Check("a saved detector finds the same events", contract::survivesSaving),
                new Check("chunk size changes nothing, and the mains are left as they were", contract::ignoresChunking),
                new Check("no event spans a gap", contract::keepsGaps),
                new Check("can be fitted on mains alone, and on no events", contract::fitsOnPoorData),
                new Check(
                        "solves a trivial signal without training",
                        () -> solves(detector::scan, TrivialHouse.test().mains())),
                new Check(
                        "solves it after training, from total power alone",
                        () -> solves(
                                contract.fitted(), TrivialHouse.test().mains().keeping(List.of()))),
                new Check("solves it with negative mains and holes in further channels", contract::copesWithOddMains));
    }

    private Detector.Fitted fitted() {
        return detector.fit(TrivialHouse.training());
    }

    private void survivesSaving() {
        State state = new State();
        fitted().save(state);
        Mains mains = restless();
        require(detector.load(state).detect(mains).equals(fitted().detect(mains)), "the events differ");
    }

    private void ignoresChunking() {
        Mains mains = restless();
        Detector.Fitted fitted = fitted();
        List<Event> whole = fitted.detect(mains);
        for (int size : new int[] {1, 7, 1000}) {
            EventStream stream = new EventStream(fitted);
            List<Event> events = new ArrayList<>();
            for (int from = 0; from < mains.size(); from += size) {
                events.addAll(stream.accept(mains.slice(from, Math.min(mains.size(), from + size))));
            }
            events.addAll(stream.finish());
            require(events.equals(whole), "chunks of " + size + " samples give other events");
        }
        for (int index = 1; index < whole.size(); index++) {
            require(!whole.get(index).time().isBefore(whole.get(index - 1).time()), "the events are out of order");
        }
        require(Arrays.equals(mains.power(), restless().power()), "detecting changed the mains");
    }

    private void keepsGaps() {
        float[] power = new float[300];
        Arrays.fill(power, 100, 200, 2000);
        power[100] = Float.NaN;
        Arrays.fill(power, 190, 200, Float.NaN);
        power[195] = 700;
        List<Event> events =
                fitted().detect(Mains.of(new Grid(Instant.EPOCH, TrivialHouse.PERIOD, power.length), power));
        require(events.isEmpty(), "levels that differ only across gaps gave " + events);
    }

    private void fitsOnPoorData() {
        Mains flat = Mains.of(new Grid(Instant.EPOCH, TrivialHouse.PERIOD, 50), new float[50]);
        TrainingSet data =
                new TrainingSet(TrivialHouse.PERIOD, List.of(), List.of(new Segment("flat", flat, new float[0][])));
        require(detector.fit(data).detect(flat).isEmpty(), "flat mains gave events");
    }

    private void copesWithOddMains() {
        Mains mains = TrivialHouse.test().mains();
        for (int i = 0; i < mains.size(); i++) {
            mains.power()[i] -= 3000;
        }
        Arrays.fill(mains.channel(Channel.REACTIVE).orElseThrow(), 0, 500, Float.NaN);
        solves(fitted(), new Mains(mains.grid(), mains.channels(), true));
    }

    private static void solves(Detector.Fitted fitted, Mains mains) {
        List<Event> truth = CircuitEvents.find(new Series(mains.grid(), mains.power()), 100, TrivialHouse.PERIOD);
        List<Event> found = fitted.detect(mains);
        int[] partners = Matching.oneToOne(truth, found, TrivialHouse.PERIOD);
        long hits = IntStream.range(0, partners.length)
                .filter(index -> partners[index] != Matching.NONE
                        && Math.abs(found.get(partners[index]).watts()
                                                / truth.get(index).watts()
                                        - 1)
                                <= STEP_ERROR_SHARE)
                .count();
        require(
                2.0 * hits >= LEAST_F1 * (truth.size() + found.size()),
                "of " + truth.size() + " steps it found " + hits + " at their time and size, among " + found.size()
                        + " events");
    }

    /** The trivial house with noise, spikes and gaps, so that a detector has much to remember between chunks. */
    static Mains restless() {
        Mains mains = TrivialHouse.test().mains();
        SplittableRandom random = new SplittableRandom(3);
        float[] reactive = mains.channel(Channel.REACTIVE).orElseThrow();
        for (int i = 0; i < mains.size(); i++) {
            mains.power()[i] += (float) (random.nextDouble(40) + (random.nextInt(50) == 0 ? 800 : 0));
            mains.power()[i] += random.nextInt(900) == 0 ? Float.NaN : 0;
            reactive[i] += random.nextInt(100) == 0 ? Float.NaN : 0;
        }
        return mains;
    }
}
