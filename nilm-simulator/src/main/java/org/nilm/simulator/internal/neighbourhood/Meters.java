package org.nilm.simulator.internal.neighbourhood;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.nilm.simulator.internal.neighbourhood.DeviceLog.Entry;

/** The variables that each kind of meter writes, under the names of the data set. */
record Meters(boolean allQuantities) {
    List<Entry> wibeee(Measurement measured) {
        return choose(
                List.of(Entry.of("AP", measured::active), Entry.of("RP", measured::reactive)),
                Entry.of("V", measured::voltage),
                Entry.of("I", measured::current),
                Entry.of("F", measured::frequency),
                Entry.of("ApP", measured::apparent),
                Entry.of("PF", () -> measured.powerFactor(1)),
                Entry.energy("AE", measured::activeEnergy),
                Entry.energy("IRE", measured::inductiveEnergy),
                Entry.energy("CRE", measured::capacitiveEnergy));
    }

    List<Entry> plug(Measurement measured) {
        return choose(
                List.of(Entry.of("SPAP", measured::active)),
                Entry.of("SPV", measured::voltage),
                Entry.of("SPI", measured::current),
                Entry.energy("SPAE", measured::activeEnergy));
    }

    /** One phase of an EM340, named {@code L1}, {@code L2} or {@code L3}. */
    List<Entry> phase(Measurement measured, String phase) {
        return choose(
                List.of(Entry.of("EMAP_" + phase, measured::active), Entry.of("EMRP_" + phase, measured::reactive)),
                Entry.of("EMApP_" + phase, measured::apparent),
                Entry.of("EMV" + phase + "_N", measured::voltage),
                Entry.of("EMI_" + phase, measured::current));
    }

    List<Entry> threePhaseTotal(Measurement measured) {
        return choose(
                List.of(Entry.of("EMAP_sys", measured::active), Entry.of("EMRP_sys", measured::reactive)),
                Entry.of("EMApP_sys", measured::apparent),
                Entry.of("EMPF_sys", () -> measured.powerFactor(100)),
                Entry.of("EMF", measured::frequency),
                Entry.energy("EMAET", measured::activeEnergy));
    }

    List<Entry> singlePhase(Measurement measured) {
        return choose(
                List.of(Entry.of("EMAP", measured::active), Entry.of("EMRP", measured::reactive)),
                Entry.of("EMApP", measured::apparent),
                Entry.of("EMV", measured::voltage),
                Entry.of("EMI", measured::current),
                Entry.of("EMPF", () -> measured.powerFactor(100)),
                Entry.of("EMF1P", measured::frequency),
                Entry.energy("EMAE1P", measured::activeEnergy));
    }

    private List<Entry> choose(List<Entry> needed, Entry... others) {
        return allQuantities
                ? Stream.concat(needed.stream(), Arrays.stream(others)).toList()
                : needed;
    }
}
