package org.nilm.data;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a mains series measures. Units are W, var, VA, V and A. */
public record Channel(Quantity quantity, Phase phase) implements Comparable<Channel> {
    public static final Channel ACTIVE = new Channel(Quantity.ACTIVE, Phase.TOTAL);
    public static final Channel REACTIVE = new Channel(Quantity.REACTIVE, Phase.TOTAL);
    public static final Channel APPARENT = new Channel(Quantity.APPARENT, Phase.TOTAL);

    public enum Quantity {
        ACTIVE,
        REACTIVE,
        APPARENT,
        VOLTAGE,
        CURRENT
    }

    /** {@code TOTAL} is the sum over the phases, or the only phase of a single-phase house. */
    public enum Phase {
        TOTAL,
        L1,
        L2,
        L3
    }

    /** The name in files and configs, such as {@code reactive} or {@code active_l2}. */
    public String label() {
        return (phase == Phase.TOTAL ? quantity.name() : quantity + "_" + phase).toLowerCase(Locale.ROOT);
    }

    public static Optional<Channel> withLabel(String label) {
        return Arrays.stream(Quantity.values())
                .flatMap(quantity -> Arrays.stream(Phase.values()).map(phase -> new Channel(quantity, phase)))
                .filter(channel -> channel.label().equals(label))
                .findFirst();
    }

    @Override
    public int compareTo(Channel other) {
        return quantity == other.quantity ? phase.compareTo(other.phase) : quantity.compareTo(other.quantity);
    }
}
