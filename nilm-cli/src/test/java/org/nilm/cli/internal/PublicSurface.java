package org.nilm.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Trainer;
import org.nilm.data.options.Components;
import org.nilm.data.support.options.Option;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.run.Study;
import org.nilm.events.Detector;
import org.nilm.features.FeatureExtractor;
import picocli.CommandLine;

/** All that users may rely on: commands and flags, config keys and their choices, and public classes. */
final class PublicSurface {
    private static final String CLASS = "org.nilm.";

    private PublicSurface() {}

    /** Each line is an owner and, after a colon, one member of a class or all the words that something accepts. */
    static List<String> lines() {
        Set<String> lines = new TreeSet<>();
        Cli.commandLine("")
                .getSubcommands()
                .forEach((name, command) -> lines.add(accepting(
                        "nilm " + name,
                        command.getCommandSpec().options().stream().map(CommandLine.Model.OptionSpec::longestName))));
        addKeys("config", Config.Common.class, lines);
        ServiceLoader.load(Study.class).forEach(study -> addKeys("study " + study.name(), study.configType(), lines));
        Map.of(
                        "pipeline",
                        Trainer.class,
                        "detector",
                        Detector.class,
                        "features",
                        FeatureExtractor.class,
                        "classifier",
                        Classifier.class)
                .forEach((kind, type) -> {
                    lines.add(accepting(kind, Components.all(type).stream().map(component -> component.name())));
                    Components.all(type)
                            .forEach(component -> addKeys(kind + " " + component.name(), component.getClass(), lines));
                });
        for (JavaClass type : ArchitectureTest.CLASSES) {
            if (!isHidden(type.getName())
                    && !type.getPackageName().equals("org.nilm.testing")
                    && isPublic(type.reflect())) {
                for (String member : members(type.reflect())) {
                    assertThat(isHidden(member))
                            .as("%s shows a hidden type", member)
                            .isFalse();
                    lines.add(member.replaceAll("\\b(java|org)\\.[a-z.]+\\.(?=[A-Z][^:]*$)", ""));
                }
            }
        }
        return List.copyOf(lines);
    }

    /** What would stop a program that was written against the earlier lines. */
    static List<String> breaks(List<String> earlier, List<String> now) {
        Set<String> promised = promises(earlier);
        Set<String> kept = promises(now);
        Set<String> owners = earlier.stream().map(PublicSurface::owner).collect(Collectors.toSet());
        return Stream.concat(
                        promised.stream()
                                .filter(promise -> !kept.contains(promise))
                                .map(promise -> "gone: " + promise),
                        kept.stream()
                                .filter(member -> member.startsWith(CLASS)
                                        && member.contains(": abstract ")
                                        && owners.contains(owner(member))
                                        && !promised.contains(member))
                                .map(member -> "must now be implemented: " + member))
                .toList();
    }

    private static Set<String> promises(List<String> lines) {
        return lines.stream()
                .flatMap(line -> line.startsWith(CLASS)
                        ? Stream.of(line)
                        : Arrays.stream(line.substring(line.indexOf(": ") + 2).split(" "))
                                .map(word -> owner(line) + ": " + word))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static String owner(String line) {
        return line.substring(0, line.indexOf(": "));
    }

    private static String accepting(String owner, Stream<String> words) {
        return words.sorted().collect(Collectors.joining(" ", owner + ": ", ""));
    }

    private static void addKeys(String owner, Type type, Set<String> lines) {
        if (type == ReadOptions.class) {
            // These are the keys of "config data", wherever they stand.
            return;
        }
        if (type instanceof ParameterizedType container) {
            Type[] arguments = container.getActualTypeArguments();
            addKeys(owner, arguments[arguments.length - 1], lines);
        } else if (type instanceof Class<?> choice && choice.isEnum()) {
            lines.add(accepting(owner + " =", Options.choices(choice).stream()));
        } else if (type instanceof Class<?> keyed
                && !Setting.class.isAssignableFrom(keyed)
                && !Option.flattened(keyed).isEmpty()) {
            lines.add(accepting(owner, Option.flattened(keyed).stream().map(Option::key)));
            Option.flattened(keyed).forEach(option -> addKeys(owner + " " + option.key(), option.type(), lines));
        }
    }

    static boolean isHidden(String name) {
        return name.contains(".internal.") || name.contains(".support.");
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
    }

    private static List<String> members(Class<?> type) {
        Stream<String> executables = Stream.<Executable>concat(
                        Arrays.stream(type.getDeclaredConstructors()), Arrays.stream(type.getDeclaredMethods()))
                .filter(member -> (Modifier.isPublic(member.getModifiers())
                                || (Modifier.isProtected(member.getModifiers())
                                        && !Modifier.isFinal(type.getModifiers())))
                        && !member.isSynthetic())
                .filter(member -> !Set.of("equals", "hashCode", "toString", "values", "valueOf")
                                .contains(member.getName())
                        || (member.getName().equals("values") && !type.isEnum()))
                .map(Executable::toGenericString);
        Stream<String> fields = Arrays.stream(type.getDeclaredFields())
                .filter(field -> Modifier.isPublic(field.getModifiers()))
                .map(Field::toGenericString);
        return Stream.of(Stream.of(type.toGenericString()), executables, fields)
                .flatMap(members -> members)
                .map(member ->
                        type.getName() + ": " + member.replace("public ", "").replace(type.getName() + ".", ""))
                .toList();
    }
}
