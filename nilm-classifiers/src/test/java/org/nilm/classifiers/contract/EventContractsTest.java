package org.nilm.classifiers.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.nilm.data.Mains;
import org.nilm.data.options.Component;
import org.nilm.data.options.Components;
import org.nilm.events.Detector;
import org.nilm.events.Event;
import org.nilm.features.FeatureExtractor;

class EventContractsTest {
    @TestFactory
    Stream<DynamicTest> everyRegisteredDetectorKeepsTheContract() {
        return tests(
                Stream.concat(Components.all(Detector.class).stream(), Stream.of(new Jumps())),
                DetectorContract::checks);
    }

    @TestFactory
    Stream<DynamicTest> everyRegisteredFeatureSetKeepsTheContract() {
        return tests(Components.all(FeatureExtractor.class).stream(), FeatureContract::checks);
    }

    @Test
    void theSuiteRejectsADetectorThatForgetsBetweenChunks() {
        Detector forgetful = new Jumps() {
            @Override
            public Scan scan(Duration period) {
                return chunk -> super.scan(period).accept(chunk);
            }
        };
        assertThatThrownBy(() -> DetectorContract.checks(forgetful)
                        .forEach(check -> check.body().run()))
                .hasMessageContaining("chunks of 1 samples");
    }

    private static <C extends Component> Stream<DynamicTest> tests(
            Stream<C> components, Function<C, List<Check>> contract) {
        return components.flatMap(component -> contract.apply(component).stream()
                .map(check -> DynamicTest.dynamicTest(component.name() + ": " + check.name(), check.body()::run)));
    }

    /** The least that a user has to write. */
    private static class Jumps implements Detector {
        @Override
        public String name() {
            return "jumps";
        }

        @Override
        public String summary() {
            return "Every jump of 100 W";
        }

        @Override
        public Scan scan(Duration period) {
            return new Scan() {
                private float last = Float.NaN;

                @Override
                public List<Event> accept(Mains chunk) {
                    List<Event> events = new ArrayList<>();
                    float[] power = chunk.power();
                    for (int i = 0; i < power.length; i++) {
                        if (Math.abs(power[i] - last) >= 100) {
                            events.add(new Event(chunk.grid().timeAt(i), power[i] - last));
                        }
                        last = power[i];
                    }
                    return events;
                }
            };
        }
    }
}
