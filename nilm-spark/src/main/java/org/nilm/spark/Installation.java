package org.nilm.spark;

import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An unpacked nilm, run inside this process. It has a class loader of its own, because Spark brings other versions of
 * many of its libraries.
 */
final class Installation {
    /** Native libraries can be loaded by only one class loader, so an executor keeps the one that it made first. */
    private static final Map<String, ToolProvider> LOADED = new ConcurrentHashMap<>();

    private Installation() {}

    /** Runs a command, and returns its exit code. */
    static int run(String home, List<String> arguments, PrintStream out, PrintStream err) {
        ToolProvider nilm = LOADED.computeIfAbsent(home, Installation::load);
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(nilm.getClass().getClassLoader());
        try {
            return nilm.run(out, err, arguments.toArray(String[]::new));
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private static ToolProvider load(String home) {
        List<URL> jars = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of(home, "lib"))) {
            for (Path jar : files.sorted().toList()) {
                jars.add(jar.toUri().toURL());
            }
        } catch (IOException e) {
            throw notInstalled(home, e);
        }
        return ServiceLoader.load(
                        ToolProvider.class,
                        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()))
                .stream()
                .map(ServiceLoader.Provider::get)
                .filter(tool -> tool.name().equals("nilm"))
                .findFirst()
                .orElseThrow(() -> notInstalled(home, null));
    }

    private static IllegalArgumentException notInstalled(String home, @Nullable IOException cause) {
        return new IllegalArgumentException(
                home
                        + " is not an unpacked nilm archive on this machine. Give --nilm the folder that holds bin/ and lib/, on a file system that all machines share.",
                cause);
    }
}
