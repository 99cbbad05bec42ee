package org.nilm.data.internal.hemstoec;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.nilm.data.internal.cleaning.ValidRange;

/** Devices that share the names of their variables. A name is a stem and a suffix, and each device is a column. */
enum DeviceFamily {
    WIBEEE("Wibeee", "dt", 1, "V|I|F|AP|RP|ApP|PF|AE|IRE|CRE", "AP ApP V I"),
    WIBEEE_TOTALS("Three-phase Wibeee", "dt3", 1, "T_\\w+|average_F", "T_AP"),
    EM112("EM112", "dtEM1P", 1, "EM(V|I|AP|RP|ApP|PF|\\w+1P)", "EMAP EMApP EMV EMI"),
    EM340("EM340", "dtEM", 1, "EM\\w+", "EMAP_sys EMApP_L1 EMVL1_N EMI_L1"),
    PLUGS("Smart plug", "dtSP", 1, "SP\\w+", "SPAP SPAP SPV SPI"),
    INVERTER("Inverter", "dtINV", 60, "INV\\w+", "INVPMAP_sys INVPMApP_L1 INVPMV_L1 INVPMI_L1"),
    WEATHER("Weather station", "dtWS", 60, "WS_\\w+", ""),
    HALL("Hall sensor", "dtH1", 60, "H1_\\w+", ""),
    BEDROOM_12("Bedroom 1_2 sensor", "dtB12", 60, "B12_\\w+", ""),
    BEDROOM_14("Bedroom 1_4 sensor", "dtB14", 60, "B14_\\w+", ""),
    LOUNGE("Lounge sensor", "dtL", 60, "L_\\w+", ""),
    AIR_CONDITIONER("Air conditioner", "dtAC", 60, "AC_\\w+", ""),
    TRUTH("Simulated truth", "dttruth", 1, "truth_\\w+", "");

    /** The paper's spellings, and the authors' code's. */
    private static final Map<String, String> SPELLINGS = Map.of(
            "INVTotDCpower",
            "INVDCP_sys",
            "VSP",
            "SPV",
            "ISP",
            "SPI",
            "APSP",
            "SPAP",
            "AESP",
            "SPAE",
            "dtEM1",
            "dtEM1P",
            "ndtEM1",
            "ndtEM1P",
            "EMRETP",
            "EMRET",
            "EMARP",
            "EMREP");

    private static final Pattern POWER = Pattern.compile(
            "(T_|EM|SP|INV|INVPM)?(AP|RP|ApP)(_L[123]|_sys)?|EMDPP?(1P)?|INV(DCP_\\w+|BCDP|PC(B|G|PV)|GP)");
    private static final Pattern TEMPERATURE = Pattern.compile("\\w+_AT|AC_[RIO]T");

    final String label;
    final String clock;
    final int periodSeconds;
    private final Pattern stems;
    private final String electrical;

    /** The last argument names the stems of active power, and of apparent power with its voltage and current. */
    DeviceFamily(String label, String clock, int periodSeconds, String stems, String electrical) {
        this.label = label;
        this.clock = clock;
        this.periodSeconds = periodSeconds;
        this.stems = Pattern.compile(stems);
        this.electrical = electrical;
    }

    static Optional<DeviceFamily> of(String stem) {
        return Arrays.stream(values())
                .filter(family -> family.stems.matcher(stem).matches())
                .findFirst();
    }

    static String standardSpelling(String stem) {
        return SPELLINGS.getOrDefault(stem, stem);
    }

    static boolean isPower(String stem) {
        return POWER.matcher(stem).matches();
    }

    /** The ranges of the paper, which checks the plugs' current, and of its code, which checks their power. */
    static ValidRange validRange(String stem) {
        if (TEMPERATURE.matcher(stem).matches()) {
            return new ValidRange(-10, 50);
        }
        if (stem.endsWith("_RH")) {
            return new ValidRange(0, 120);
        }
        return switch (stem) {
            case "WS_RAD" -> new ValidRange(0, 1500);
            case "B14_M", "L_M" -> new ValidRange(0, 100);
            case "SPI", "SPAP" -> new ValidRange(0, Float.MAX_VALUE);
            default -> ValidRange.FINITE;
        };
    }

    String activePower() {
        return electrical(0);
    }

    String apparentPower() {
        return electrical(1);
    }

    String voltage() {
        return electrical(2);
    }

    String current() {
        return electrical(3);
    }

    private String electrical(int index) {
        return Arrays.stream(electrical.split(" ", -1)).skip(index).findFirst().orElse("");
    }
}
