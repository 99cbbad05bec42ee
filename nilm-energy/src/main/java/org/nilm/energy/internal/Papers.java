package org.nilm.energy.internal;

/** The publications that the studies follow. */
public final class Papers {
    public static final String VOINOV = "Voinov, Huber, Calatroni, Rumsch and Paice (2020). Effect of Sampling Rate on"
            + " Photovoltaic Self-Consumption in Load Shifting Simulations.";

    private Papers() {}
}
