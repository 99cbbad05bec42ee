package org.nilm.data.internal.meters;

import org.nilm.data.Channel;

/** What a heading says that its column is. */
public sealed interface Role {
    /** How surely a heading means the whole house, in rising order. */
    enum Claim {
        /** The word {@code mains} after an unknown one, such as the name of a device. */
        HINTED,
        /** Only a quantity, such as {@code Power}. */
        BARE,
        /** A word such as {@code total} or {@code grid}. */
        LIKELY,
        /** The word {@code mains} or {@code aggregate}. */
        NAMED,
        /** An option or the format says so. */
        STATED
    }

    /** Which of the flows at a grid connection a column measures. */
    enum Flow {
        UNSAID,
        /** The load or the import. */
        CONSUMED,
        LOAD,
        IMPORT,
        EXPORT
    }

    /**
     * A channel of the mains, unless another column has a better claim.
     *
     * @param tariff empty unless it counts only a part of the time
     * @param numbered whether its phase is a mere number or letter, which could as well number circuits
     */
    record OfMains(Channel channel, Claim claim, Flow flow, String tariff, boolean numbered) implements Role {
        public boolean returned() {
            return flow == Flow.EXPORT;
        }
    }

    record OfCircuit() implements Role {}

    /** A series beside the mains. Its parts are added up, except that {@link #CHARGE} is subtracted. */
    record OfContext(String name, String part) implements Role {
        static final String CHARGE = "charge";
    }

    /** Not power, or not of use. */
    record Unused() implements Role {}

    static Role of(Heading heading) {
        return Vocabulary.role(heading);
    }
}
