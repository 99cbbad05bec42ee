package org.nilm.cli.internal;

import com.google.auto.service.AutoService;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.output.Destination;
import org.nilm.simulator.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@AutoService(Subcommand.class)
@Command(
        name = "simulate",
        description = "Write a simulated four-house neighbourhood at 1 Hz, in the layout of HEMStoEC.")
public final class SimulateCommand implements Subcommand {
    private final Map<String, Setting> given = new LinkedHashMap<>();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to write (default: simulated)")
    Path folder = Path.of("simulated");

    @Option(names = "--days", paramLabel = "N", description = "The number of days (default: 14)")
    void days(String days) {
        give("days", days);
    }

    @Option(names = "--seed", paramLabel = "N", description = "Decides appliances, habits and weather (default: 1)")
    void seed(String seed) {
        give("seed", seed);
    }

    @Option(names = "--start", paramLabel = "DATE", description = "The first day (default: 2022-01-01)")
    void start(String start) {
        give("start", start);
    }

    @Option(
            names = "--quantities",
            paramLabel = "nilm|all",
            description = "Active and reactive power (the default), or all ten Wibeee quantities and the like")
    void quantities(String quantities) {
        give("quantities", quantities);
    }

    @Option(names = "--diaries", description = "Also write a diary for each community house, with a resident's errors")
    void diaries(boolean diaries) {
        give("diaries", String.valueOf(diaries));
    }

    @Override
    public int run(PrintStream out, Progress progress) {
        if (folder.toString().equals(Destination.STANDARD_OUTPUT)) {
            throw new InputException("simulate writes several files, so --out must be a folder, not -.");
        }
        Options.override(new Simulation(), new Setting.Entries(given, Origin.of("simulate")))
                .writeTo(folder, progress);
        out.println(folder);
        return 0;
    }

    private void give(String key, @Nullable String value) {
        if (value != null) {
            given.put(key, new Setting.Scalar(value, Origin.of("--" + key)));
        }
    }
}
