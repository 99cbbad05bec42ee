package org.nilm.eval.support.config;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.options.Origin;
import org.nilm.data.support.options.Shorthand;

/** A config's choice of houses and of a range of time. */
public record HouseRange(
        @Shorthand @Help("Houses of the data; beside file, just a name for the house in it")
        List<String> house,

        @Help("A file, folder or glob under the data's path that holds the house") @Nullable
        String file,

        @Help("The first UTC date or time; the data's start if not given") @Nullable
        Instant from,

        @Help("The UTC date or time at which the range ends, not included") @Nullable
        Instant to,

        @Help("Targets that have no meter in this house, and are left unscored there")
        List<String> lacks,

        @Help("Targets that this house does not have at all, which a benchmark scores against 0 W")
        List<String> absent,

        Origin origin) {
    public HouseRange {
        Require.that(
                from == null || to == null || to.isAfter(from),
                "to",
                "must be later than 'from'; it is the first instant left out");
        Require.that(
                Collections.disjoint(lacks, absent),
                "absent",
                "repeats a target of 'lacks'; keep it in 'absent' if the house has no such appliance, and in 'lacks' if it only has no meter");
    }
}
