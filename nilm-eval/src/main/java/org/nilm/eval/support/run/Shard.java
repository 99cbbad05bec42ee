package org.nilm.eval.support.run;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nilm.data.InputException;

/** One of {@code count} equal shares of a run's cells, numbered from 1. */
public record Shard(int number, int count) {
    public static final Shard ALL = new Shard(1, 1);

    public static Shard parse(String text) {
        Matcher matcher = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text.strip());
        if (matcher.matches()) {
            Shard shard = new Shard(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
            if (shard.number >= 1 && shard.number <= shard.count) {
                return shard;
            }
        }
        throw new InputException("--shard " + text + " cannot be used. Write I/N with I from 1 to N, such as 1/4.");
    }

    <T> List<T> of(List<T> all) {
        return IntStream.range(0, all.size())
                .filter(i -> i % count == number - 1)
                .mapToObj(all::get)
                .toList();
    }
}
