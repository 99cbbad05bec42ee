package org.nilm.data.internal.meters;

import org.nilm.data.Channel;

/** What a heading says that its column is. */
public sealed interface Role {
    /** How surely a heading means the whole house, in rising order. */
    enum Claim {
        /** Only a quantity, such as {@code Power}. */
        BARE,
        /** A word such as {@code total} or {@code grid}. */
        LIKELY,
        /** The word {@code mains} or {@code aggregate}. */
        NAMED,
        /** An option or the format says so. */
        STATED
    }

    /**
     * A channel of the mains, unless another column has a better claim.
     *
     * @param returned whether it counts what flows back to the grid
     * @param numbered whether its phase is a mere number or letter, which could as well number circuits
     */
    record OfMains(Channel channel, Claim claim, boolean returned, boolean numbered) implements Role {}

    record OfCircuit() implements Role {}

    record OfContext(String name) implements Role {}

    /** Not power, or not of use. */
    record Unused() implements Role {}

    static Role of(Heading heading) {
        return Vocabulary.role(heading);
    }
}
