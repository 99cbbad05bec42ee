package org.nilm.data.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits the names that people give to columns and appliances, so that spelling styles compare equal. */
public final class Words {
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final Pattern BREAK =
            Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");

    /** A house and its number, as in {@code house_2}. */
    public static final Pattern HOUSE = Pattern.compile("(?i)(house|home|building)[-_ ]?(\\d{1,9})(?!\\d)");

    private Words() {}

    /** The words and numbers of a name, in lower case and without accents. */
    public static List<String> of(String name) {
        String plain =
                MARKS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll("");
        return BREAK.splitAsStream(plain)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** A name without its letter case, spaces and punctuation, unless nothing else is left of it. */
    public static String key(String name) {
        String key = String.join("", of(name));
        return key.isEmpty() ? name.strip() : key;
    }

    /** A vocabulary, given with spaces between its words. */
    public static Set<String> set(String words) {
        return Set.of(words.split(" "));
    }

    /** A count with its noun, such as {@code 1 line} or {@code 2 lines}. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** How a message names an option of reading. */
    public static String option(String key) {
        return "--" + key + " (" + key + " in a config)";
    }

    /** The number in a name such as {@code CLEAN_House2}. */
    public static Optional<Integer> houseNumber(String name) {
        Matcher house = HOUSE.matcher(name);
        return house.find() ? Optional.of(Integer.parseInt(house.group(2))) : Optional.empty();
    }

    /** The words of each line of a resource beside a class. A line that starts with a space continues the one before. */
    public static List<List<String>> lists(Class<?> owner, String resource) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .replaceAll("\\R +", " ")
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.strip().split(" +")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
