package org.nilm.classifiers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nilm.classifiers.events.EventForest;
import org.nilm.classifiers.learners.Knn;
import org.nilm.data.InputException;
import org.nilm.data.options.Component;
import org.nilm.data.options.Components;
import org.nilm.data.support.options.Option;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Setting;
import org.nilm.events.Detector;
import org.nilm.events.detectors.Cusum;
import org.nilm.events.detectors.Glr;
import org.nilm.features.FeatureExtractor;

class TypedOptionsTest {
    private static Stream<Component> all() {
        return Stream.<Class<? extends Component>>of(
                        Trainer.class, Classifier.class, Detector.class, FeatureExtractor.class)
                .flatMap(kind -> Components.all(kind).stream());
    }

    @Test
    void noBuiltInComponentHasAConstructorThatANewOptionWouldBreak() {
        assertThat(all()).hasSizeGreaterThan(30).allSatisfy(component -> {
            assertThat(component.getClass().getPackageName()).doesNotContain("internal", "support");
            assertThat(component.getClass().getConstructors())
                    .singleElement()
                    .matches(made -> made.getParameterCount() == 0);
        });
    }

    @Test
    void everyOptionHasAMethodThatChangesItAloneAndInACopy() throws ReflectiveOperationException {
        for (Component component : all().toList()) {
            Map<String, Setting> before = Options.settings(component).entries();
            for (Option option : Option.of(component.getClass())) {
                String name = option.field().getName();
                Method getter = component.getClass().getMethod(name);
                Object other = another(option.field().getType(), getter.invoke(component), name);
                Object copy = component
                        .getClass()
                        .getMethod(
                                "with" + Character.toUpperCase(name.charAt(0)) + name.substring(1),
                                option.field().getType())
                        .invoke(component, other);

                assertThat(getter.invoke(copy)).isEqualTo(other);
                assertThat(copy).isNotEqualTo(component);
                assertThat(Options.settings(component).entries()).isEqualTo(before);
                assertThat(Options.settings(copy).without(List.of(option.key())).entries())
                        .isEqualTo(Options.settings(component)
                                .without(List.of(option.key()))
                                .entries());
                assertThat(Options.override(component, Options.settings(copy)))
                        .isEqualTo(copy)
                        .hasSameHashCodeAs(copy);
            }
        }
    }

    private static Object another(Class<?> type, Object value, String name) {
        if (value instanceof Boolean flag) {
            return !flag;
        } else if (type == Duration.class && value == null) {
            return Duration.ofHours(1);
        } else if (type == int.class || type == Integer.class) {
            return value == null ? 3 : (int) value + 1;
        } else if (type == double.class || type == Double.class) {
            return value == null ? 0.5 : (double) value * 0.9;
        } else if (value instanceof Duration duration) {
            return duration.plusSeconds(1);
        } else if (value instanceof List<?> list) {
            return list.isEmpty() ? List.of("dryer") : List.of(list.get(0), list.get(0));
        } else if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .filter(constant -> !constant.equals(value))
                    .findFirst()
                    .orElseThrow();
        }
        return switch (name) {
            case "detector" -> new Cusum();
            case "classifier" -> new Knn();
            case "names" -> Map.of("cluster_1", "fridge");
            case "search" -> Map.of("c", List.of("2"));
            default -> Map.of("twice", "step_w * 2");
        };
    }

    @Test
    void aTypedChangeIsCheckedAndEqualsTheConfigs() {
        assertThatThrownBy(() -> new Glr().withVotes(2))
                .isInstanceOf(InputException.class)
                .hasMessage("'votes' must be from 0 to 1, not 2.");
        assertThat(new EventForest().withDetector(new Glr().withWindow(Duration.ofSeconds(30))))
                .isEqualTo(Components.with(new EventForest(), "detector", "{glr: {window: 30s}}"));
    }
}
