package org.nilm.eval.support.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CellQueueTest {
    private static Cell cell(String label, String model) {
        return new Cell("test", label, List.of(), Optional.of(model), (folder, progress) -> Map.of());
    }

    private static CellQueue queue() {
        return new CellQueue(List.of(cell("a1", "a"), cell("a2", "a"), cell("b1", "b"), cell("b2", "b")));
    }

    @Test
    void oneWorkerKeepsTheOrder() {
        List<String> order = new ArrayList<>();
        queue().drain(cell -> order.add(cell.label()));

        assertThat(order).containsExactly("a1", "a2", "b1", "b2");
    }

    @Test
    void aSecondWorkerWaitsForAModelOnlyWhenNothingElseIsLeft() {
        CellQueue queue = queue();
        List<String> second = new ArrayList<>();
        queue.drain(training -> queue.drain(cell -> second.add(cell.label())));

        assertThat(second).containsExactly("b1", "b2", "a2");
    }
}
