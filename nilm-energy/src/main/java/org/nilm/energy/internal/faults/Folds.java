package org.nilm.energy.internal.faults;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nilm.data.support.options.Origin;
import org.nilm.features.selection.ForwardChaining;

/** Divides the labelled rows of a table into folds. */
final class Folds {
    private static final int LEAST_ROWS_PER_BLOCK = 10;

    /**
     * Rows of the table.
     *
     * @param block the number by which reports know it
     * @param training in the order in which the search chains over them
     */
    record Fold(int block, int[] training, int[] test) {}

    /** Rows that are held out together, and their class: the fault, if any row has one. */
    private record Unit(int[] rows, int label) {}

    private final LabelledTable table;
    private final ZoneId zone;
    private final int blocks;
    private final int[] rows;

    Folds(LabelledTable table, ZoneId zone, int blocks) {
        this.table = table;
        this.zone = zone;
        this.blocks = blocks;
        this.rows = table.labelled();
    }

    LocalDate dayOf(int row) {
        return LocalDate.ofInstant(table.sensors().timeOf(row), zone);
    }

    /** The scheme to use. Whatever the user should know of it is noted. */
    FoldScheme choose(FoldScheme wanted, Origin origin, Consumer<String> note) {
        if (wanted == FoldScheme.NONE) {
            return wanted;
        }
        if (rows.length < LEAST_ROWS_PER_BLOCK * blocks) {
            throw origin.error("the table has " + rows.length + " labelled rows, too few for " + blocks
                    + " blocks of at least " + LEAST_ROWS_PER_BLOCK + ". Give more data, or lower 'blocks'.");
        }
        FoldScheme grouped =
                wanted == FoldScheme.AUTO ? labelsWholeDays() ? FoldScheme.DAYS : FoldScheme.EPISODES : wanted;
        Optional<String> objection = wanted == FoldScheme.AUTO ? againstChaining(grouped) : Optional.empty();
        if (wanted == FoldScheme.CHAINED || (wanted == FoldScheme.AUTO && objection.isEmpty())) {
            IntStream.range(0, table.classes().size()).forEach(label -> {
                int block = firstBlock(own -> own == label);
                if (block > 1) {
                    note.accept("'" + table.classes().get(label) + "' first occurs in block " + block
                            + ", where it is tested before it could be learnt.");
                }
            });
            return FoldScheme.CHAINED;
        }
        List<Unit> units = units(grouped);
        String kind = grouped == FoldScheme.DAYS ? "day" : "episode";
        long faulty = units.stream().filter(unit -> unit.label > 0).count();
        long normal = units.stream()
                .filter(unit -> Arrays.stream(unit.rows).anyMatch(row -> table.labels()[row] == 0))
                .count();
        if (faulty < 2 || normal < 2) {
            note.accept(
                    "No honest split exists: the table has only one " + (faulty < 2 ? "faulty " + kind : "normal day")
                            + ", which cannot be both learnt from and tested. The detector is trained, but nothing is scored. Add data, or set 'folds: chained' for scores that say little.");
            return FoldScheme.NONE;
        }
        objection.ifPresent(reason -> note.accept("Forward chaining cannot work here, since " + reason + ". Whole "
                + kind + "s are held out in turn instead."));
        IntStream.range(1, table.classes().size())
                .filter(label -> count(units, label) == 1)
                .forEach(label -> note.accept("'" + table.classes().get(label) + "' has only one " + kind
                        + ", so it is tested without having been learnt."));
        return grouped;
    }

    private static long count(List<Unit> units, int label) {
        return units.stream().filter(unit -> unit.label == label).count();
    }

    private boolean labelsWholeDays() {
        return units(FoldScheme.DAYS).stream()
                .allMatch(day -> Arrays.stream(day.rows).allMatch(row -> table.labels()[row] == day.label));
    }

    private Optional<String> againstChaining(FoldScheme otherwise) {
        List<Unit> units = units(otherwise);
        Map<String, IntPredicate> classes = new LinkedHashMap<>();
        classes.put("normal", label -> label == 0);
        classes.put("faulty", label -> label > 0);
        for (Map.Entry<String, IntPredicate> each : classes.entrySet()) {
            int block = firstBlock(each.getValue());
            if (block > 1 + blocks / 4) {
                return Optional.of("no row is " + each.getKey() + " before block " + block + " of " + blocks);
            }
        }
        IntStream.range(1, table.classes().size())
                .filter(label -> count(units, label) > 1)
                .forEach(label -> classes.put("'" + table.classes().get(label) + "'", own -> own == label));
        return classes.entrySet().stream()
                .filter(each -> {
                    int learnt = blockEnd(firstBlock(each.getValue()));
                    long all = count(rows.length, each.getValue());
                    // A class that is spread evenly has all but one block's share tested after it was learnt. Half of
                    // that is too little.
                    return 2 * (all - count(learnt, each.getValue())) * blocks < all * (blocks - 1);
                })
                .map(each -> "most " + each.getKey() + " rows come before any could be learnt from")
                .findFirst();
    }

    private long count(int end, IntPredicate label) {
        return Arrays.stream(rows, 0, end)
                .map(row -> table.labels()[row])
                .filter(label)
                .count();
    }

    private int blockEnd(int block) {
        return (int) ((long) rows.length * block / blocks);
    }

    private int firstBlock(IntPredicate label) {
        int first = IntStream.range(0, rows.length)
                .filter(i -> label.test(table.labels()[rows[i]]))
                .findFirst()
                .orElseThrow();
        return IntStream.rangeClosed(1, blocks)
                .filter(block -> first < blockEnd(block))
                .findFirst()
                .orElseThrow();
    }

    /** The days or episodes, in time order. Normal time is cut at midnight in both. */
    private List<Unit> units(FoldScheme scheme) {
        List<Unit> units = new ArrayList<>();
        int[] labels = table.labels();
        int from = 0;
        for (int i = 1; i <= rows.length; i++) {
            boolean ends = i == rows.length;
            if (!ends) {
                LocalDate before = dayOf(rows[i - 1]);
                LocalDate day = dayOf(rows[i]);
                boolean sameFault = labels[rows[i]] > 0 && !day.isAfter(before.plusDays(1));
                ends = scheme == FoldScheme.DAYS
                        ? !day.equals(before)
                        : labels[rows[i]] != labels[rows[i - 1]] || (!sameFault && !day.equals(before));
            }
            if (ends) {
                int[] own = Arrays.copyOfRange(rows, from, i);
                units.add(new Unit(
                        own, Arrays.stream(own).map(row -> labels[row]).max().orElseThrow()));
                from = i;
            }
        }
        return units;
    }

    List<Fold> of(FoldScheme scheme) {
        if (scheme == FoldScheme.NONE) {
            return List.of();
        }
        List<Fold> folds = new ArrayList<>();
        if (scheme == FoldScheme.CHAINED) {
            for (ForwardChaining.Fold fold : ForwardChaining.folds(0, rows.length, blocks)) {
                folds.add(new Fold(
                        folds.size() + 2,
                        Arrays.copyOf(rows, (int) fold.split()),
                        Arrays.copyOfRange(rows, (int) fold.split(), (int) fold.end())));
            }
            return folds;
        }
        // Dealt out class by class, so that no fold takes all of one.
        List<Unit> units = units(scheme).stream()
                .sorted(Comparator.comparingInt(Unit::label))
                .toList();
        int count = Math.min(blocks, units.size());
        for (int fold = 0; fold < count; fold++) {
            List<Unit> training = new ArrayList<>();
            List<Unit> test = new ArrayList<>();
            for (int i = 0; i < units.size(); i++) {
                (i % count == fold ? test : training).add(units.get(i));
            }
            folds.add(new Fold(
                    fold + 1,
                    mixed(training),
                    test.stream()
                            .flatMapToInt(unit -> Arrays.stream(unit.rows))
                            .sorted()
                            .toArray()));
        }
        return folds;
    }

    /** All labelled rows, for the saved detector. */
    int[] all(FoldScheme scheme) {
        return scheme == FoldScheme.DAYS || scheme == FoldScheme.EPISODES ? mixed(units(scheme)) : rows;
    }

    /** Spreads each class's units evenly through the order, so that the search can learn a class before it tests it. */
    private static int[] mixed(List<Unit> units) {
        Map<Integer, List<Unit>> byClass = units.stream().collect(Collectors.groupingBy(Unit::label));
        ToDoubleFunction<Unit> place = unit -> {
            List<Unit> own = requireNonNull(byClass.get(unit.label));
            return (double) own.indexOf(unit) / own.size();
        };
        return units.stream()
                .sorted(Comparator.comparingDouble(place))
                .flatMapToInt(unit -> Arrays.stream(unit.rows))
                .toArray();
    }

    /**
     * The balanced accuracy of giving each day the class of the other day that is nearest in the year. Equally near days
     * share the vote. It is NaN unless there are two days of each class.
     */
    double seasonAlone() {
        List<Unit> days = units(FoldScheme.DAYS);
        int[] dates =
                days.stream().mapToInt(day -> dayOf(day.rows[0]).getDayOfYear()).toArray();
        double[] right = new double[2];
        int[] counts = new int[2];
        for (int day = 0; day < dates.length; day++) {
            int truth = Math.min(1, days.get(day).label);
            int nearest = Integer.MAX_VALUE;
            int[] votes = new int[2];
            for (int other = 0; other < dates.length; other++) {
                int apart = Math.abs(dates[day] - dates[other]);
                int distance = Math.min(apart, 365 - apart);
                if (other != day && distance <= nearest) {
                    votes = distance < nearest ? new int[2] : votes;
                    nearest = distance;
                    votes[Math.min(1, days.get(other).label)]++;
                }
            }
            right[truth] += (double) votes[truth] / (votes[0] + votes[1]);
            counts[truth]++;
        }
        return Math.min(counts[0], counts[1]) < 2 ? Double.NaN : (right[0] / counts[0] + right[1] / counts[1]) / 2;
    }

    /** The share of a day's rows that must be flagged for the day to be: half of what is usual on the faulty days of training. */
    double alarmShare(int[] training) {
        double[] shares = Arrays.stream(training)
                .boxed()
                .collect(Collectors.groupingBy(
                        this::dayOf, Collectors.averagingInt(row -> Math.min(1, table.labels()[row]))))
                .values()
                .stream()
                .mapToDouble(share -> share)
                .filter(share -> share > 0)
                .sorted()
                .toArray();
        return shares.length == 0 ? 0.5 : shares[shares.length / 2] / 2;
    }
}
