package org.nilm.simulator.support.generator;

/**
 * A front loader tumbles throughout, heats once near the start, and ends each rinse with a spin and the run with a long
 * one. A North American machine takes its hot water from the tap, and is often a top loader with one large motor.
 */
final class Washer {
    private enum Heating {
        STEADY,
        /** The heater is switched on and off towards the end, to let the temperature even out. */
        CHOPPED_LATE,
        /** The heater stops while water is topped up. */
        CHOPPED_EARLY,
        TWO_STAGES
    }

    private final boolean topLoader;
    private final double coldShare;
    private final double heater;
    private final Heating heating;
    private final double motor;
    private final double motorVars;
    private final double turnMinutes;
    private final double roughness;
    private final double spin;
    private final double idle;
    private final double drain;
    private final double dryingShare;
    private final Programmes programmes;

    Washer(Distributions make, boolean american) {
        topLoader = make.chance(american ? 0.5 : 0.02);
        coldShare = american ? 0.93 : make.chance(0.06) ? 0.7 : 0.06;
        heater = american
                ? make.between(800, 1100)
                : make.chance(0.85) ? make.around(1980, 0.08) : make.between(1400, 2800);
        heating = make.chance(0.5) ? Heating.STEADY : Heating.values()[make.count(1, 3)];
        motor = topLoader ? make.between(300, 650) : make.logBetween(45, 210);
        motorVars = make.chance(0.6) ? make.between(1.2, 3.2) : make.between(0.3, 1.2);
        turnMinutes = make.logBetween(0.2, 0.9);
        roughness = make.logBetween(0.05, 0.3);
        spin = Math.max(1.8 * motor, make.between(200, 620));
        idle = make.between(2, 12);
        drain = make.between(20, 50);
        dryingShare = !american && make.chance(0.08) ? make.between(0.1, 0.6) : 0;
        programmes = new Programmes(make, 5);
    }

    void run(PowerWriter stroke) {
        Distributions programme = programmes.choose(stroke.draw());
        stroke.reactive(motorVars);
        if (topLoader) {
            runTopLoader(stroke, programme);
        } else {
            runFrontLoader(stroke, programme, motor * stroke.vary(0.15) * programme.between(0.75, 1.15));
        }
    }

    private void runTopLoader(PowerWriter stroke, Distributions programme) {
        double watts = motor * stroke.vary(0.08);
        double fill = programme.between(2, 7);
        for (double agitation : new double[] {programme.between(6, 18), programme.between(2, 5)}) {
            stroke.reactive(1)
                    .hold(idle, fill * stroke.vary(0.15))
                    .wander(watts, 0.04, 1, agitation)
                    .pause(programme.between(0, 1.2))
                    .hold(0.8 * watts, 1.7)
                    .settle(0.8 * watts, programme.between(0.2, 0.7), 1, programme.between(2, 7));
        }
    }

    private void runFrontLoader(PowerWriter stroke, Distributions programme, double load) {
        boolean quick = programme.chance(0.2);
        stroke.hold(idle + 6, programme.between(0.5, 3));
        double soaking = programme.logBetween(0.7, quick ? 3 : 14) * stroke.vary(0.15);
        tumble(stroke, 0.6 * load, 0.4 * soaking);
        tumble(stroke, load, 0.6 * soaking);
        if (!programme.chance(coldShare)) {
            double minutes = Math.min(45, programme.around(9.5, 0.6)) * stroke.vary(0.18);
            tumble(stroke, load, heat(stroke.beside(), programme, minutes));
        }
        double washing = (quick ? programme.logBetween(1.5, 10) : programme.logBetween(8, 85)) * stroke.vary(0.1);
        if (programme.chance(0.3 * (1 - coldShare))) {
            PowerWriter topUps = stroke.beside();
            for (int left = stroke.draw().count(1, 3); left > 0; left--) {
                topUps.pause(washing * stroke.draw().between(0.1, 0.28))
                        .hold(heater, stroke.draw().logBetween(0.3, 2.5));
            }
        }
        tumble(stroke, load * programme.between(0.7, 1.1), washing);
        double rinsing = quick ? programme.between(2, 5) : programme.between(3, 11);
        double rinseSpin = programme.between(1, quick ? 1.5 : 4);
        double rinseSpeed = programme.between(0.3, quick ? 0.6 : 0.9);
        for (int rinse = quick ? programme.count(1, 2) : (int) programme.oneOf(1, 2, 2, 2, 3, 3, 4);
                rinse > 0;
                rinse--) {
            spin(stroke, load, rinseSpeed * spin, rinseSpin);
            stroke.hold(idle + 6, programme.between(0.5, 2));
            tumble(stroke, load * programme.between(0.8, 1.3), rinsing * stroke.vary(0.1));
        }
        double last = spin * programme.between(0.7, 1.15);
        spin(stroke, load, last, programme.between(2, 7));
        stroke.wander(last * programme.between(0.75, 1), 0.06, 2, programme.between(0.5, 6));
        tumble(stroke, 0.5 * load, programme.logBetween(0.5, 5));
        if (stroke.draw().chance(dryingShare)) {
            double minutes = stroke.draw().between(25, 110);
            stroke.beside().cycle(0.62 * heater, programme.logBetween(2, 30), programme.between(0.5, 3), 0.2, minutes);
            tumble(stroke, load + 40, minutes + 8);
        }
        stroke.hold(Math.min(idle, 5), stroke.draw().logBetween(1, 30));
    }

    /** Returns the minutes that heating takes, its breaks included. */
    private double heat(PowerWriter element, Distributions programme, double minutes) {
        double start = element.now();
        double on = programme.logBetween(0.3, 1.6);
        double off = programme.logBetween(0.25, 1.3);
        double part = programme.between(0.25, 0.5) * minutes;
        double rest = programme.logBetween(1, 8);
        switch (heating) {
            case STEADY -> element.ramp(1.01 * heater, 0.99 * heater, minutes);
            case CHOPPED_LATE -> element.hold(heater, minutes - part).cycle(heater, on, off, 0.35, part + rest);
            case CHOPPED_EARLY ->
                element.cycle(heater, on, 0.6 * off, 0.35, part + 1).hold(heater, minutes - part);
            case TWO_STAGES -> element.hold(heater, minutes - part).pause(rest).hold(heater, part);
        }
        return element.now() - start;
    }

    /** The drum turns, rests, and turns the other way. Samples beat against that rhythm, so they are never level. */
    private void tumble(PowerWriter stroke, double meanWatts, double minutes) {
        double end = stroke.now() + minutes;
        while (stroke.now() < end) {
            stroke.hold(meanWatts / 0.7 * stroke.vary(roughness), 0.7 * turnMinutes)
                    .hold(idle, 0.3 * turnMinutes);
        }
    }

    /** A load that is out of balance is spread again first, which takes a different time in every run. */
    private void spin(PowerWriter stroke, double load, double watts, double minutes) {
        stroke.hold(drain, stroke.draw().between(0.5, 1.5));
        tumble(stroke, 0.8 * load + drain, stroke.draw().logBetween(0.4, 4));
        stroke.reactive(0.5 * motorVars)
                .ramp(load + drain, watts * stroke.vary(0.12), 0.6 * minutes)
                .wander(watts, 0.12, 1, 0.4 * minutes)
                .reactive(motorVars);
    }
}
