package org.nilm.classifiers.ensemble;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Pretrained;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.boosting.BoostedTrees;
import org.nilm.classifiers.events.EventForest;
import org.nilm.classifiers.general.FineTuned;
import org.nilm.classifiers.general.General;
import org.nilm.classifiers.hmm.Fhmm;
import org.nilm.classifiers.networks.Tcn;
import org.nilm.data.TrainingSet;

/**
 * Which members of an ensemble take part in one training, and what say they start with. The figures for the default
 * members were chosen on validation months of REFIT, UK-DALE and REDD; other members start equal, and are rehearsed.
 *
 * @param says by member, in any unit; 0 for one that is left out
 * @param leaning log-odds that are added to the pooled ones. Pooling is strict where members disagree, and misses weak runs.
 * @param proven whether the says are known to do as well as those that a rehearsal in held-out time would give
 */
record Lineup(double[] says, double leaning, boolean proven) {
    static final List<Trainer> DEFAULT_MEMBERS = List.of(
            new FineTuned(),
            new Tcn(),
            new BoostedTrees().withTrees(120),
            new Fhmm(),
            new EventForest(),
            new General());

    /** At finer periods the pretrained network, which reads minutes, misses what {@code tcn} sees. */
    private static final Duration FINEST_FOR_MINUTES = Duration.ofSeconds(30);

    enum Purpose {
        SAME_HOUSE,
        OTHER_HOUSE,
        TUNING
    }

    static Lineup forTraining(List<Trainer> members, boolean pretrained, TrainingSet data, Purpose purpose) {
        if (!areDefault(members)) {
            return equal(members.size()).keeping(member -> pretrained || !isPretrained(members.get(member)));
        }
        General general = new General();
        List<String> known = general.known(data.targetNames(), data.period());
        boolean readable = pretrained && general.objection(data.period()).isEmpty();
        boolean minutesSuffice = readable
                && General.readsAsMinutes(data.period())
                && data.period().compareTo(FINEST_FOR_MINUTES) >= 0
                && known.size() == data.targets().size()
                && (purpose == Purpose.OTHER_HOUSE || data.extraChannels().isEmpty());
        return usual(
                readable, !minutesSuffice, readable && !known.isEmpty() && purpose == Purpose.OTHER_HOUSE, purpose);
    }

    /** The members of a trained ensemble, as tuning weighs them anew; nothing if it has no pretrained network to lean on. */
    static Optional<Lineup> forTuning(List<Trainer> members, List<Model> models) {
        IntPredicate present = member -> !(models.get(member) instanceof LeftOut);
        return areDefault(members) && present.test(0)
                ? Optional.of(usual(true, present.test(1), true, Purpose.TUNING).keeping(present))
                : Optional.empty();
    }

    /** The says are in the order of {@link #DEFAULT_MEMBERS}. */
    private static Lineup usual(boolean fineTuned, boolean tcn, boolean general, Purpose purpose) {
        if (general && purpose == Purpose.OTHER_HOUSE) {
            // What was learnt from a few houses is worth little in another, and events are worth nothing.
            return new Lineup(new double[] {2, tcn ? 1 : 0, 0.5, 0.5, 0, 4}, 0.2, true);
        }
        if (tcn) {
            return new Lineup(new double[] {fineTuned ? 1 : 0, 1, 1, 1, 1, general ? 0.5 : 0}, 0, false);
        }
        return new Lineup(
                purpose == Purpose.TUNING ? new double[] {4, 0, 1, 1, 0.5, 1} : new double[] {3, 0, 1, 1, 1, 0},
                0.4,
                true);
    }

    static Lineup equal(int members) {
        return new Lineup(DoubleStream.generate(() -> 1).limit(members).toArray(), 0, false);
    }

    private static boolean areDefault(List<Trainer> members) {
        return members.stream()
                .map(Trainer::name)
                .toList()
                .equals(DEFAULT_MEMBERS.stream().map(Trainer::name).toList());
    }

    static boolean isPretrained(Trainer member) {
        return member instanceof Pretrained || member instanceof FineTuned;
    }

    private Lineup keeping(IntPredicate kept) {
        return new Lineup(
                IntStream.range(0, says.length)
                        .mapToDouble(member -> kept.test(member) ? says[member] : 0)
                        .toArray(),
                leaning,
                proven);
    }

    boolean has(int member) {
        return says[member] > 0;
    }

    MemberWeights weights() {
        return new MemberWeights(says, says).among(this::has);
    }
}
