package org.nilm.classifiers.networks;

import java.util.Optional;
import org.nilm.classifiers.internal.transfer.Augmenter.Strength;

/** How far training windows are changed. */
public enum Augmentation {
    /** {@code OTHER_HOUSE} when training has several houses or is meant for another, and else {@code SAME_HOUSE}. */
    AUTO,
    NONE,
    SAME_HOUSE,
    OTHER_HOUSE;

    Optional<Strength> strength(boolean acrossHouses) {
        return switch (this) {
            case AUTO -> Optional.of(acrossHouses ? Strength.OTHER_HOUSE : Strength.SAME_HOUSE);
            case NONE -> Optional.empty();
            case SAME_HOUSE -> Optional.of(Strength.SAME_HOUSE);
            case OTHER_HOUSE -> Optional.of(Strength.OTHER_HOUSE);
        };
    }
}
