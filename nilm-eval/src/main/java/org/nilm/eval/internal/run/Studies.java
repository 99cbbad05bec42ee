package org.nilm.eval.internal.run;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.nilm.data.internal.Spelling;
import org.nilm.data.internal.options.Origin;
import org.nilm.eval.internal.config.Schema;

/** The registered kinds of benchmark. */
public final class Studies {
    private Studies() {}

    /** The JSON Schema of the configs of every study. */
    public static String schema() {
        Map<String, Class<? extends Record>> types = new TreeMap<>();
        all().forEach(study -> types.put(study.name(), study.configType()));
        return Schema.of(types);
    }

    private static List<Study> all() {
        return ServiceLoader.load(Study.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    static Study named(String name, Origin origin) {
        List<Study> studies = all();
        return studies.stream()
                .filter(study -> study.name().equals(name))
                .findFirst()
                .orElseThrow(() -> origin.error("the study '" + name + "' is not known. "
                        + Spelling.suggest(
                                name, studies.stream().map(Study::name).sorted().toList())));
    }
}
