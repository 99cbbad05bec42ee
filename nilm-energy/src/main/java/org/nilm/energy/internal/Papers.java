package org.nilm.energy.internal;

/** The publications that the studies follow. */
public final class Papers {
    public static final String VOINOV =
            "P. Voinov, P. Huber, A. Calatroni, A. Rumsch and A. Paice. Effect of sampling rate on"
                    + " photovoltaic self-consumption in load shifting simulations. Energies 13, 2020.";
    public static final String HU = "R. L. Hu. Machine learning to scale fault detection in smart energy generation and"
            + " building systems. PhD thesis, University of California, Berkeley, 2016.";
    public static final String KRIETT =
            "P. O. Kriett and M. Salani. Residential microgrid data format specification, 2013.";

    private Papers() {}
}
