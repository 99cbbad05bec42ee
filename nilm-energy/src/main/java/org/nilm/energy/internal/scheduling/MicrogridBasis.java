package org.nilm.energy.internal.scheduling;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.nilm.data.Grid;
import org.nilm.data.Progress;
import org.nilm.data.Table;
import org.nilm.data.support.Numbers;
import org.nilm.energy.internal.inputs.Disaggregation;
import org.nilm.energy.internal.microgrid.Microgrid;
import org.nilm.energy.internal.microgrid.MicrogridColumn;
import org.nilm.energy.internal.microgrid.MicrogridFile;
import org.nilm.energy.internal.optimiser.Problem;
import org.nilm.eval.support.run.Cell;
import org.nilm.eval.support.run.Workspace;

/** The study's range of Kriett and Salani's file. */
record MicrogridBasis(Problem problem, double[] air, String identity, List<String> sources, List<Table> tables)
        implements Basis {
    static MicrogridBasis of(Microgrid microgrid, SchedulingConfig config, Workspace workspace) {
        MicrogridFile file =
                MicrogridFile.read(microgrid.file(), workspace.data().reading().csv());
        Grid grid = file.grid();
        ToIntFunction<Instant> step = time -> (int) Math.max(0, Math.min(grid.size(), grid.indexOf(time)));
        int from = step.applyAsInt(Objects.requireNonNullElse(config.span().from(), grid.start()));
        int to = step.applyAsInt(
                Objects.requireNonNullElse(config.span().to(), grid.range().to()));
        if (from >= to) {
            throw config.origin().error(microgrid.file() + " runs from " + grid.range() + ". Change 'from' and 'to'.");
        }
        double feedIn = config.tariff().feedIn();
        String identity = workspace.checksum(microgrid.file())
                + microgrid.chosenRate()
                + microgrid.appliances()
                + microgrid.heat()
                + Cell.identityOf(workspace.data().reading());
        String source = "Load, PV, weather, heat and prices are those of "
                + microgrid.file().getFileName() + ", with the " + microgrid.chosenRate() + " tariff and "
                + Numbers.plain(feedIn)
                + " CHF/kWh for exports. The file does not give the sizes of the equipment; they are the config's.";
        return new MicrogridBasis(
                microgrid.problem(file, feedIn).slice(from, to),
                Arrays.copyOfRange(file.column(MicrogridColumn.AIR), from, to),
                identity,
                List.of(source),
                List.of(file.describe(from, to)));
    }

    @Override
    public Readings read(Optional<Disaggregation.Estimates> estimates, Progress progress) {
        return new Readings(problem, air, new JobBuilder(problem.site().grid(), zone()));
    }

    @Override
    public ZoneId zone() {
        return ZoneOffset.UTC;
    }
}
