package org.nilm.data.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import org.nilm.data.Channel;
import org.nilm.data.options.Component;

/**
 * The plug point for data formats. A format only parses: it hands over readings in any order, and nilm sorts them,
 * merges duplicates, finds the period and the gaps, and resamples by the reading options, as it does for a table. Each
 * file or folder that a format recognises is one house. Formats of plug-ins are asked before the built-in ones, and
 * {@link #name} is the value of the option {@code format} that selects it. A format has no options of its own.
 */
public interface DataFormat extends Component {
    /** Whether a file or folder holds one house in this format. It is asked of every input, so it must be quick and strict. */
    boolean recognises(Path path);

    /** Reads one house. Any exception is reported to the user as a fault of that file, with its message. */
    void read(Path path, Sink sink) throws IOException;

    /** Takes the readings of one house. NaN says that the meter reported no value. */
    interface Sink {
        /** The zone of times that carry no offset: the user's {@code time-zone}, or else UTC. */
        ZoneId zone();

        /** A reading of the mains, in the channel's unit. A house needs active or apparent power. */
        void mains(Instant time, Channel channel, double value);

        /** A reading of total active power. */
        default void mains(Instant time, double watts) {
            mains(time, Channel.ACTIVE, watts);
        }

        /** A reading of a circuit meter. */
        void circuit(Instant time, String name, double watts);
    }
}
