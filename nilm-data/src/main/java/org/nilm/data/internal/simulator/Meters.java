package org.nilm.data.internal.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.nilm.data.internal.simulator.Logbook.Entry;

/** The variables that each kind of meter writes, under the names of the data set. */
record Meters(boolean allQuantities) {
    List<Entry> wibeee(Readings readings) {
        return choose(
                List.of(Entry.of("AP", readings::active), Entry.of("RP", readings::reactive)),
                Entry.of("V", readings::voltage),
                Entry.of("I", readings::current),
                Entry.of("F", readings::frequency),
                Entry.of("ApP", readings::apparent),
                Entry.of("PF", () -> readings.powerFactor(1)),
                Entry.energy("AE", readings::activeEnergy),
                Entry.energy("IRE", readings::inductiveEnergy),
                Entry.energy("CRE", readings::capacitiveEnergy));
    }

    List<Entry> plug(Readings readings) {
        return choose(
                List.of(Entry.of("SPAP", readings::active)),
                Entry.of("SPV", readings::voltage),
                Entry.of("SPI", readings::current),
                Entry.energy("SPAE", readings::activeEnergy));
    }

    /** One phase of an EM340, named {@code L1}, {@code L2} or {@code L3}. */
    List<Entry> phase(Readings readings, String phase) {
        return choose(
                List.of(Entry.of("EMAP_" + phase, readings::active), Entry.of("EMRP_" + phase, readings::reactive)),
                Entry.of("EMApP_" + phase, readings::apparent),
                Entry.of("EMV" + phase + "_N", readings::voltage),
                Entry.of("EMI_" + phase, readings::current));
    }

    List<Entry> threePhaseTotal(Readings readings) {
        return choose(
                List.of(Entry.of("EMAP_sys", readings::active), Entry.of("EMRP_sys", readings::reactive)),
                Entry.of("EMApP_sys", readings::apparent),
                Entry.of("EMPF_sys", () -> readings.powerFactor(100)),
                Entry.of("EMF", readings::frequency),
                Entry.energy("EMAET", readings::activeEnergy));
    }

    List<Entry> singlePhase(Readings readings) {
        return choose(
                List.of(Entry.of("EMAP", readings::active), Entry.of("EMRP", readings::reactive)),
                Entry.of("EMApP", readings::apparent),
                Entry.of("EMV", readings::voltage),
                Entry.of("EMI", readings::current),
                Entry.of("EMPF", () -> readings.powerFactor(100)),
                Entry.of("EMF1P", readings::frequency),
                Entry.energy("EMAE1P", readings::activeEnergy));
    }

    private List<Entry> choose(List<Entry> needed, Entry... others) {
        return allQuantities
                ? Stream.concat(needed.stream(), Arrays.stream(others)).toList()
                : needed;
    }
}
