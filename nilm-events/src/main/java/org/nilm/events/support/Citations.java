package org.nilm.events.support;

/** Publications that more than one component follows. */
public final class Citations {
    public static final String HART =
            "G. W. Hart. Nonintrusive appliance load monitoring. Proceedings of the IEEE 80(12), 1870-1891, 1992.";

    public static final String FRIEDMAN = "J. H. Friedman. Greedy function approximation: a gradient boosting machine. "
            + "Annals of Statistics 29(5), 1189-1232, 2001.";

    private Citations() {}
}
