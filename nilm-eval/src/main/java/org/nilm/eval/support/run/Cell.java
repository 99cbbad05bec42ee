package org.nilm.eval.support.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nilm.data.Progress;
import org.nilm.data.options.Component;
import org.nilm.data.support.files.Checksums;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.storage.Json;

/**
 * A unit of work that is done whole or not at all, in any order and on any machine.
 *
 * @param kind tells a study's sorts of cell apart when it reports
 * @param label unique in the run, for people
 * @param identity all that decides the result beside the label and the code: options, seeds, data checksums
 * @param model names the model that it trains or, if another cell came first, waits for
 */
public record Cell(String kind, String label, List<String> identity, Optional<String> model, Work work) {
    public Cell(String kind, String label, List<String> identity, Work work) {
        this(kind, label, identity, Optional.empty(), work);
    }

    /** Computes a cell. */
    public interface Work {
        /**
         * Writes the cell's files into an empty folder.
         *
         * @return named scores, which {@code nilm verify} expects to get again
         */
        Map<String, Double> compute(Path folder, Progress progress);
    }

    /** An options record or a component, with every option spelled out, as part of an identity. */
    public static String identityOf(Object options) {
        return Json.node(options instanceof Component component ? Options.choice(component) : Options.settings(options))
                .toString();
    }

    String id() {
        return Checksums.of(Json.text(List.of(CodeFingerprint.current(), kind, label, identity)))
                .substring(0, 20);
    }
}
