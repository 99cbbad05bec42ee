package org.nilm.simulator.support.generator;

import org.nilm.simulator.support.generator.Routine.When;

/**
 * A row of baths, each filled, pumped round and drained, of which some are heated. A 230 V machine heats the main wash
 * and the last rinse with about 2 kW. A 120 V one has half of that, a larger pump, more baths, and often heated drying.
 */
final class Dishwasher {
    private final boolean american;
    private final double heater;
    private final double pump;
    private final double pumpVars;
    private final double pumpSwing;
    private final double swingMinutes;
    private final double drain;
    private final double fillMinutes;
    private final double idle;
    private final double sag;
    private final double repeatability;
    private final Programmes programmes;

    private Dishwasher(Distributions make, boolean american) {
        this.american = american;
        if (american) {
            heater = make.between(450, 1050);
            pump = make.chance(0.7) ? make.between(120, 330) : make.logBetween(45, 450);
        } else {
            heater = make.chance(0.8) ? make.around(2000, 0.075) : make.between(1100, 3000);
            pump = make.logBetween(25, 160);
        }
        pumpVars = make.between(0.1, 1.1);
        pumpSwing = make.chance(0.4) ? make.between(0.1, 0.45) : 0;
        swingMinutes = make.logBetween(0.5, 3);
        drain = american && make.chance(0.6) ? pump * make.between(0.5, 1) : make.between(15, 55);
        fillMinutes = make.between(0.6, 2);
        idle = make.between(1, 8);
        sag = make.chance(0.5) ? make.between(0, 0.05) : 0;
        repeatability = make.between(0.02, 0.12);
        programmes = new Programmes(make, 3);
    }

    static void addTo(Home home) {
        if (home.owns(0.75, 0.75, 0.85)) {
            Dishwasher machine = new Dishwasher(home.draw(), home.isAmerican());
            home.use(home.stroke(LoadType.DISHWASHER), home.draw().logBetween(0.35, 2), When.AFTER_MEALS, machine::run);
        }
    }

    private void run(PowerWriter stroke) {
        Distributions programme = programmes.choose(stroke.draw());
        stroke.reactive(pumpVars).hold(drain, programme.between(0.3, 1));
        if (american) {
            runAmerican(stroke, programme);
        } else {
            runEuropean(stroke, programme);
        }
        stroke.hold(idle, programme.logBetween(2, 40)).hold(Math.min(drain, 45), programme.between(0.2, 1));
    }

    private void runEuropean(PowerWriter stroke, Distributions programme) {
        // The same water takes longer on a weaker heater, and in winter.
        double pace = 2000 / heater * stroke.vary(repeatability);
        if (programme.chance(0.55)) {
            double heating = programme.chance(0.15) ? programme.between(2, 8) * pace : 0;
            bath(stroke, programme.between(0.5, 4), heating, programme.between(3, 14));
        }
        stroke.hold(idle, fillMinutes);
        circulate(stroke, programme.logBetween(0.5, 7));
        heat(stroke, Math.min(28, programme.around(12.5, 0.35)) * pace);
        if (programme.chance(0.3)) {
            circulate(stroke, programme.logBetween(3, 32));
            heat(stroke, programme.between(3, 12) * pace);
        }
        double washing = programme.chance(0.65) ? programme.between(15, 65) : programme.logBetween(1, 20);
        int topUps = programme.chance(0.2) ? programme.count(1, 3) : 0;
        for (int topUp = 0; topUp < topUps; topUp++) {
            circulate(stroke, washing / (topUps + 1));
            heat(stroke, programme.between(0.7, 3) * stroke.vary(0.15));
        }
        circulate(stroke, washing / (topUps + 1) * stroke.vary(0.03));
        stroke.hold(drain, 0.8);
        for (int rinse = (int) programme.oneOf(0, 1, 1, 1, 1, 2); rinse > 0; rinse--) {
            bath(stroke, 1, programme.chance(0.15) ? programme.between(1.5, 5) : 0, programme.between(2, 9));
        }
        if (programme.chance(0.95)) {
            double heating = Math.min(28, programme.around(13, 0.28)) * pace * stroke.vary(0.03);
            bath(stroke, programme.logBetween(0.3, 5), heating, programme.logBetween(0.2, 6));
        }
        if (programme.chance(0.1)) {
            stroke.beside()
                    .pause(1)
                    .cycle(heater, programme.between(0.7, 4), programme.between(1, 4), 0.05, programme.between(5, 20));
        } else if (programme.chance(0.15)) {
            stroke.hold(programme.between(10, 35), programme.between(10, 40));
        }
    }

    private void runAmerican(PowerWriter stroke, Distributions programme) {
        double pace = stroke.vary(repeatability);
        boolean heatsEarly = programme.chance(0.3);
        double shortBath = programme.between(2.5, 7);
        for (int bath = programme.count(0, 3); bath > 0; bath--) {
            bath(stroke, 0, heatsEarly ? shortBath : 0, heatsEarly ? 0 : shortBath);
        }
        for (int bath = heatsEarly ? programme.count(0, 3) : 0; bath > 0; bath--) {
            bath(stroke, 0, 0, shortBath);
        }
        double washing = programme.chance(0.6) ? 0 : programme.logBetween(2, 30);
        bath(stroke, programme.logBetween(0.1, 4), programme.logBetween(8, 45) * pace, washing);
        for (int bath = programme.count(1, 3); bath > 0; bath--) {
            bath(stroke, 0, programme.chance(0.15) ? shortBath : 0, shortBath * programme.between(0.6, 1.2));
        }
        if (programme.chance(0.8)) {
            bath(
                    stroke,
                    programme.logBetween(0.1, 3),
                    programme.logBetween(8, 35) * pace,
                    programme.logBetween(0.1, 4));
        }
        if (programme.chance(0.6)) {
            double minutes = programme.between(8, 32);
            stroke.hold(idle, programme.logBetween(0.1, 6)).reactive(0);
            if (programme.chance(0.65)) {
                stroke.hold(heater * programme.oneOf(0.25, 0.4, 0.55, 0.7, 1, 1), minutes);
            } else {
                stroke.hold(heater, 0.3 * minutes)
                        .cycle(heater, programme.between(0.5, 3), programme.between(0.7, 3), 0.02, 0.7 * minutes);
            }
        }
    }

    private void bath(PowerWriter stroke, double before, double heating, double after) {
        stroke.hold(idle, fillMinutes);
        circulate(stroke, before);
        heat(stroke, heating);
        circulate(stroke, after);
        stroke.hold(drain, 0.8);
    }

    private void heat(PowerWriter stroke, double minutes) {
        stroke.beside().ramp(heater * (1 + sag / 2), heater * (1 - sag / 2), minutes);
        circulate(stroke, minutes);
    }

    /** Some machines feed the upper and the lower spray arm in turn. */
    private void circulate(PowerWriter stroke, double minutes) {
        if (pumpSwing > 0) {
            stroke.beside().reactive(pumpVars).cycle(pump * pumpSwing, swingMinutes, swingMinutes, 0, minutes);
        }
        stroke.wander(pump * (1 - pumpSwing / 2), 0.025, 2, minutes);
    }
}
