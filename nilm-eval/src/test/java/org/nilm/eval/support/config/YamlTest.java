package org.nilm.eval.support.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nilm.data.InputException;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Setting;
import org.nilm.data.support.options.Yaml;
import org.nilm.data.support.storage.Json;

class YamlTest {
    @TempDir
    Path folder;

    private Setting.Entries read(String text) throws IOException {
        return Yaml.read(Files.writeString(folder.resolve("c.yaml"), text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM", "UTF-16", "windows-1252"})
    void readsWhatWindowsEditorsSave(String charset) throws IOException {
        String text = (charset.equals("UTF-8") ? "\uFEFF" : "") + "name: Küche\r\ndata: {path: ..\\data\\Haus}\r\n";
        Config config =
                Config.read(Files.write(folder.resolve("c.yaml"), text.getBytes(Charset.forName(charset))), List.of());
        assertThat(config.common().name()).isEqualTo("Küche");
        assertThat(config.common().data().path())
                .isEqualTo(folder.resolveSibling("data").resolve("Haus"));
    }

    @Test
    void usualTyposAreNamedWithTheirLine() {
        assertThatThrownBy(() -> read("name: a\nperiod:1min\n\nseeds: 1\n"))
                .hasMessageContainingAll("line 2", "space after the colon");
        assertThatThrownBy(() -> read("data:\n  path: *.csv\n")).hasMessageContainingAll("line 2", "glob");
        assertThatThrownBy(() -> read("name:\u00a0a\nperiod: 1min\n"))
                .hasMessageContaining("no-break space, as copied text may, on line 1");
    }

    @Test
    void followsAliasesAndMerges() throws IOException {
        assertThat(Options.brief(read("a: &x {p: 1, q: 2}\nb: {<<: *x, q: 3}\n")))
                .isEqualTo("{a: {p: 1, q: 2}, b: {p: 1, q: 3}}");
    }

    @Test
    void overridesReachIntoMapsAndTakeLists() throws IOException {
        assertThat(Options.brief(Yaml.withOverrides(read("a: {p: 1, q: 2}\n"), List.of("a.q=x=y", "b.c=[1, 2]"))))
                .isEqualTo("{a: {p: 1, q: x=y}, b: {c: [1, 2]}}");
    }

    @Test
    void whatItWritesReadsBack() throws IOException {
        Setting.Entries settings = read("a: ['null', '<<', 'x: y', '#1', 007, '']\n'<script>': {b: 1.50}\n");
        assertThat(Json.node(read(Yaml.text(settings)))).isEqualTo(Json.node(settings));
    }

    @Test
    void mistakesAreLocated() {
        assertThatThrownBy(() -> read("a:\n\tb: 1\n")).hasMessageContainingAll("c.yaml, line 2", "spaces, not tabs");
        assertThatThrownBy(() -> read("a: 1\nb: 2\na: 3\n")).hasMessageContainingAll("line 3", "'a' is given twice");
        assertThatThrownBy(() -> read("")).hasMessageContaining("holds no keys");
    }

    @Test
    void runawayConfigsAreRefused() {
        String doubling = "a0: &a0 [x, x]\n"
                + IntStream.range(1, 40)
                        .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1))
                        .collect(Collectors.joining());
        for (String text : List.of(doubling, "a: &a [*a]", "a: " + "[".repeat(500) + "]".repeat(500))) {
            assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class);
        }
    }

    @Test
    void gridsMultiplyOut() throws IOException {
        Setting.Entries settings =
                read("keep: 1\ngrid:\n  detector: [threshold, {glr: {window: 30s}}]\n  trees: [10, 20]\n");
        assertThat(Grids.expand(settings))
                .extracting(variant -> variant.label("e"))
                .containsExactly(
                        "e (threshold, trees=10)",
                        "e (threshold, trees=20)",
                        "e (glr window=30s, trees=10)",
                        "e (glr window=30s, trees=20)");
        assertThat(Options.brief(Grids.expand(settings).get(1).settings()))
                .isEqualTo("{keep: 1, detector: threshold, trees: 20}");
        String huge = "grid:\n"
                + IntStream.range(0, 20)
                        .mapToObj(i -> "  k" + i + ": [1, 2, 3]\n")
                        .collect(Collectors.joining());
        assertThatThrownBy(() -> Grids.expand(read(huge))).hasMessageContaining("more than 10000 combinations");
    }
}
