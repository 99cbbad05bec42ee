package org.nilm.eval.support.run;

import java.util.List;
import java.util.ServiceLoader;
import org.nilm.data.support.Spelling;
import org.nilm.data.support.options.Origin;

/** The registered kinds of benchmark. */
public final class Studies {
    private Studies() {}

    public static List<Study> all() {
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

    static Reporter reporter(Study study) {
        return ServiceLoader.load(Reporter.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(reporter -> reporter.study().equals(study.name()))
                .findFirst()
                .orElseThrow();
    }
}
