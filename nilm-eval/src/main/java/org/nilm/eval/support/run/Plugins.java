package org.nilm.eval.support.run;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.nilm.data.InputException;
import org.nilm.data.support.options.Origin;

/** Makes the components in users' jars known to this thread, and to the threads that it starts, until it is closed. */
public final class Plugins implements AutoCloseable {
    private final ClassLoader before = Thread.currentThread().getContextClassLoader();

    private Plugins() {}

    /** Each path is a jar, or a folder of jars or of classes. */
    public static Plugins load(List<Path> paths, Origin origin) {
        Plugins plugins = new Plugins();
        if (!paths.isEmpty()) {
            URL[] urls = paths.stream()
                    .flatMap(path -> places(path, origin))
                    .map(Plugins::url)
                    .toArray(URL[]::new);
            Thread.currentThread().setContextClassLoader(new URLClassLoader(urls, plugins.before));
        }
        return plugins;
    }

    private static Stream<Path> places(Path path, Origin origin) {
        if (!Files.exists(path)) {
            throw origin.error("the plug-in " + path + " does not exist. Build it, or correct the path.");
        }
        String[] names = Objects.requireNonNullElse(path.toFile().list(), new String[0]);
        return Stream.concat(
                Stream.of(path),
                Arrays.stream(names)
                        .sorted()
                        .filter(name -> name.endsWith(".jar"))
                        .map(path::resolve));
    }

    private static URL url(Path path) {
        try {
            return path.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new InputException(path + " cannot be used as a plug-in. Give a jar on a local or mounted disk.", e);
        }
    }

    @Override
    public void close() {
        Thread.currentThread().setContextClassLoader(before);
    }
}
