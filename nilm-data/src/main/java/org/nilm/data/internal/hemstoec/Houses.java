package org.nilm.data.internal.hemstoec;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.nilm.data.Channel;
import org.nilm.data.Channel.Phase;
import org.nilm.data.Channel.Quantity;
import org.nilm.data.Circuit;
import org.nilm.data.support.hemstoec.HemstoecLayout;
import org.nilm.data.support.reading.HemstoecOptions;

/** Finds the four houses among an archive's signals. */
final class Houses {
    private static final Map<Quantity, String> STEMS = Map.of(
            Quantity.ACTIVE, "EMAP",
            Quantity.REACTIVE, "EMRP",
            Quantity.APPARENT, "EMApP",
            Quantity.VOLTAGE, "EMV",
            Quantity.CURRENT, "EMI");

    private final FileSet archive;
    private final HemstoecOptions options;

    private Houses(FileSet archive) {
        this.archive = archive;
        this.options = archive.options().hemstoec();
    }

    static List<HouseSignals> in(FileSet archive) {
        Houses houses = new Houses(archive);
        int mh1 = houses.mh1Device();
        return Stream.of(
                        houses.th1(),
                        houses.community("TH2", DeviceFamily.EM340, 1),
                        houses.community("MH1", DeviceFamily.EM112, mh1),
                        houses.community("MH2", DeviceFamily.EM112, 1 - mh1))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<HouseSignals> th1() {
        Map<Circuit, DeviceSignal> circuits = new LinkedHashMap<>();
        for (int device = 0; device < HemstoecLayout.TH1.size(); device++) {
            if (archive.has(new DeviceSignal("AP", device))) {
                circuits.put(HemstoecLayout.TH1.get(device), new DeviceSignal("AP", device));
            }
        }
        List<String> notes = new ArrayList<>();
        Map<Channel, List<DeviceSignal>> channels = channels(DeviceFamily.EM340, 0);
        Generators.Finding finding = Generators.Finding.GROSS;
        if (channels.containsKey(Channel.ACTIVE)) {
            finding = new Generators(archive).besideInverter(channels, notes);
        } else if (circuits.isEmpty()) {
            return Optional.empty();
        } else {
            channels = Map.of(Channel.ACTIVE, List.copyOf(circuits.values()));
            notes.add("These files have no readings of TH1's main meter, so its mains are the sum of its circuits."
                    + " That leaves out unmetered load, and makes scores look better than they would be.");
        }
        if (!circuits.isEmpty()) {
            notes.add(
                    "The circuits' calibration factors are already in the published values, and are not applied again.");
            notes.add("A circuit's type names its main load only: "
                    + HemstoecLayout.TH1.get(8).name() + " also feeds a microwave" + " oven, and "
                    + HemstoecLayout.TH1.get(10).name() + " a coffee machine.");
        }
        Map<String, List<DeviceSignal>> context = new LinkedHashMap<>();
        offer(context, "pv", new Generators(archive).pv(notes));
        offer(context, "battery", List.of(new DeviceSignal("INVBCDP", 0)));
        offerWeather(context);
        for (DeviceSignal plug : signals(DeviceFamily.PLUGS)
                .filter(signal -> signal.stem().equals("SPAP"))
                .toList()) {
            if (options.hemstoecPlugs()) {
                circuits.put(new Circuit(deviceName(DeviceFamily.PLUGS, plug.device()), "smart_plug"), plug);
            } else {
                offer(context, deviceName(DeviceFamily.PLUGS, plug.device()), List.of(plug));
            }
        }
        for (DeviceFamily family : EnumSet.complementOf(EnumSet.of(DeviceFamily.EM112, DeviceFamily.TRUTH))) {
            offerByName(context, family, 0);
        }
        return Optional.of(
                new HouseSignals("TH1", channels, finding.generation(), finding.net(), circuits, context, notes));
    }

    private Optional<HouseSignals> community(String name, DeviceFamily meter, int device) {
        Map<Channel, List<DeviceSignal>> channels = channels(meter, device);
        List<DeviceSignal> power = channels.get(Channel.ACTIVE);
        if (power == null) {
            return Optional.empty();
        }
        List<String> notes = new ArrayList<>();
        if (meter == DeviceFamily.EM112 && options.hemstoecMh1Column() == null) {
            notes.add("The data set does not say which single-phase meter is MH1, the house with PV. " + name
                    + " is taken to be column " + (device + 1)
                    + (exports(0) != exports(1) ? ", as only one exports power" : "")
                    + "; hemstoec-mh1-column settles it.");
        }
        boolean alone = archive.pieces(power.get(0)).stream()
                .anyMatch(piece -> piece.file().decoder().devices(piece.variable()) == 1);
        if (meter == DeviceFamily.EM112 && alone) {
            notes.add("Some files hold one single-phase meter and do not say which. It is taken to be " + name
                    + "'s; hemstoec-lone-column settles it.");
        }
        boolean net = new Generators(archive).staysNet(name, power, notes);
        Map<Circuit, DeviceSignal> circuits = new LinkedHashMap<>();
        String prefix = HemstoecLayout.truthVariable(name, "");
        signals(DeviceFamily.TRUTH)
                .filter(signal -> signal.stem().startsWith(prefix))
                .forEach(signal -> circuits.put(Circuit.named(signal.stem().substring(prefix.length())), signal));
        Map<String, List<DeviceSignal>> context = new LinkedHashMap<>();
        offerWeather(context);
        offerByName(context, meter, device);
        return Optional.of(new HouseSignals(name, channels, Map.of(), net, circuits, context, notes));
    }

    private int mh1Device() {
        Integer chosen = options.hemstoecMh1Column();
        return chosen != null ? chosen - 1 : exports(1) && !exports(0) ? 1 : 0;
    }

    private boolean exports(int device) {
        return new Generators(archive).exports(List.of(new DeviceSignal(DeviceFamily.EM112.activePower(), device)));
    }

    private Map<Channel, List<DeviceSignal>> channels(DeviceFamily meter, int device) {
        Map<Channel, List<DeviceSignal>> channels = new TreeMap<>();
        for (Quantity quantity : Quantity.values()) {
            String stem = requireNonNull(STEMS.get(quantity));
            Channel total = new Channel(quantity, Phase.TOTAL);
            if (meter == DeviceFamily.EM112) {
                offer(channels, total, List.of(new DeviceSignal(stem, device)));
                continue;
            }
            List<DeviceSignal> phases = new ArrayList<>();
            for (Phase phase : List.of(Phase.L1, Phase.L2, Phase.L3)) {
                DeviceSignal signal = new DeviceSignal(
                        quantity == Quantity.VOLTAGE ? stem + phase + "_N" : stem + "_" + phase, device);
                offer(channels, new Channel(quantity, phase), List.of(signal));
                phases.add(signal);
            }
            offer(channels, total, List.of(new DeviceSignal(stem + "_sys", device)));
            if (quantity == Quantity.ACTIVE || quantity == Quantity.REACTIVE) {
                offer(channels, total, phases);
            }
        }
        return channels;
    }

    private void offerWeather(Map<String, List<DeviceSignal>> context) {
        offer(context, "temperature", List.of(new DeviceSignal("WS_AT", 0)));
        offer(context, "irradiance", List.of(new DeviceSignal("WS_RAD", 0)));
        offer(context, "humidity", List.of(new DeviceSignal("WS_RH", 0)));
    }

    /** A variable goes by its stem, followed by the device where a house has several. */
    private void offerByName(Map<String, List<DeviceSignal>> context, DeviceFamily family, int device) {
        boolean several = family == DeviceFamily.WIBEEE || family == DeviceFamily.PLUGS;
        signals(family)
                .filter(signal -> several || signal.device() == device)
                .filter(signal -> !several || !signal.stem().equals(family.activePower()))
                .forEach(signal -> context.put(
                        several ? signal.stem() + "." + deviceName(family, signal.device()) : signal.stem(),
                        List.of(signal)));
    }

    static String deviceName(DeviceFamily family, int device) {
        if (family == DeviceFamily.PLUGS) {
            return "plug_" + (device + 1);
        }
        return device < HemstoecLayout.TH1.size()
                ? HemstoecLayout.TH1.get(device).name()
                : "wibeee_" + (device + 1);
    }

    private Stream<DeviceSignal> signals(DeviceFamily family) {
        return archive.signals().stream()
                .filter(signal -> archive.pieces(signal).get(0).variable().family() == family);
    }

    private <K> void offer(Map<K, List<DeviceSignal>> offered, K key, List<DeviceSignal> signals) {
        if (!signals.isEmpty() && signals.stream().allMatch(archive::has)) {
            offered.putIfAbsent(key, signals);
        }
    }
}
