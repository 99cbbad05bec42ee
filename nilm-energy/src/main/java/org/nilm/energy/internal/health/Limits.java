package org.nilm.energy.internal.health;

import org.nilm.data.options.Help;
import org.nilm.data.options.Require;

/** How far a day must depart from normal to be flagged. It has to pass both limits. */
public record Limits(
        @Help("The least change, as a share: 0.5 flags 1.5 times normal, and normal over 1.5")
        double change,

        @Help("The least change, in robust standard deviations of the learning days")
        double deviations) {
    public Limits {
        Require.between("change", change, 0.01, 100);
        Require.between("deviations", deviations, 0, 100);
    }

    public Limits() {
        this(0.5, 3);
    }
}
