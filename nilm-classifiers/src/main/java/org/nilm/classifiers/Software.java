package org.nilm.classifiers;

import java.util.Objects;

/** The versions of nilm and of what it runs on. */
public record Software(String nilm, String java, String system, int cores) {
    public static Software current() {
        return new Software(
                version(),
                System.getProperty("java.vendor") + " " + System.getProperty("java.version"),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors());
    }

    public static String version() {
        return Objects.requireNonNullElse(Software.class.getPackage().getImplementationVersion(), "development");
    }
}
