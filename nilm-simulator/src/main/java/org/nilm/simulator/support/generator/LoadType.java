package org.nilm.simulator.support.generator;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.nilm.data.support.ApplianceTypes;

/** The types of load and generation of which a generated house keeps the truth. */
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
    ELECTRIC_VEHICLE,
    /** Solar generation, which is positive and lowers the mains. */
    PV,
    /** The standing load: what is never switched off. */
    ALWAYS_ON;

    /** The types that switch on and off. They come first. */
    public static final List<LoadType> APPLIANCES = List.of(values()).subList(0, PV.ordinal());

    /** The type's name in results. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The type that a target's name stands for, if it is one of these. */
    public static Optional<LoadType> of(String target) {
        String type = ApplianceTypes.wider(ApplianceTypes.of(target));
        return Arrays.stream(values())
                .filter(known -> known.label().equals(type))
                .findFirst();
    }
}
