package org.nilm.simulator.internal.neighbourhood;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.nilm.data.support.hemstoec.HemstoecLayout;
import org.nilm.simulator.internal.RandomStreams;

/** What a house contains, as groups of appliances that are wired together. */
final class Household {
    /** The name of the load that no meter and no truth covers. */
    static final String UNMETERED = "unmetered";

    /** Phases count from 0. Appliances listed as on a plug are also measured by a smart plug each. */
    record Group(String name, int phase, List<Appliance> appliances, List<Appliance> onPlugs) {}

    private final String name;
    private final RandomStreams dice;
    private final Kitchen kitchen;
    private final Rooms rooms;
    private final List<Group> groups = new ArrayList<>();

    Household(String name, RandomStreams dice, Weather weather) {
        this.name = name;
        this.dice = dice;
        Habits habits = new Habits(dice.of("habits"));
        this.kitchen = new Kitchen(dice.of("kitchen").stream(), habits, weather);
        this.rooms = new Rooms(dice.of("rooms").stream(), habits, weather);
    }

    String name() {
        return name;
    }

    List<Group> groups() {
        return groups;
    }

    /** Adds some of a group's appliances to a trace. */
    void draw(Group group, List<Appliance> appliances, TruePower trace) {
        RandomStreams ofGroup = dice.of(groups.indexOf(group));
        for (Appliance appliance : appliances) {
            int plug = group.onPlugs().indexOf(appliance);
            RandomStreams own = ofGroup.of(plug < 0 ? group.appliances().indexOf(appliance) : -1 - plug);
            for (long day = trace.span().firstDay() - 1; day < trace.span().endDay(); day++) {
                appliance.drawDay(new DayWriter(trace, day, own.of(day).stream()));
            }
        }
    }

    /** The circuits of TH1, in the order of their meters, and then its unmetered load. */
    Household wiredAsTh1() {
        circuit(0, rooms.standby(9));
        circuit(0, rooms.poolPump(), rooms.lamp(0.5, 150), rooms.motor(350, 200, 0.3, 7));
        circuit(1, rooms.lamp(3, 35), rooms.lamp(3, 10), rooms.lamp(1.5, 70));
        circuit(2, rooms.lamp(4, 6), rooms.lamp(2, 25), rooms.hairDryer(), rooms.vacuumCleaner(), rooms.standby(4));
        circuit(1, rooms.airConditioner(0.5, 10, 15), rooms.standby(3));
        circuit(0, rooms.motor(280, 17, 2.5, 8.4, 18.3), rooms.standby(11));
        circuit(2, rooms.airConditioner(0.35, 22), rooms.airConditioner(0.25, 21.5), rooms.standby(5));
        circuitWithPlug(1, kitchen.washer(), rooms.waterHeater(), kitchen.dryer());
        circuitWithPlug(2, kitchen.dishwasher(), kitchen.microwave(), kitchen.toaster(), rooms.standby(2));
        circuit(0, rooms.airConditioner(0.7, 7, 22), rooms.standby(3));
        circuit(0, kitchen.fridge(), kitchen.fridge(), kitchen.coffeeMachine(), kitchen.kettle());
        circuit(1, rooms.screen(1.4, 13.5, 20.3), rooms.standby(17));
        circuit(2, rooms.screen(1.3, 9.5, 15), rooms.heater(500, 7.2), rooms.heater(1500, 21), rooms.network(35));
        circuit(1, rooms.airConditioner(0.9, 13.5, 19), rooms.standby(4));
        circuit(2, rooms.lamp(2.5, 100), rooms.lamp(3, 40), rooms.dimmer());
        circuit(0, kitchen.hob());
        circuit(1, kitchen.hob());
        circuit(2, kitchen.oven(), rooms.standby(2));
        circuit(1, rooms.network(42));
        add(UNMETERED, 0, rooms.network(45), rooms.iron(), rooms.lamp(2, 60));
        add(UNMETERED, 1, kitchen.fridge(), rooms.standby(20), rooms.heater(1900, 18));
        add(UNMETERED, 2, rooms.motor(800, 90, 2, 6.5, 19), rooms.network(30), rooms.screen(0.7, 17));
        return this;
    }

    /** A house with a group for each large appliance, spread over its phases. Not every house has the same ones. */
    Household wiredAsNeighbour(int phases) {
        SplittableRandom random = dice.of("wiring").stream();
        Map<String, Appliance> owned = new LinkedHashMap<>();
        owned.put("fridge", kitchen.fridge());
        owned.put("washer", kitchen.washer());
        owned.put("dishwasher", kitchen.dishwasher());
        owned.put("microwave", kitchen.microwave());
        owned.put("kettle", kitchen.kettle());
        owned.put("oven", kitchen.oven());
        owned.put("air_conditioner", rooms.airConditioner(1.1, 13.5, 20));
        if (phases == 3) {
            owned.put("pool_pump", rooms.poolPump());
            owned.put("hob", kitchen.hob());
        }
        if (random.nextDouble() < 0.7) {
            owned.put("water_heater", rooms.waterHeater());
        }
        if (random.nextDouble() < 0.4) {
            owned.put("dryer", kitchen.dryer());
        }
        owned.forEach((appliance, model) -> add(appliance, random.nextInt(phases), model));
        add(UNMETERED, 0, rooms.network(60), rooms.lamp(3, 80), rooms.lamp(5, 15), rooms.iron(), kitchen.toaster());
        add(UNMETERED, 1 % phases, rooms.standby(35), rooms.screen(1.5, 14, 20.5), rooms.dimmer(), rooms.hairDryer());
        add(
                UNMETERED,
                2 % phases,
                rooms.standby(20),
                kitchen.coffeeMachine(),
                rooms.vacuumCleaner(),
                rooms.heater(1400, 20));
        return this;
    }

    private void circuit(int phase, Appliance... appliances) {
        add(HemstoecLayout.TH1.get(groups.size()).name(), phase, appliances);
    }

    private void circuitWithPlug(int phase, Appliance onPlug, Appliance... others) {
        groups.add(new Group(HemstoecLayout.TH1.get(groups.size()).name(), phase, List.of(others), List.of(onPlug)));
    }

    private void add(String group, int phase, Appliance... appliances) {
        groups.add(new Group(group, phase, List.of(appliances), List.of()));
    }
}
