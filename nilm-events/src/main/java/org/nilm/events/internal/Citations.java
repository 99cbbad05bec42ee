package org.nilm.events.internal;

/** Publications that more than one component follows. */
public final class Citations {
    public static final String HART =
            "G. W. Hart. Nonintrusive appliance load monitoring. Proceedings of the IEEE 80(12), 1870-1891, 1992.";

    private Citations() {}
}
