package org.nilm.features.support.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nilm.data.options.OptionException;
import org.nilm.features.FeatureTable;

class DerivedColumnsTest {
    private static final List<String> COLUMNS = List.of("supply", "return_2", "Flow (l/s)");

    @ParameterizedTest
    @CsvSource({
        "supply - return_2 - 1, 3",
        "supply + return_2 * 2, 22",
        "(supply+return_2)/2, 8",
        "-supply / 2.5e-1 / 2, -20",
        "[Flow (l/s)] + .5, 0.5",
        "supply / [Flow (l/s)], NaN"
    })
    void formulasFollowArithmetic(String formula, double expected) {
        DerivedColumns derived = new DerivedColumns("columns", Map.of("new", formula), COLUMNS);
        assertThat(derived.extend(new double[] {10, 6, 0})).isEqualTo(new double[] {10, 6, 0, expected});
    }

    @Test
    void aFormulaMayUseEarlierOnes() {
        Map<String, String> declared = new LinkedHashMap<>();
        declared.put("drop", "supply - return_2");
        declared.put("share", "drop / supply");
        FeatureTable table = new DerivedColumns("columns", declared, COLUMNS)
                .extend(new FeatureTable(COLUMNS, new double[][] {{10, 6, 0}}));
        assertThat(table.columns()).endsWith("drop", "share");
        assertThat(table.rows()[0]).endsWith(4, 0.4);
    }

    @ParameterizedTest
    @CsvSource({
        "new, suply - 1, supply",
        "new, supply -, ends where",
        "new, (supply, closing bracket",
        "new, supply return_2, square brackets",
        "new, supply + * 2, has '*'",
        "supply, 1, a column already"
    })
    void mistakesAreExplained(String name, String formula, String hint) {
        assertThatThrownBy(() -> new DerivedColumns("columns", Map.of(name, formula), COLUMNS))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining(hint);
    }
}
