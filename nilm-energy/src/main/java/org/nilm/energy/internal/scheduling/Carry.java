package org.nilm.energy.internal.scheduling;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.nilm.energy.internal.optimiser.Account;
import org.nilm.energy.internal.optimiser.Problem;

/** Hands the temperatures at the end of one horizon to the next, unless a gap lies between them. */
final class Carry {
    private @Nullable Account last;
    private Instant end = Instant.MIN;

    Problem into(Problem next) {
        return last != null && end.equals(next.site().grid().start()) ? next.continuing(last) : next;
    }

    void keep(Problem problem, Account account) {
        last = account;
        end = problem.site().grid().range().to();
    }
}
