package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.general.General;
import org.nilm.data.HouseInfo;
import org.nilm.data.HouseSource;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.TimeRange;
import org.nilm.data.diaries.Diary;
import org.nilm.data.targets.HouseSpan;
import org.nilm.eval.support.view.HousePage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@AutoService(Subcommand.class)
@Command(
        name = "view",
        description = "Draw a house, with its circuits or estimates, in a page where you can mark runs for a diary.")
public final class ViewCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "INPUT", description = "A house: a file, a folder or a quoted glob")
    String input;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "PAGE",
            description = "The HTML file to write; it works offline")
    String output;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "general, or a model file, whose estimates to show; may be repeated")
    List<String> modelNames = new ArrayList<>();

    @Option(names = "--house", paramLabel = "NAME", description = "The house, of an input that holds several")
    @Nullable
    String houseName;

    @Mixin
    RangeFlags range;

    @Mixin
    DiaryFlags diary;

    @Mixin
    OwnershipFlags owned;

    @Mixin
    ReadFlags reading;

    @Override
    public int run(PrintStream out, Progress progress) {
        if (!output.matches("(?i).*\\.html?")) {
            throw new InputException("--out " + output + ": the page is HTML. Give a name that ends in .html.");
        }
        Flags.checkOutput(output, List.of());
        if (modelNames.isEmpty() && !owned.general().equals(new General())) {
            throw new InputException("--has and --lacks are for the built-in model. Add --model general.");
        }
        Map<String, Function<HouseInfo, TrainedModel>> prepared = new LinkedHashMap<>();
        modelNames.forEach(name -> prepared.put(
                name, new ModelArgument(name).prepare(owned.general(), !modelNames.contains(General.NAME))));
        HouseSource source = reading.house(input, houseName, progress);
        HouseInfo info = source.info();
        Flags.checkOutput(
                output,
                Stream.concat(info.files().stream(), diary.files().stream()).toList());
        HouseSpan house = new HouseSpan(info.name(), source, range.of(info));
        if (house.grid(info.period()).size() == 0) {
            throw new InputException("--from and --to hold no whole sample of " + info.name() + ". Widen them.");
        }
        Map<String, TrainedModel> models = new LinkedHashMap<>();
        prepared.forEach((name, model) -> models.put(name, model.apply(info)));
        for (TrainedModel model : models.values()) {
            model.requireReadable(info, progress);
            owned.note(model, progress);
        }
        List<TimeRange> stretches = source.stretches();
        if (stretches.size() > 1 && house.range().equals(info.span())) {
            progress.note(info.name() + " has a gap of over a year, which fills the page. Was the meter's clock reset?"
                    + " --from " + stretches.get(stretches.size() - 1).from() + " shows what comes after it.");
        }
        Optional<Diary> marks =
                diary.given() ? Optional.of(diary.read(info.span(), info.zone(), reading, progress)) : Optional.empty();
        new HousePage(house, models, marks, progress).write(Path.of(output));
        progress.note("Wrote " + output + ". Open it in a browser."
                + (models.isEmpty() && info.circuits().isEmpty()
                        ? " For estimates of the appliances in it, add --model general."
                        : ""));
        return 0;
    }
}
