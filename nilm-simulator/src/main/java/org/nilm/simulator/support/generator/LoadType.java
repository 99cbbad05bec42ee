package org.nilm.simulator.support.generator;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.nilm.data.support.ApplianceTypes;

/** The appliance types of which a generated house keeps the truth. */
public enum LoadType {
    KETTLE,
    MICROWAVE,
    DISHWASHER,
    WASHER,
    /** The kitchen's fridge or fridge-freezer. A further freezer is another load, as it is on a data set's plugs. */
    FRIDGE,
    OVEN,
    DRYER,
    WATER_HEATER,
    /** Heat pumps too: they are the same machine. */
    AIR_CONDITIONER,
    POOL_PUMP,
    ELECTRIC_VEHICLE;

    /** The type's name in results. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The type that a target's name stands for, if it is one of these. */
    public static Optional<LoadType> of(String target) {
        String type = ApplianceTypes.of(target);
        return type.equals("heat_pump")
                ? Optional.of(AIR_CONDITIONER)
                : Arrays.stream(values())
                        .filter(known -> known.label().equals(type))
                        .findFirst();
    }
}
