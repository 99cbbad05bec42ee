package org.nilm.data.internal;

import static java.util.Objects.requireNonNull;

import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nilm.data.Channel;
import org.nilm.data.Circuit;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Mains;
import org.nilm.data.Selection;
import org.nilm.data.Series;
import org.nilm.data.support.reading.ReadOptions;

/** A source over a house that is already in memory. Other periods are means of, or repeats of, its samples. */
public final class MemorySource implements HouseSource {
    private final House house;
    private final HouseInfo info;

    public MemorySource(House house) {
        this.house = house;
        this.info = new HouseInfo(
                house.name(),
                house.grid().range(),
                house.grid().period(),
                ZoneOffset.UTC,
                List.copyOf(house.mains().channels().keySet()),
                house.circuits().keySet().stream().map(Circuit::named).toList(),
                List.copyOf(house.context().keySet()),
                List.of(),
                false,
                List.of());
    }

    @Override
    public HouseInfo info() {
        return info;
    }

    @Override
    public House read(Grid grid, Selection selection) {
        Map<Channel, float[]> channels = new TreeMap<>();
        house.mains()
                .keeping(selection.channels())
                .channels()
                .forEach((channel, values) -> channels.put(channel, resample(values, grid)));
        return new House(
                house.name(),
                new Mains(grid, channels, house.mains().net()),
                select(house.circuits(), selection.circuits(), grid),
                select(house.context(), selection.context(), grid));
    }

    private Map<String, Series> select(Map<String, Series> all, List<String> names, Grid grid) {
        Map<String, Series> selected = new LinkedHashMap<>();
        for (String name : names) {
            selected.put(
                    name,
                    new Series(
                            grid, resample(requireNonNull(all.get(name), name).values(), grid)));
        }
        return selected;
    }

    private float[] resample(float[] values, Grid grid) {
        Grid own = house.grid();
        Resampler resampler = new Resampler(grid, Resampler.Rule.of(new ReadOptions(), own.period(), own.period()));
        long end = Math.min(values.length, own.indexOf(grid.range().to()) + 2);
        for (long i = Math.max(0, own.indexOf(grid.start()) - 1); i < end; i++) {
            resampler.add(own.millisAt((int) i), values[(int) i]);
        }
        return resampler.finish();
    }
}
