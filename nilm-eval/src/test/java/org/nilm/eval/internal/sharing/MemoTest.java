package org.nilm.eval.internal.sharing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nilm.data.Grid;
import org.nilm.data.Mains;

class MemoTest {
    private final Memo.Client memo = new Memo(25_000).client();
    private final List<String> made = new ArrayList<>();

    private record Sized(String name, long size) implements Memo.Key<String> {
        @Override
        public long bytes(String result) {
            return size;
        }
    }

    private void ask(long size, String... names) {
        for (String name : names) {
            assertThat(memo.get(new Sized(name, size), () -> {
                        made.add(name);
                        return name;
                    }))
                    .isEqualTo(name);
        }
    }

    @Test
    void theLeastRecentlyUsedGivesWay() {
        ask(10_000, "a", "b", "a", "c", "a", "b");

        assertThat(made).containsExactly("a", "b", "c", "b");
    }

    @Test
    void whatIsTooLargeToKeepDisplacesNothing() {
        ask(10_000, "a");
        ask(30_000, "huge", "huge");
        ask(10_000, "a");

        assertThat(made).containsExactly("a", "huge", "huge");
    }

    @Test
    void aFailureIsNotKept() {
        assertThatThrownBy(() -> memo.get(new Sized("a", 1), () -> {
                    throw new IllegalStateException("planted");
                }))
                .hasMessage("planted");
        ask(1, "a", "a");

        assertThat(made).containsExactly("a");
    }

    @Test
    void mainsOnOneGridAreToldApartByTheirValues() {
        Grid grid = new Grid(Instant.EPOCH, Duration.ofSeconds(1), 2);
        MainsKey.Token token = MainsKey.token(Mains.of(grid, new float[] {1, Float.NaN}), memo);

        assertThat(MainsKey.token(Mains.of(grid, new float[] {1, Float.NaN}), memo))
                .isSameAs(token);
        assertThat(MainsKey.token(Mains.of(grid, new float[] {1, 2}), memo)).isNotSameAs(token);
    }
}
