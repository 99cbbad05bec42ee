package org.nilm.data.internal.plugins;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nilm.data.Channel;
import org.nilm.data.formats.DataFormat;
import org.nilm.data.internal.meters.Column;
import org.nilm.data.internal.readings.ReadingsWriter;
import org.nilm.data.internal.readings.Spill;

/** Collects what a plug-in's format reads, as the columns that a table's reader would give. */
final class ColumnSink implements DataFormat.Sink {
    /** More are no house's circuits, but a format that takes values for names. */
    private static final int MOST_CIRCUITS = 1000;

    private final Path file;
    private final ZoneId zone;
    private final Spill spill = new Spill();
    private final Map<Channel, ReadingsWriter> mains = new TreeMap<>();
    private final Map<String, ReadingsWriter> circuits = new LinkedHashMap<>();

    ColumnSink(Path file, ZoneId zone) {
        this.file = file;
        this.zone = zone;
    }

    @Override
    public ZoneId zone() {
        return zone;
    }

    @Override
    public void mains(Instant time, Channel channel, double value) {
        mains.computeIfAbsent(channel, unused -> new ReadingsWriter(spill, 1)).add(time.toEpochMilli(), finite(value));
    }

    @Override
    public void circuit(Instant time, String name, double watts) {
        circuits.computeIfAbsent(name, unused -> new ReadingsWriter(spill, 1)).add(time.toEpochMilli(), finite(watts));
        if (circuits.size() > MOST_CIRCUITS) {
            throw new IllegalStateException("it has more than " + MOST_CIRCUITS + " circuits");
        }
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }

    List<Column> columns() {
        if (mains.isEmpty()) {
            throw new IllegalStateException("it holds no reading of the mains");
        }
        List<Column> columns = new ArrayList<>();
        mains.forEach((channel, readings) ->
                columns.add(column("mains_" + channel.label() + " (" + unit(channel) + ")", readings)));
        circuits.forEach((name, readings) -> columns.add(column(name + " (W)", readings)));
        return columns;
    }

    private Column column(String heading, ReadingsWriter readings) {
        return new Column(file, heading, 0, heading, false, readings.finish().get(0));
    }

    private static String unit(Channel channel) {
        return switch (channel.quantity()) {
            case ACTIVE -> "W";
            case REACTIVE -> "var";
            case APPARENT -> "VA";
            case VOLTAGE -> "V";
            case CURRENT -> "A";
        };
    }
}
