package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.DiaryEvaluator;
import org.nilm.eval.DiaryScores;
import org.nilm.eval.PowerEvaluator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@AutoService(Subcommand.class)
@Command(name = "score", description = "Score estimates against a house's circuit meters, or against a diary.")
public final class ScoreCommand implements Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "ESTIMATES",
            description = "A table with a time and the watts of each target, such as nilm apply writes")
    String estimates;

    @Parameters(index = "1", arity = "0..1", paramLabel = "TRUTH", description = "The house with its circuit meters")
    @Nullable
    String truth;

    @Option(names = "--house", paramLabel = "NAME", description = "The house, of a TRUTH that holds several")
    @Nullable
    String houseName;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Change the thresholds or add metrics, as in a config: thresholds=nilmtk")
    List<String> overrides = new ArrayList<>();

    @Mixin
    RangeFlags range;

    @Mixin
    DiaryFlags diary;

    @Mixin
    ReadFlags reading;

    @Override
    public int run(PrintStream out, Progress progress) {
        if (truth == null && !diary.given()) {
            throw new InputException("Say what to score against: nilm score " + estimates + " TRUTH, or nilm score "
                    + estimates + " --diary DIARY");
        }
        if (new ModelArgument(estimates).isModel()) {
            throw new InputException(estimates + " is a model. Make its estimates first: nilm apply " + estimates
                    + " INPUT --out estimates.csv");
        }
        ZoneId zone = Objects.requireNonNullElse(reading.options().timeZone(), ZoneOffset.UTC);
        if (truth != null) {
            HouseSource house = reading.house(truth, houseName, progress);
            zone = house.info().zone();
            out.print(TextTable.of(Flags.set(new PowerEvaluator(), overrides)
                    .evaluate(Path.of(estimates), HouseSpan.whole(house).during(range.of(house.info())), progress)
                    .table()));
        }
        if (diary.given()) {
            ZoneId houseZone = zone;
            List<String> ofThresholds = overrides.stream()
                    .filter(change -> truth == null || change.startsWith("thresholds"))
                    .toList();
            out.print(TextTable.of(DiaryScores.table(Flags.set(new DiaryEvaluator(), ofThresholds)
                    .evaluate(
                            Path.of(estimates),
                            span -> diary.read(span, houseZone, reading, progress)
                                    .during(range.of(estimates, span)),
                            progress))));
        }
        return 0;
    }
}
