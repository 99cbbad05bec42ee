package org.nilm.data.options;

import java.util.List;

/**
 * Something that a config chooses by name. A component is a record, or a {@link Configurable}, whose fields are its
 * options, each with a {@link Help} line. Its public constructor without arguments gives the defaults, and is the one
 * that {@link java.util.ServiceLoader} calls. It checks its options with {@link Require}.
 *
 * <p>An option is an {@code int}, {@code long}, {@code double}, {@code boolean}, {@code String}, enum, {@code
 * Duration}, {@code Instant}, {@code ZoneId}, {@code Path}, another component or record, a {@code List} of these, or a
 * {@code Map} from names to these. The field {@code minStep} is the key {@code min-step}.
 */
public interface Component {
    /** The name in configs and on the command line. */
    String name();

    /** What it does, in a line. */
    String summary();

    /** The publications that a report's methods section cites for it. */
    default List<String> citations() {
        return List.of();
    }
}
