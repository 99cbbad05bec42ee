package org.nilm.eval.support.run;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.nilm.classifiers.Classifier;
import org.nilm.classifiers.Trainer;
import org.nilm.data.House;
import org.nilm.data.formats.DataFormat;
import org.nilm.data.support.files.Checksums;
import org.nilm.eval.metrics.Metric;
import org.nilm.events.Detector;
import org.nilm.features.FeatureExtractor;
import org.nilm.features.FeatureTable;
import org.nilm.simulator.Simulation;

/** A checksum of the code that computes cells, plug-ins included, so that a changed algorithm is never resumed as the old one. */
final class CodeFingerprint {
    private static final Map<ClassLoader, String> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    private CodeFingerprint() {}

    static String current() {
        return KNOWN.computeIfAbsent(Thread.currentThread().getContextClassLoader(), unused -> compute());
    }

    private static String compute() {
        List<Class<?>> classes =
                new ArrayList<>(List.of(House.class, Simulation.class, FeatureTable.class, Trainer.class, Study.class));
        for (Class<?> kind : List.of(
                Study.class,
                Trainer.class,
                Classifier.class,
                FeatureExtractor.class,
                Detector.class,
                Metric.class,
                DataFormat.class)) {
            ServiceLoader.load(kind).stream().forEach(provider -> classes.add(provider.type()));
        }
        Set<Path> places = new HashSet<>();
        Set<String> sums = new TreeSet<>();
        try {
            for (Class<?> type : classes) {
                CodeSource source = type.getProtectionDomain().getCodeSource();
                if (source != null && places.add(Path.of(source.getLocation().toURI()))) {
                    addClasses(Path.of(source.getLocation().toURI()), sums);
                }
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("Cannot read nilm's own classes", e);
        }
        return Checksums.of(String.join(",", sums));
    }

    private static void addClasses(Path place, Set<String> sums) throws IOException {
        if (Files.isDirectory(place)) {
            try (Stream<Path> files = Files.walk(place)) {
                for (Path file : files.filter(
                                file -> decidesResults(place.relativize(file).toString()))
                        .toList()) {
                    CRC32 crc = new CRC32();
                    crc.update(Files.readAllBytes(file));
                    sums.add(Long.toHexString(crc.getValue()));
                }
            }
        } else {
            try (ZipFile jar = new ZipFile(place.toFile())) {
                jar.stream()
                        .filter(entry -> decidesResults(entry.getName()))
                        .forEach(entry -> sums.add(Long.toHexString(entry.getCrc())));
            }
        }
    }

    private static boolean decidesResults(String file) {
        return (file.endsWith(".class") || file.endsWith(".nilm"))
                && !file.replace('\\', '/').contains("/report/");
    }
}
