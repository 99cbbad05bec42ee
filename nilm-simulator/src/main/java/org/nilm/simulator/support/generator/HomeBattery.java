package org.nilm.simulator.support.generator;

/** A battery that holds the meter near zero for as long as it can. Some are also filled from the grid at night. */
final class HomeBattery {
    private static final double EFFICIENCY = 0.9;

    private HomeBattery() {}

    /** Changes the net power of a house to what is left of it beside the battery. */
    static void smooth(float[] net, Distributions make, SampleGrid canvas, boolean underRoof) {
        double wattHours = make.logBetween(2500, 15_000);
        double watts = wattHours * make.between(0.3, 0.7);
        double missed = make.logBetween(0.003, 0.08);
        double cheapFrom = !underRoof || make.chance(0.12) ? make.between(0, 2) : Double.NaN;
        double hours = canvas.period() / 3600;
        double stored = make.between(0, wattHours);
        for (int i = 0; i < net.length; i++) {
            double sinceCheap = canvas.timeAt(i) / 3600 % 24 - cheapFrom;
            double wanted = sinceCheap >= 0 && sinceCheap < 4 ? watts : -net[i] * (1 - missed * (1 + make.noise()));
            double taken = Math.max(
                    -Math.min(watts, stored / hours), Math.min(wanted, Math.min(watts, (wattHours - stored) / hours)));
            stored += taken * hours * (taken > 0 ? EFFICIENCY : 1);
            net[i] += (float) taken;
        }
    }
}
