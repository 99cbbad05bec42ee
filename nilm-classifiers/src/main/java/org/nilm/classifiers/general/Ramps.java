package org.nilm.classifiers.general;

import java.util.Set;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.simulator.support.generator.LoadType;

/**
 * Turns gates into watts. A doubtful run gets a part of its power, which costs little if it is false and keeps a faint
 * one whole if it is true.
 *
 * @param shut by type, the probability up to which it gets nothing
 * @param open by type, the probability from which it gets its full power
 */
record Ramps(float[] shut, float[] open) {
    static Ramps usual() {
        Ramps ramps = new Ramps(new float[LoadType.APPLIANCES.size()], new float[LoadType.APPLIANCES.size()]);
        for (LoadType type : LoadType.APPLIANCES) {
            // A fridge is doubtful where other loads hide it or resemble it, and is then off more often than on.
            ramps.shut[type.ordinal()] = type == LoadType.FRIDGE ? 0.5f : 0.2f;
            ramps.open[type.ordinal()] = type == LoadType.FRIDGE ? 0.9f : 0.75f;
        }
        return ramps;
    }

    /** The ramp of an absent type starts beyond certainty. */
    Ramps without(Set<LoadType> absent) {
        Ramps ramps = new Ramps(shut.clone(), open.clone());
        for (LoadType type : LoadType.APPLIANCES) {
            if (absent.contains(type)) {
                ramps.shut[type.ordinal()] = 1000;
                ramps.open[type.ordinal()] = 1001;
            }
        }
        return ramps;
    }

    float[][] watts(Gate[] gates) {
        float[][] watts = new float[gates.length][gates[0].probability().length];
        for (int type = 0; type < gates.length; type++) {
            for (int i = 0; i < watts[type].length; i++) {
                float share = (gates[type].probability()[i] - shut[type]) / (open[type] - shut[type]);
                watts[type][i] = Math.max(0, Math.min(1, share)) * gates[type].onWatts()[i];
            }
        }
        return watts;
    }

    /** A type's gate with its probability stretched, so that {@link Gate#watts} rises where this ramp does. */
    Gate asPlainGate(Gate gate, int type) {
        float[] stretched = new float[gate.probability().length];
        for (int i = 0; i < stretched.length; i++) {
            float own = gate.probability()[i];
            if (own < shut[type]) {
                stretched[i] = Gate.DOUBTFUL * own / shut[type];
            } else if (own < open[type]) {
                stretched[i] =
                        Gate.DOUBTFUL + (Gate.LIKELY - Gate.DOUBTFUL) * (own - shut[type]) / (open[type] - shut[type]);
            } else {
                stretched[i] = 1 - (1 - Gate.LIKELY) * (1 - own) / (1 - open[type]);
            }
        }
        return new Gate(stretched, gate.onWatts(), gate.standbyWatts());
    }
}
