package org.nilm.classifiers.learners;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nilm.classifiers.Classifier;
import org.nilm.data.InputException;
import org.nilm.data.options.Components;
import org.nilm.data.options.OptionException;
import org.nilm.data.options.Require;
import org.nilm.data.support.options.Option;
import org.nilm.data.support.options.Options;
import org.nilm.data.support.options.Setting;

/** The settings of a classifier that a random search draws from. */
final class SearchSpace {
    private static final Pattern RANGE = Pattern.compile("([-+.\\deE]+?)\\s*\\.\\.\\s*([-+.\\deE]+)");
    private static final MathContext DIGITS = new MathContext(3);

    private final Classifier classifier;
    private final Map<String, List<String>> choices;

    SearchSpace(Classifier classifier, Map<String, List<String>> choices) {
        this.classifier = classifier;
        this.choices = choices;
    }

    /** The given choices, or else the classifier's usual ones for the options that the user left at their defaults. */
    static SearchSpace of(Classifier classifier, Map<String, List<String>> given) {
        Map<String, List<String>> choices = new TreeMap<>(given);
        if (given.isEmpty() && !classifier.searchSpace().isEmpty()) {
            Map<String, Setting> set = Options.settings(classifier).entries();
            Map<String, Setting> defaults = Options.settings(Components.named(Classifier.class, classifier.name()))
                    .entries();
            choices.putAll(classifier.searchSpace());
            choices.keySet().removeIf(key -> !Objects.equals(set.get(key), defaults.get(key)));
        }
        return new SearchSpace(classifier, choices);
    }

    static Classifier apply(Classifier classifier, Map<String, String> settings) {
        Classifier changed = classifier;
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            changed = Options.with(changed, setting.getKey(), setting.getValue());
        }
        return changed;
    }

    /** Tries every value and the ends of every range, so that a mistake shows before any training. */
    void check() {
        choices.forEach((key, values) -> {
            Require.that(!values.isEmpty(), "search", "gives no values for '" + key + "'");
            for (String value : values) {
                Matcher range = RANGE.matcher(value);
                for (String single : range.matches() ? List.of(range.group(1), range.group(2)) : List.of(value)) {
                    check(key, single);
                }
            }
        });
    }

    private void check(String key, String value) {
        try {
            apply(classifier, Map.of(key, value));
        } catch (InputException e) {
            String problem = String.valueOf(e.getMessage()).replaceFirst("\\.$", "");
            throw new OptionException("search", "does not suit " + classifier.name() + ": " + problem);
        }
    }

    /** No change at all, and then up to so many different random settings. */
    List<Map<String, String>> draw(int trials, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Set<Map<String, String>> drawn = new LinkedHashSet<>(List.of(Map.of()));
        // Repeats are drawn again, but a small space must not keep the loop going.
        for (int attempt = 0; attempt < 20 * trials && drawn.size() <= trials; attempt++) {
            Map<String, String> settings = new TreeMap<>();
            choices.forEach((key, values) ->
                    settings.put(key, draw(key, values.get(random.nextInt(values.size())), random)));
            drawn.add(settings);
        }
        return List.copyOf(drawn);
    }

    /** A range above 0 is drawn evenly in its logarithm, any other evenly. */
    private String draw(String key, String choice, SplittableRandom random) {
        Matcher range = RANGE.matcher(choice);
        if (!range.matches()) {
            return choice;
        }
        double from = Double.parseDouble(range.group(1));
        double to = Double.parseDouble(range.group(2));
        double share = random.nextDouble();
        double value = from > 0 && to > 0 ? from * Math.pow(to / from, share) : from + share * (to - from);
        double rounded = isWhole(key)
                ? Math.rint(value)
                : BigDecimal.valueOf(value).round(DIGITS).doubleValue();
        double inside = Math.max(Math.min(from, to), Math.min(Math.max(from, to), rounded));
        return BigDecimal.valueOf(inside).stripTrailingZeros().toPlainString();
    }

    private boolean isWhole(String key) {
        return Option.flattened(classifier.getClass()).stream()
                .anyMatch(option -> option.key().equals(key)
                        && Set.<Class<?>>of(int.class, long.class, Integer.class, Long.class)
                                .contains(option.field().getType()));
    }
}
