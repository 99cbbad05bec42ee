package org.nilm.data;

import org.nilm.data.support.ApplianceTypes;

/**
 * A sub-meter of a house.
 *
 * @param name unique in its house
 * @param type the kind of appliance that it feeds, spelled alike in every house
 */
public record Circuit(String name, String type) {
    /** A circuit whose type follows from its name. */
    public static Circuit named(String name) {
        return new Circuit(name, ApplianceTypes.of(name));
    }
}
