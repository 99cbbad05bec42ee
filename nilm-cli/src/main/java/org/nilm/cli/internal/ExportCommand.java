package org.nilm.cli.internal;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.House;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.Progress;
import org.nilm.data.Selection;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.output.SeriesWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@AutoService(Subcommand.class)
@Command(name = "export", description = "Write a house's mains and circuits on a regular grid, in watts and UTC.")
public final class ExportCommand implements Subcommand {
    private static final int CHUNK_VALUES = 32 << 20;

    @Option(names = "--period", paramLabel = "60s", description = "The period of the grid (default: the data's)")
    @Nullable
    String period;

    @Option(
            names = "--channels",
            split = ",",
            paramLabel = "A,B",
            description = "Further series to write, such as reactive,active_l1,pv; or all")
    List<String> further = new ArrayList<>();

    @Mixin
    HouseFlags flags;

    @Override
    public int run(PrintStream out, Progress progress) {
        HouseSource source = flags.openToExport(progress);
        HouseInfo info = source.info();

        Selection selection = select(info);
        List<String> names = new ArrayList<>(List.of("mains"));
        names.addAll(selection.circuits());
        selection.channels().forEach(channel -> names.add("mains_" + channel.label()));
        names.addAll(selection.context());
        Grid grid = info.grid(info.span(), Flags.period(period, List.of(info), progress));
        SeriesWriter.write(flags.output, names, writer -> {
            for (Grid chunk : grid.chunks(Math.min(HouseSource.CHUNK_SAMPLES, CHUNK_VALUES / names.size()))) {
                House house = source.read(chunk, selection);
                List<float[]> columns = new ArrayList<>(List.of(house.mains().power()));
                selection
                        .circuits()
                        .forEach(name -> columns.add(
                                requireNonNull(house.circuits().get(name)).values()));
                selection
                        .channels()
                        .forEach(channel ->
                                columns.add(house.mains().channel(channel).orElseThrow()));
                selection
                        .context()
                        .forEach(name -> columns.add(
                                requireNonNull(house.context().get(name)).values()));
                writer.append(chunk, columns);
                progress.update(
                        "Exporting " + info.name(), grid.indexOf(chunk.range().to()), grid.size());
            }
        });
        return 0;
    }

    private Selection select(HouseInfo info) {
        List<Channel> channels = info.channels().stream()
                .filter(channel ->
                        !channel.equals(info.channels().contains(Channel.ACTIVE) ? Channel.ACTIVE : Channel.APPARENT))
                .toList();
        List<String> offered = Stream.of(
                        Stream.of("all"), channels.stream().map(Channel::label), info.context().stream())
                .flatMap(names -> names)
                .toList();
        for (String name : further) {
            if (!offered.contains(name)) {
                throw Origin.of("--channels")
                        .error(info.name() + " has no series '" + name + "'. " + Spelling.suggest(name, offered));
            }
        }
        boolean all = further.contains("all");
        return new Selection(
                channels.stream()
                        .filter(channel -> all || further.contains(channel.label()))
                        .toList(),
                info.circuitNames(),
                info.context().stream()
                        .filter(name -> all || further.contains(name))
                        .toList());
    }
}
