package org.nilm.cli.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Trainer;
import org.nilm.data.options.Component;
import org.nilm.data.options.Components;
import org.nilm.data.support.options.Option;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.storage.Json;
import org.nilm.eval.support.config.Config;
import org.nilm.eval.support.config.Pipelines;
import org.nilm.eval.support.run.Studies;
import org.nilm.events.Detector;

/** Derives the JSON Schema of configs from the options records, for editors to complete and check them by. */
final class Schema {
    private final ObjectNode definitions = object();

    private Schema() {}

    /** The schema of the configs of every study. */
    static String text() {
        Map<String, Class<? extends Record>> studies = new TreeMap<>();
        Studies.all().forEach(study -> studies.put(study.name(), study.configType()));
        Schema schema = new Schema();
        ObjectNode root = object().put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", "nilm config")
                .put("type", "object");
        studies.keySet().forEach(root.putObject("properties").putObject("study").putArray("enum")::add);
        ArrayNode cases = root.putArray("allOf");
        studies.forEach((name, type) -> {
            ObjectNode choice = cases.addObject();
            ObjectNode condition = choice.putObject("if");
            condition.putObject("properties").putObject("study").put("const", name);
            if (!name.equals(Config.DEFAULT_STUDY)) {
                condition.putArray("required").add("study");
            }
            choice.set(
                    "then",
                    schema.keys(
                            Stream.concat(
                                            Option.flattened(Config.Common.class).stream(),
                                            Option.flattened(type).stream())
                                    .toList(),
                            Map.of()));
        });
        return Json.text(root.set("definitions", schema.definitions));
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    private static ObjectNode ofTypes(String... types) {
        ObjectNode node = object();
        Arrays.stream(types).forEach(node.putArray("type")::add);
        return node;
    }

    private static ObjectNode anyOf(List<ObjectNode> choices) {
        ObjectNode node = object();
        node.putArray("anyOf").addAll(choices);
        return node;
    }

    private ObjectNode keys(List<Option> options, Map<String, Setting> defaults) {
        ObjectNode node = ofTypes("object", "null").put("additionalProperties", false);
        ObjectNode properties = node.putObject("properties");
        for (Option option : options) {
            ObjectNode value =
                    option.key().equals("pipelines") && option.field().getType() == Map.class
                            ? pipelines()
                            : type(option.type());
            Setting fallback = defaults.get(option.key());
            properties.set(
                    option.key(),
                    value.put(
                            "description",
                            option.help()
                                    + (fallback instanceof Setting.Scalar
                                            ? " (default: " + Options.brief(fallback) + ")"
                                            : "")));
        }
        return node;
    }

    private ObjectNode type(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            ObjectNode element = type(arguments[arguments.length - 1]);
            return generic.getRawType() == List.class
                    ? anyOf(List.of(element, ofTypes("array").set("items", element)))
                    : ofTypes("object", "null").set("additionalProperties", element);
        }
        Class<?> raw = (Class<?>) type;
        if (Setting.class.isAssignableFrom(raw)) {
            return object();
        }
        if (raw.isInterface() && Component.class.isAssignableFrom(raw)) {
            return reference(raw, () -> choice(Components.all(raw.asSubclass(Component.class))));
        }
        if (Option.isGroup(raw)) {
            boolean shorthand = Option.of(raw).stream().anyMatch(Option::isShorthand);
            return reference(
                    raw,
                    () -> shorthand
                            ? anyOf(List.of(ofTypes("string", "integer"), keys(Option.flattened(raw), Map.of())))
                            : keys(Option.flattened(raw), Map.of()));
        }
        if (raw.isEnum()) {
            return oneOf(Options.choices(raw));
        }
        return switch (raw.getSimpleName()) {
            case "int", "Integer", "long", "Long" -> ofTypes("integer");
            case "double", "Double" -> ofTypes("number");
            case "boolean", "Boolean" -> ofTypes("boolean");
            default -> ofTypes("string", "number");
        };
    }

    private static ObjectNode oneOf(List<String> names) {
        ObjectNode node = object();
        names.forEach(node.putArray("enum")::add);
        return node;
    }

    /** A definition is entered before it is built, since a component can hold another of its own kind. */
    private ObjectNode reference(Class<?> type, Supplier<ObjectNode> build) {
        String name = type.getName()
                .replace("org.nilm.", "")
                .replaceAll("\\.(internal|support)", "")
                .replace('$', '.');
        if (!definitions.has(name)) {
            definitions.putObject(name);
            definitions.set(name, build.get());
        }
        return object().put("$ref", "#/definitions/" + name);
    }

    /** A name, or a name with its options. Names that are not known here may be a plug-in's. */
    private ObjectNode choice(List<? extends Component> components) {
        ObjectNode withOptions = ofTypes("object").put("maxProperties", 1);
        ObjectNode properties = withOptions.putObject("properties");
        components.forEach(component -> properties.set(component.name(), options(component)));
        return anyOf(List.of(oneOf(components.stream().map(Component::name).toList()), ofTypes("string"), withOptions));
    }

    private ObjectNode options(Component component) {
        return keys(
                        Option.flattened(component.getClass()),
                        Options.settings(component).entries())
                .put("description", component.summary());
    }

    private ObjectNode pipelines() {
        return reference(Pipelines.class, () -> {
            List<Trainer> trainers = Components.all(Trainer.class);
            ObjectNode node = ofTypes("object", "null");
            ObjectNode named = node.putObject("properties");
            for (Trainer trainer : trainers) {
                ObjectNode entry = options(trainer);
                entry.withObjectProperty("properties")
                        .set("grid", ofTypes("object").put("description", "Lists of values that multiply out"));
                entry.withObjectProperty("properties").set("use", oneOf(List.of(trainer.name())));
                named.set(trainer.name(), entry);
            }
            ObjectNode own = ofTypes("object", "null");
            own.putObject("properties")
                    .<ObjectNode>set(
                            "use",
                            anyOf(List.of(
                                    oneOf(trainers.stream().map(Trainer::name).toList()), ofTypes("string"))))
                    .<ObjectNode>set("detector", type(Detector.class))
                    .<ObjectNode>set("classifier", type(Classifier.class))
                    .<ObjectNode>set(
                            "command", ofTypes("array").put("description", "An outside program and its arguments"))
                    .<ObjectNode>set(
                            "train",
                            ofTypes("array").put("description", "The command that trains an outside program once"))
                    .<ObjectNode>set("tune", ofTypes("array").put("description", "The command that tunes it"))
                    .<ObjectNode>set(
                            "files",
                            ofTypes("array", "string").put("description", "Further files of an outside program"))
                    .<ObjectNode>set(
                            "timeout",
                            ofTypes("string", "number").put("description", "How long each of its commands may run"))
                    .set("predictions", ofTypes("string").put("description", "Another tool's result CSV"));
            return node.set("additionalProperties", own);
        });
    }
}
