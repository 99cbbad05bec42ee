package org.nilm.data.internal;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.Table;
import org.nilm.data.TimeRange;
import org.nilm.data.support.reading.Understanding;

/** A house of a data set that is read when it is first used, so that choosing one does not cost reading all. */
public final class LazyHouse implements HouseSource, Understanding.Source {
    private final String name;
    private final Supplier<List<String>> citations;
    private final Supplier<HouseSource> reader;
    private @Nullable HouseSource source;

    public LazyHouse(String name, Supplier<HouseSource> reader) {
        this(name, List::of, reader);
    }

    /** A house of a published data set. */
    public LazyHouse(String name, Supplier<List<String>> citations, Supplier<HouseSource> reader) {
        this.name = name;
        this.citations = citations;
        this.reader = reader;
    }

    @Override
    public String houseName() {
        return name;
    }

    @Override
    public HouseInfo info() {
        return source().info();
    }

    @Override
    public House read(Grid grid, Selection selection) {
        return source().read(grid, selection);
    }

    @Override
    public List<TimeRange> stretches() {
        return source().stretches();
    }

    @Override
    public List<String> citations() {
        return citations.get();
    }

    @Override
    public List<Table> describe(Progress progress) {
        return source().describe(progress);
    }

    @Override
    public Understanding understanding() {
        return Understanding.of(source());
    }

    private synchronized HouseSource source() {
        if (source == null) {
            source = reader.get();
        }
        return source;
    }
}
