package org.nilm.data.internal.nilmtk;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import net.razorvine.pickle.Opcodes;
import net.razorvine.pickle.PickleException;
import net.razorvine.pickle.PickleUtils;
import net.razorvine.pickle.Unpickler;
import org.jspecify.annotations.Nullable;
import org.nilm.data.support.options.Setting;

/** A value of the metadata that PyTables pickles. Asking for what is not there gives an empty value. */
final class Pickled {
    static final Pickled EMPTY = new Pickled(null);

    private final @Nullable Object value;

    private Pickled(@Nullable Object value) {
        this.value = value;
    }

    /** Reads plain data. Where the pickle would call a function or build an object, the result is an empty value. */
    static Pickled of(byte[] bytes) throws IOException {
        return new Pickled(new PlainUnpickler().loads(bytes));
    }

    /** The same metadata from YAML, as a CSV store keeps it. */
    static Pickled of(Setting setting) {
        return new Pickled(plain(setting));
    }

    private static @Nullable Object plain(Setting setting) {
        if (setting instanceof Setting.Entries map) {
            Map<String, @Nullable Object> entries = new LinkedHashMap<>();
            map.entries().forEach((key, item) -> entries.put(key, plain(item)));
            return entries;
        } else if (setting instanceof Setting.Items list) {
            List<@Nullable Object> items = new ArrayList<>();
            list.items().forEach(item -> items.add(plain(item)));
            return items;
        }
        String text = ((Setting.Scalar) setting).text();
        if ("true".equalsIgnoreCase(text)) {
            return true;
        }
        return text;
    }

    Pickled get(String key) {
        return value instanceof Map<?, ?> map ? new Pickled(map.get(key)) : EMPTY;
    }

    /** A dictionary's entries by the text of their keys. */
    Map<String, Pickled> entries() {
        Map<String, Pickled> entries = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> entries.put(new Pickled(key).text(), new Pickled(item)));
        }
        return entries;
    }

    /** The items of a list or a tuple. */
    List<Pickled> items() {
        Stream<?> items = value instanceof List<?> list
                ? list.stream()
                : value instanceof Object[] tuple ? Arrays.stream(tuple) : Stream.empty();
        return items.map(Pickled::new).toList();
    }

    /** The text of a string or a number, or else the empty string. */
    String text() {
        return value instanceof String || value instanceof Number ? value.toString() : "";
    }

    boolean isTrue() {
        return Objects.equals(value, true) || Objects.equals(value, 1);
    }

    /** Knows only protocol 0, which PyTables writes, and whose opcodes cannot ask for more memory than they take. */
    private static final class PlainUnpickler extends Unpickler {
        private static final String PLAIN_OPCODES = "(.02FILNSValtgp";

        @Override
        protected Object dispatch(short opcode) throws IOException {
            switch (opcode) {
                case Opcodes.GLOBAL -> {
                    PickleUtils.readline(input);
                    PickleUtils.readline(input);
                    stack.add(null);
                }
                case Opcodes.REDUCE -> {
                    stack.pop();
                    stack.pop();
                    stack.add(new LinkedHashMap<>());
                }
                case Opcodes.BUILD -> stack.pop();
                case Opcodes.DICT -> {
                    stack.pop_all_since_marker();
                    stack.add(new LinkedHashMap<>());
                }
                case Opcodes.SETITEM -> {
                    Object item = stack.pop();
                    Object key = stack.pop();
                    // Hashing a list that holds itself would never end.
                    stack.add(key instanceof String || key instanceof Number ? key : "");
                    stack.add(item);
                    return super.dispatch(opcode);
                }
                default -> {
                    if (PLAIN_OPCODES.indexOf(opcode) < 0) {
                        throw new PickleException("the metadata is not a pickle of protocol 0");
                    }
                    return super.dispatch(opcode);
                }
            }
            return NO_RETURN_VALUE;
        }
    }
}
