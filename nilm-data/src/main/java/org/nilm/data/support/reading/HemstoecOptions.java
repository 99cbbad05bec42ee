package org.nilm.data.support.reading;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** Options for the HEMStoEC data set. Most settle something that its paper leaves open. */
public record HemstoecOptions(
        @Help(
                "HEMStoEC: which single-phase meter, 1 or 2, is house MH1; if not given, the one that exports power, else 1")
        @Nullable
        Integer hemstoecMh1Column,

        @Help("HEMStoEC: which single-phase meter, 1 or 2, it is in a file that holds only one")
        int hemstoecLoneColumn,

        @Help("HEMStoEC: the unit of power in the files") Unit hemstoecUnit,

        @Help("HEMStoEC: whether TH1's meter sees gross load, or load net of the inverter's output")
        Metering hemstoecMains,

        @Help(
                "HEMStoEC: the variables whose sum is PV power, such as INVDCP_L1; the DC inputs but the battery's if not given")
        List<String> hemstoecPv,

        @Help("HEMStoEC: read the five-minute grid even where there are raw series")
        boolean hemstoecGrid,

        @Help("HEMStoEC: what a stamp of the five-minute grid marks in its interval")
        Stamps hemstoecStamps,

        @Help("HEMStoEC: fill holes of up to six samples by moving median, and drop values outside the valid ranges")
        boolean hemstoecCleaning,

        @Help("HEMStoEC: count TH1's smart plugs as circuits, although the circuits already include them")
        boolean hemstoecPlugs,

        @Help("HEMStoEC: give the community houses of a simulation their true appliance power as circuits")
        boolean hemstoecTruth) {
    public HemstoecOptions {
        if (hemstoecMh1Column != null) {
            Require.between("hemstoec-mh1-column", hemstoecMh1Column, 1, 2);
        }
        Require.between("hemstoec-lone-column", hemstoecLoneColumn, 1, 2);
        hemstoecPv = List.copyOf(hemstoecPv);
    }

    public HemstoecOptions() {
        this(null, 1, Unit.AUTO, Metering.AUTO, List.of(), false, Stamps.AUTO, true, false, false);
    }

    public enum Unit {
        AUTO,
        W,
        KW
    }

    public enum Metering {
        AUTO,
        GROSS,
        NET
    }

    public enum Stamps {
        AUTO,
        START,
        END
    }
}
