package org.nilm.eval.support.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Hands out cells in their order, but passes over those that would only wait for a model that another worker is
 * training, for as long as there is other work. It is thread-safe.
 */
final class CellQueue {
    private final List<Cell> pending;
    private final Set<String> started = new HashSet<>();
    private final Set<String> finished = new HashSet<>();

    CellQueue(List<Cell> cells) {
        pending = new ArrayList<>(cells);
    }

    /** Works on one cell after another until none is left, or the thread is interrupted. */
    void drain(Consumer<Cell> work) {
        for (Optional<Cell> next = take(); next.isPresent(); next = take()) {
            try {
                work.accept(next.get());
            } finally {
                finish(next.get());
            }
        }
    }

    private synchronized Optional<Cell> take() {
        if (pending.isEmpty() || Thread.currentThread().isInterrupted()) {
            return Optional.empty();
        }
        int first = 0;
        while (first < pending.size() && wouldWait(pending.get(first))) {
            first++;
        }
        Cell cell = pending.remove(first % pending.size());
        cell.model().ifPresent(started::add);
        return Optional.of(cell);
    }

    private boolean wouldWait(Cell cell) {
        return cell.model()
                .filter(model -> started.contains(model) && !finished.contains(model))
                .isPresent();
    }

    private synchronized void finish(Cell cell) {
        cell.model().ifPresent(finished::add);
    }
}
