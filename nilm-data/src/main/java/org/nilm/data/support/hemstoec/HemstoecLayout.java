package org.nilm.data.support.hemstoec;

import java.util.List;
import org.nilm.data.Circuit;
import org.nilm.data.support.ApplianceTypes;

/** What the reader of HEMStoEC's files and the simulator that writes them agree on. */
public final class HemstoecLayout {
    /** TH1's circuits in the order of the Wibeee columns, after Table 3 of the paper. */
    public static final List<Circuit> TH1 = List.of(
            Circuit.named("alarm"),
            Circuit.named("pool_pump"),
            typed("lights_first_floor", "lighting"),
            typed("ground_floor_rooms", "sockets"),
            typed("ac_office", "air_conditioner"),
            typed("garage_gates", "garage_door"),
            typed("ac_bedrooms_12_13", "air_conditioner"),
            Circuit.named("pantry"),
            typed("kitchen_dishwasher", "dishwasher"),
            typed("ac_bedroom_14", "air_conditioner"),
            typed("kitchen_fridges", "fridge"),
            typed("living_room_sockets", "television"),
            typed("first_floor_sockets", "sockets"),
            typed("ac_living_room", "air_conditioner"),
            typed("lights_ground_floor", "lighting"),
            typed("hob_1", "hob"),
            typed("hob_2", "hob"),
            Circuit.named("oven"),
            Circuit.named("data_acquisition"));

    /** The variable that marks a file as the simulator's. */
    public static final String SIMULATED_MARK = "nilm_simulated";

    /** The end of the name of a file that holds the truth of the simulated community houses. */
    public static final String TRUTH_SUFFIX = "_truth.mat";

    private HemstoecLayout() {}

    private static Circuit typed(String name, String appliance) {
        return new Circuit(name, ApplianceTypes.of(appliance));
    }

    public static String truthVariable(String house, String appliance) {
        return "truth_" + house + "_" + appliance;
    }
}
