package org.nilm.data.support.storage;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.nilm.data.InputException;
import org.nilm.data.support.files.AtomicFiles;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;

/** Reads and writes the JSON of stored files, as records of strings, numbers, arrays, lists and maps. */
public final class Json {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(SerializationFeature.INDENT_OUTPUT)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private Json() {}

    public static String text(Object value) {
        try {
            return MAPPER.writeValueAsString(value).replace("\r\n", "\n") + "\n";
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("Cannot write " + value.getClass() + " as JSON", e);
        }
    }

    public static void write(Path file, Object value) {
        AtomicFiles.writeText(file, text(value));
    }

    public static <T> T parse(byte[] json, Class<T> type) throws IOException {
        return MAPPER.readValue(json, type);
    }

    public static <T> T read(Path file, Class<T> type) {
        try {
            return parse(Files.readAllBytes(file), type);
        } catch (JsonProcessingException e) {
            throw new InputException(
                    file + " is damaged: it is not the JSON that nilm wrote. Delete its folder and run again.", e);
        } catch (IOException e) {
            throw AtomicFiles.unreadable(file, e);
        }
    }

    /** Settings as JSON. Every single value is a string, as it would be written in a config. */
    public static JsonNode node(Setting setting) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (setting instanceof Setting.Items list) {
            ArrayNode array = nodes.arrayNode();
            list.items().forEach(item -> array.add(node(item)));
            return array;
        }
        if (setting instanceof Setting.Entries map) {
            ObjectNode object = nodes.objectNode();
            map.entries().forEach((key, value) -> object.set(key, node(value)));
            return object;
        }
        String text = ((Setting.Scalar) setting).text();
        return text == null ? nodes.nullNode() : nodes.textNode(text);
    }

    public static Setting setting(JsonNode node, Origin origin) {
        if (node.isArray()) {
            return new Setting.Items(
                    node.valueStream().map(item -> setting(item, origin)).toList(), origin);
        }
        if (node.isObject()) {
            Map<String, Setting> entries = new LinkedHashMap<>();
            node.properties().forEach(entry -> entries.put(entry.getKey(), setting(entry.getValue(), origin)));
            return new Setting.Entries(entries, origin);
        }
        return new Setting.Scalar(node.isNull() ? null : node.asText(), origin);
    }
}
