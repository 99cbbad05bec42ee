package org.nilm.eval.support.report;

import java.awt.Color;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import org.nilm.data.Table;

/** Colours that stay apart for colour-blind readers. */
final class Palette {
    static final int MEASURED = 0xB8B8B8;

    /** Okabe and Ito's palette, with the yellow, which is faint on white, last. */
    private static final int[] SERIES = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0xF0E442
    };

    private Palette() {}

    /** Past the palette's end its colours return lighter, and then darker. */
    static int series(int index) {
        int rgb = SERIES[index % SERIES.length];
        int round = index / SERIES.length % 3;
        return round == 0 ? rgb : ((rgb >> 1) & 0x7F7F7F) + (round == 1 ? 0x808080 : 0x202020);
    }

    static Color color(int rgb) {
        return new Color(rgb);
    }

    static String css(int rgb) {
        return String.format(Locale.ROOT, "#%06x", rgb);
    }

    /** The background of a heat map's cell, from white to a blue on which black text is still legible. */
    static OptionalInt heat(Block.Tabular tabular, int row, int column) {
        List<Table.Value> values = tabular.table().rows().get(row);
        Double number = values.get(column).number();
        // A share that closes a row of counts is not on their scale.
        boolean beside = values.get(column).text().contains(".")
                && values.stream()
                        .anyMatch(
                                value -> value.number() != null && !value.text().contains("."));
        if (number == null || beside || tabular.shading() == Block.Shading.NONE) {
            return OptionalInt.empty();
        }
        double full = tabular.shading() == Block.Shading.UP_TO_ONE
                ? 1
                : values.stream()
                        .map(Table.Value::number)
                        .filter(Objects::nonNull)
                        .mapToDouble(Math::abs)
                        .max()
                        .orElse(1);
        double share = full == 0 ? 0 : Math.min(1, Math.abs(number) / full);
        return OptionalInt.of((fade(0x4A, share) << 16) | (fade(0x9A, share) << 8) | fade(0xD0, share));
    }

    private static int fade(int darkest, double share) {
        return (int) Math.round(255 - share * (255 - darkest));
    }
}
