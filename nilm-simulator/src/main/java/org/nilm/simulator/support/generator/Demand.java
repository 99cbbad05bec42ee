package org.nilm.simulator.support.generator;

/** How much heating or cooling a building asks for at a minute, as a share of what its plant can give. */
interface Demand {
    double at(double minute);

    /** It follows the cold, less the sun through the windows, and is often set back at night. */
    static Demand heating(Home home) {
        Distributions make = home.draw();
        LocalWeather weather = home.weather();
        double balance = make.between(12, 19);
        double perKelvin = make.between(0.55, 1.25) / Math.max(12, balance - weather.coldest());
        double heaviness = make.between(0.1, 0.9);
        double sunKelvins = make.between(0, 6);
        double offAbove = make.chance(0.6) ? balance - make.between(0, 3) : 100;
        Demand habit = setBack(home, 0.55);
        return minute -> {
            double recent = weather.recentDegrees(minute);
            if (recent > offAbove) {
                return 0;
            }
            double sun = Math.max(0, Math.cos(weather.hourAngle(minute - 60)) - 0.3)
                    * Math.max(0, Math.min(1, 0.5 - 0.5 * weather.cloud(minute)));
            double felt = heaviness * recent + (1 - heaviness) * weather.degrees(minute) + sunKelvins * sun;
            return Math.max(0, perKelvin * (balance - felt)) * habit.at(minute);
        };
    }

    static Demand cooling(Home home) {
        Distributions make = home.draw();
        LocalWeather weather = home.weather();
        double balance = Math.min(make.between(17, 25), weather.hottest() - 8);
        double perKelvin = make.between(0.6, 1.4) / (weather.hottest() - balance);
        double heaviness = make.between(0, 0.6);
        double lag = make.between(30, 200);
        Demand habit = make.chance(0.35) ? whenAsked(home) : setBack(home, 0.4);
        return minute -> {
            double felt = heaviness * weather.recentDegrees(minute) + (1 - heaviness) * weather.degrees(minute - lag);
            return Math.max(0, perKelvin * (felt - balance)) * habit.at(minute);
        };
    }

    /** A factor for a plant that is off until somebody finds the house too warm, and then has much to catch up. */
    private static Demand whenAsked(Home home) {
        Distributions make = home.draw();
        double hour = make.between(11, 18);
        double[] from = new double[home.days() + 1];
        double[] to = new double[from.length];
        for (int day = 0; day < from.length; day++) {
            from[day] = day * Routine.DAY + (hour + 2 * make.noise()) * Routine.HOUR;
            to[day] = from[day] + (make.chance(0.75) ? make.around(6, 0.4) * Routine.HOUR : 0);
        }
        return minute -> {
            int day = (int) Math.max(0, Math.min(from.length - 1, (minute - 7 * Routine.HOUR) / Routine.DAY));
            return minute < from[day] || minute > to[day] ? 0 : 1 + 4 * Math.exp((from[day] - minute) / 180);
        };
    }

    /** A factor that is low for some hours, mostly at night, and high while the building catches up. */
    private static Demand setBack(Home home, double share) {
        Distributions make = home.draw();
        if (!make.chance(share)) {
            return minute -> 1;
        }
        double from = make.chance(0.8) ? make.between(20, 24) : make.between(0, 24);
        double minutes = make.between(4, 10) * Routine.HOUR;
        double low = make.chance(0.35) ? 0 : make.between(0.2, 0.8);
        double catchingUp = make.between(60, 240);
        double high = 1 + (1 - low) * make.between(0.3, 1.5);
        return minute -> {
            double since = home.routine().since(from * Routine.HOUR, minute);
            return since < minutes ? low : since < minutes + catchingUp ? high : 1;
        };
    }
}
