package org.nilm.data.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nilm.data.InputException;
import org.nilm.data.Progress;
import org.nilm.data.support.reading.ReadOptions;
import org.nilm.data.support.reading.Understanding;

/** Writes one known house in random combinations of layouts, registers, units, signs and extra columns. */
class KnownHouseTest {
    private static final int ROWS = 192;
    private static final int FILES = 300;
    private static final Instant START = Instant.parse("2024-06-03T00:00:00Z");

    /** Import, export, generation, load, the ends of intervals and two tariffs, in seven languages. */
    private static final List<List<String>> WORDS = Stream.of(
                    "Import|Export|Solar|House load|Interval end|T1|T2",
                    "Energia importada|Energia exportada|Produ\u00e7\u00e3o fotovoltaica|Consumo da casa|Fim|vazio|ponta",
                    "Importaci\u00f3n|Excedentes|Generaci\u00f3n solar|Consumo hogar|Hasta|valle|punta",
                    "Soutirage|Injection|Production solaire|Consommation maison|Fin|HC|HP",
                    "Netzbezug|Einspeisung|PV Erzeugung|Hausverbrauch|Ende|NT|HT",
                    "Levering|Teruglevering|Opwek zonnepanelen|Verbruik huis|Einde|dal|piek",
                    "Prelievo|Immissione|Produzione fotovoltaico|Consumo casa|Fine|F1|F2")
            .map(line -> List.of(line.split("\\|")))
            .toList();

    private enum Form {
        WATTS("W"),
        KILOWATTS("kW"),
        WATT_HOURS("Wh"),
        KILOWATT_HOURS("kWh"),
        COUNTER("kWh");

        private final String unit;

        Form(String unit) {
            this.unit = unit;
        }
    }

    private record Written(String name, IntToDoubleFunction watts) {}

    /** @param hint the unit to give if the file is refused for lack of one */
    private record Export(String text, IntToDoubleFunction mains, boolean oven, String hint) {}

    private static double oven(int row) {
        return row % 37 < 3 ? 2000 : 0;
    }

    private static double load(int row) {
        return 200 + 8 * (row * 7 % 13) + oven(row);
    }

    private static double pv(int row) {
        return Math.max(0, 2400 - 100 * Math.abs(row % 96 - 50));
    }

    private static double net(int row) {
        return load(row) - pv(row);
    }

    private static Export draw(SplittableRandom random) {
        List<String> words = WORDS.get(random.nextInt(WORDS.size()));
        Form form = Form.values()[random.nextInt(Form.values().length)];
        int sign = form != Form.COUNTER && random.nextInt(4) == 0 ? -1 : 1;
        List<Written> series = new ArrayList<>();
        IntToDoubleFunction mains = KnownHouseTest::net;
        switch (random.nextInt(form == Form.COUNTER ? 4 : 5)) {
            case 0 -> {
                mains = KnownHouseTest::load;
                series.add(new Written("mains", row -> sign * load(row)));
            }
            case 1 ->
                series.addAll(List.of(
                        new Written(words.get(0), row -> Math.max(0, net(row))),
                        new Written(words.get(1), row -> sign * Math.max(0, -net(row)))));
            case 2 ->
                IntStream.range(0, 4)
                        .forEach(register -> series.add(new Written(
                                words.get(register / 2) + " " + words.get(5 + register % 2),
                                row -> (row % 96 < 32) == (register % 2 == 0)
                                        ? Math.max(0, register < 2 ? net(row) : -net(row))
                                        : 0)));
            case 3 -> {
                mains = KnownHouseTest::load;
                series.addAll(List.of(
                        new Written(words.get(0), row -> Math.max(0, net(row))),
                        new Written(words.get(1), row -> Math.max(0, -net(row))),
                        new Written(words.get(2), KnownHouseTest::pv),
                        new Written(words.get(3), KnownHouseTest::load)));
            }
            default ->
                series.addAll(List.of(
                        new Written("grid", row -> sign * net(row)), new Written(words.get(2), KnownHouseTest::pv)));
        }
        boolean oven = random.nextBoolean();
        if (oven) {
            series.add(new Written("oven", KnownHouseTest::oven));
        }
        Collections.shuffle(series, new Random(random.nextLong()));
        // Without a unit, large numbers of watt-hours look just like watts, and "energia" would call a power energy.
        boolean stated = form == Form.WATT_HOURS || words.get(0).startsWith("Energia") || random.nextInt(8) > 0;
        return new Export(text(series, form, stated, words.get(4), random), mains, oven, form.unit);
    }

    private static String text(List<Written> series, Form form, boolean stated, String end, SplittableRandom random) {
        boolean ends = form != Form.COUNTER && random.nextInt(3) == 0;
        int rows = ROWS + (form == Form.COUNTER ? 1 : 0);
        IntFunction<String> time =
                row -> START.plusSeconds(900L * (row + (ends ? 1 : 0))).toString();
        String heading = ends ? end : "time";
        String unit = stated ? " (" + form.unit + ")" : "";
        List<List<String>> table = new ArrayList<>();
        int layout = random.nextInt(ends ? 3 : 4);
        boolean extras = random.nextBoolean();
        if (layout == 0) {
            table.add(Stream.of(
                            Stream.of(heading),
                            series.stream().map(own -> own.name + unit),
                            extras ? Stream.of("MPRN", "windBearing", "Cost") : Stream.<String>empty())
                    .flatMap(cells -> cells)
                    .toList());
            IntStream.range(0, rows)
                    .forEach(row -> table.add(Stream.of(
                                    Stream.of(time.apply(row)),
                                    series.stream().map(own -> value(own, form, row)),
                                    extras
                                            ? Stream.of("10004567890", Integer.toString(row % 360), "0.3")
                                            : Stream.<String>empty())
                            .flatMap(cells -> cells)
                            .toList()));
        } else if (layout < 3) {
            table.add(List.of(extras ? "Serial" : "Remark", heading, "Type", "Value", "Unit"));
            for (int i = 0; i < rows * series.size(); i++) {
                Written own = series.get(layout == 1 ? i % series.size() : i / rows);
                int row = layout == 1 ? i / series.size() : i % rows;
                table.add(List.of(
                        extras ? "000012345678" : "read",
                        time.apply(row),
                        own.name,
                        value(own, form, row),
                        stated ? form.unit : ""));
            }
        } else {
            table.add(Stream.concat(Stream.of("name"), IntStream.range(0, rows).mapToObj(time))
                    .toList());
            series.forEach(own -> table.add(Stream.concat(
                            Stream.of(own.name + unit), IntStream.range(0, rows).mapToObj(row -> value(own, form, row)))
                    .toList()));
        }
        if (layout < 3 && random.nextInt(4) == 0) {
            Collections.reverse(table.subList(1, table.size()));
        }
        boolean commas = random.nextBoolean();
        return table.stream()
                .map(row -> commas ? String.join(";", row).replace('.', ',') : String.join(",", row))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static String value(Written series, Form form, int row) {
        double watts = series.watts.applyAsDouble(row);
        return form == Form.WATTS
                ? Long.toString(Math.round(watts))
                : String.format(Locale.ROOT, "%.5f", (double)
                        switch (form) {
                            case KILOWATTS -> watts / 1000;
                            case WATT_HOURS -> watts / 4;
                            case KILOWATT_HOURS -> watts / 4000;
                            default ->
                                4321
                                        + IntStream.range(0, row)
                                                        .mapToDouble(series.watts)
                                                        .sum()
                                                / 4000;
                        });
    }

    private static void assertRight(Reading house, Export export) {
        String file = export.text()
                .lines()
                .limit(4)
                .map(line -> line.substring(0, Math.min(200, line.length())))
                .collect(Collectors.joining("\n"));
        assertThat(house.start()).as(file).isEqualTo(START.toString());
        assertThat(house.info().circuitNames()).as(file).isEqualTo(export.oven() ? List.of("oven") : List.of());
        assertThat(house.mains()).as(file).containsExactly(watts(export.mains()), within(2.5f));
        if (export.oven()) {
            assertThat(house.circuit("oven")).as(file).containsExactly(watts(KnownHouseTest::oven), within(2.5f));
        }
    }

    private static float[] watts(IntToDoubleFunction byRow) {
        float[] watts = new float[ROWS];
        IntStream.range(0, ROWS).forEach(row -> watts[row] = (float) byRow.applyAsDouble(row));
        return watts;
    }

    @Test
    void eachFileIsReadRightlyOrRefusedWithAHintThatWorks(@TempDir Path folder) {
        int unaided = 0;
        for (int seed = 0; seed < FILES; seed++) {
            Export export = draw(new SplittableRandom(seed));
            Path file = Reading.write(folder.resolve(seed + ".csv"), export.text());
            Reading house;
            try {
                house = Reading.of(file);
                unaided++;
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContaining("--unit");
                house = Reading.of(file, "unit", export.hint());
            }
            assertRight(house, export);
            ReadOptions restated = new ReadOptions();
            for (Understanding.ColumnUse use : Understanding.of(house.source()).columns()) {
                restated = restated.with("columns." + use.key(), use.meaning());
            }
            assertRight(
                    new Reading(restated.open(file.toString(), Progress.SILENT).house()), export);
        }
        assertThat(unaided).isGreaterThanOrEqualTo(FILES * 9 / 10);
    }
}
