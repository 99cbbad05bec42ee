package example;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.nilm.data.DataSet;
import org.nilm.data.Progress;
import org.nilm.data.targets.HouseSpan;
import org.nilm.simulator.Simulation;

/** The data of the examples: simulated, so that they need no download. {@code DataSet.open} opens your own alike. */
final class Houses {
    /** The start of the last of the three days. */
    static final Instant LAST_DAY = Instant.parse("2022-01-03T00:00:00Z");

    private Houses() {}

    /** The folder of a simulated neighbourhood. Another seed gives other appliances and habits. */
    static Path folder(long seed) {
        Path folder = Path.of("runs", "examples", "simulated-" + seed);
        if (!Files.exists(folder.resolve("simulated_2022_01.mat"))) {
            new Simulation().withDays(3).withSeed(seed).writeTo(folder, Progress.SILENT);
        }
        return folder;
    }

    /** The house that has circuit meters. */
    static HouseSpan labelled(long seed) {
        return HouseSpan.whole(DataSet.open(folder(seed)).house("TH1"));
    }
}
