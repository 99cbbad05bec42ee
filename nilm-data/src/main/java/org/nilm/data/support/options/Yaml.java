package org.nilm.data.support.options;

import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.support.files.TextFiles;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads YAML, or JSON, into settings that know their lines. Only the syntax tree is built: no tag makes an object. */
public final class Yaml {
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_DEPTH = 40;
    private static final int MAX_ALIASES = 1000;
    private static final int MAX_VALUES = 200_000;
    private static final char NO_BREAK_SPACE = 0xa0;
    private static final Resolver RESOLVER = new Resolver();

    private final IntFunction<Origin> originOfLine;
    private int values;

    private Yaml(IntFunction<Origin> originOfLine) {
        this.originOfLine = originOfLine;
    }

    public static Setting.Entries read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    file + " is not a file. Give the path of a YAML config, such as configs/demo.yaml.");
        }
        Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
        Setting root =
                new Yaml(line -> new Origin(file + ", line " + line, folder)).parse(TextFiles.read(file, MAX_BYTES));
        if (root instanceof Setting.Entries entries) {
            return entries;
        }
        throw new InputException(
                file + " holds no keys. A config is YAML with lines such as 'period: 10s'; see docs/configs.md.");
    }

    /** The value of a flag: YAML if it is a list or a map in brackets, else the text itself. */
    public static Setting flag(String text, Origin origin) {
        if (text.startsWith("[") || text.startsWith("{")) {
            return new Yaml(line -> origin).parse(text);
        }
        return new Setting.Scalar(text.isEmpty() || text.equals("null") ? null : text, origin);
    }

    /** Settings with each {@code KEY=VALUE} of the {@code --set} flags applied. Dots in a key lead into maps. */
    public static Setting.Entries withOverrides(Setting.Entries settings, List<String> overrides) {
        Setting.Entries changed = settings;
        for (String override : overrides) {
            Origin origin = Origin.of("--set " + override);
            int equals = override.indexOf('=');
            if (equals <= 0) {
                throw origin.error("write KEY=VALUE, such as --set period=60s.");
            }
            changed = changed.with(
                    List.of(override.substring(0, equals).split("\\.", -1)),
                    flag(override.substring(equals + 1), origin));
        }
        return changed;
    }

    /** Settings as YAML that reads back the same. */
    public static String text(Setting setting) {
        StringWriter text = new StringWriter();
        DumperOptions options = new DumperOptions();
        options.setWidth(110);
        new org.yaml.snakeyaml.Yaml(options).serialize(node(setting), text);
        return text.toString();
    }

    private static Node node(Setting setting) {
        if (setting instanceof Setting.Items list) {
            return new SequenceNode(
                    Tag.SEQ, list.items().stream().map(Yaml::node).toList(), style(list.items()));
        }
        if (setting instanceof Setting.Entries map) {
            List<NodeTuple> tuples = new ArrayList<>();
            map.entries().forEach((key, value) -> tuples.add(new NodeTuple(scalar(key), node(value))));
            return new MappingNode(Tag.MAP, tuples, style(map.entries().values()));
        }
        return scalar(((Setting.Scalar) setting).text());
    }

    private static FlowStyle style(Collection<Setting> children) {
        return children.stream().allMatch(Setting.Scalar.class::isInstance) ? FlowStyle.FLOW : FlowStyle.BLOCK;
    }

    private static Node scalar(@Nullable String text) {
        Tag tag = text == null ? Tag.NULL : RESOLVER.resolve(NodeId.scalar, text, true);
        boolean misread = text != null && (tag.equals(Tag.NULL) || tag.equals(Tag.MERGE));
        return new ScalarNode(misread ? Tag.STR : tag, text == null ? "null" : text, null, null, ScalarStyle.PLAIN);
    }

    private Setting parse(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_DEPTH);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        try {
            Node root = new org.yaml.snakeyaml.Yaml(options).compose(new StringReader(text));
            return root == null ? new Setting.Scalar(null, originOfLine.apply(1)) : convert(root, origin(root), 0);
        } catch (MarkedYAMLException e) {
            throw invalid(e, text);
        } catch (YAMLException e) {
            throw originOfLine
                    .apply(1)
                    .error("this cannot be read as YAML: " + e.getMessage()
                            + ". Give a plain config; see docs/configs.md.");
        }
    }

    private InputException invalid(MarkedYAMLException e, String text) {
        String problem = String.valueOf(e.getProblem()).replaceFirst("\\. \\(Do not use .*", "");
        String context = String.valueOf(e.getContext());
        // That a key lacks its colon shows only on a later line.
        Mark mark = context.contains("simple key") ? e.getContextMark() : e.getProblemMark();
        String mend = "Check the indentation, colons and brackets there.";
        if (problem.contains("TAB")) {
            mend = "Indent with spaces, not tabs.";
        } else if (context.contains("double-quoted")) {
            mend = "Close the quotes; write a path with backslashes in single quotes or in none.";
        } else if (context.contains("alias") || problem.contains("undefined alias")) {
            mend = "Put a glob that starts with * in quotes.";
        } else if (context.contains("simple key")) {
            mend = "Write 'key: value', with a space after the colon.";
        } else if (text.indexOf(NO_BREAK_SPACE) >= 0) {
            mend = "The text has a no-break space, as copied text may, on line "
                    + text.substring(0, text.indexOf(NO_BREAK_SPACE) + 1)
                            .lines()
                            .count() + ". Type a plain space there.";
        }
        return originOfLine
                .apply(mark == null ? 1 : mark.getLine() + 1)
                .error("this is not valid YAML: " + problem + ". " + mend);
    }

    private Origin origin(Node node) {
        return originOfLine.apply(node.getStartMark().getLine() + 1);
    }

    private Setting convert(Node node, Origin origin, int depth) {
        if (++values > MAX_VALUES || depth > MAX_DEPTH) {
            throw origin.error("aliases expand this config past " + MAX_VALUES + " values or " + MAX_DEPTH
                    + " levels. Use fewer of them.");
        }
        if (node instanceof ScalarNode scalar) {
            return new Setting.Scalar(scalar.getTag().equals(Tag.NULL) ? null : scalar.getValue(), origin);
        }
        if (node instanceof SequenceNode sequence) {
            return new Setting.Items(
                    sequence.getValue().stream()
                            .map(item -> convert(item, origin(item), depth + 1))
                            .toList(),
                    origin);
        }
        Map<String, Setting> entries = new LinkedHashMap<>();
        Set<String> written = new HashSet<>();
        for (NodeTuple tuple : ((MappingNode) node).getValue()) {
            Origin at = origin(tuple.getKeyNode());
            if (!(tuple.getKeyNode() instanceof ScalarNode key)) {
                throw at.error("a key must be a plain name. Put it in quotes.");
            }
            Setting value = convert(tuple.getValueNode(), at, depth + 1);
            if (key.getTag().equals(Tag.MERGE)) {
                merge(value, entries);
            } else if (written.add(key.getValue())) {
                entries.put(key.getValue(), value);
            } else {
                throw at.error("the key '" + key.getValue() + "' is given twice. Remove or rename one.");
            }
        }
        return new Setting.Entries(entries, origin);
    }

    private static void merge(Setting value, Map<String, Setting> into) {
        if (value instanceof Setting.Entries map) {
            map.entries().forEach(into::putIfAbsent);
        } else if (value instanceof Setting.Items list) {
            list.items().forEach(item -> merge(item, into));
        } else {
            throw value.origin().error("'<<' needs the alias of a map, such as *defaults.");
        }
    }
}
