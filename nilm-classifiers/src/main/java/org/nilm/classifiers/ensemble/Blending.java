package org.nilm.classifiers.ensemble;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.Pretrained;
import org.nilm.classifiers.Trainer;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.WithGaps;
import org.nilm.classifiers.internal.transfer.ActivationLibrary;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.InputException;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;

/**
 * Fits the blends of an ensemble to how its members' rehearsals did.
 *
 * @param earlier the blends of the model that is tuned, if any
 * @param keepsWeights whether those give the weights to start from, in place of the lineup
 */
record Blending(Lineup lineup, boolean forAnotherHouse, List<Blend> earlier, boolean keepsWeights) {
    /** The held-out samples that are compared, for each target. */
    private static final int MAX_SAMPLES = 100_000;

    private static final int PIECE_SAMPLES = 1 << 18;
    /** With this many held-out runs of a target, they earn half of the most trust. */
    private static final double EVEN_RUNS = 2;
    /** Fitted weights follow the luck of a few runs, so even many move the weights only this share of the way. */
    private static final double MOST_TRUST = 0.5;
    /** How well a member does in a few houses tells only so much about the next. */
    private static final double TRUST_ACROSS_HOUSES = 0.5;

    /**
     * Blends for the targets of {@code earlier}, in their order, and then for the data's other targets. Those that the
     * data lacks stay as they were.
     */
    List<Blend> fit(List<Trainer> trainers, List<Model> members, TrainingSet data, List<Rehearsal> rehearsals) {
        List<Levels> levels = IntStream.range(0, data.targets().size())
                .mapToObj(target -> Levels.of(data, target))
                // One make's standby says nothing of another's.
                .map(own -> forAnotherHouse && lineup.proven() ? own.withStandby(0) : own)
                .toList();
        List<ValidationSamples> evidence = gather(rehearsals, levels, members.size());
        List<ActivationLibrary> runs = rehearsals.stream()
                .map(rehearsal -> new ActivationLibrary(rehearsal.heldOut()))
                .toList();
        int[] groups = Reconciliation.groups(data);
        Map<String, Blend> blends = new LinkedHashMap<>();
        // Nothing shows how the data's targets overlap with the others, so the two kinds share no group.
        earlier.forEach(blend -> blends.put(blend.target(), blend.inGroup(blend.group() + groups.length)));
        for (int target = 0; target < groups.length; target++) {
            String name = data.targets().get(target).name();
            MemberWeights prior = prior(blends.get(name), name, members);
            int index = target;
            int count = runs.stream()
                    .mapToInt(library -> library.activations(index).size())
                    .sum();
            double trust = MOST_TRUST * count / (count + EVEN_RUNS) * (forAnotherHouse ? TRUST_ACROSS_HOUSES : 1);
            MemberWeights weights = prior.towards(evidence.get(target).best(prior), trust);
            OptionalInt builtIn = IntStream.range(0, members.size())
                    .filter(member -> trainers.get(member) instanceof Pretrained
                            && members.get(member).targets().contains(name))
                    .findFirst();
            if (forAnotherHouse && builtIn.isPresent()) {
                weights = evidence.get(target).noWorseThan(builtIn.getAsInt(), weights, lineup.leaning());
            }
            // Where the built-in model is left alone, its estimate stays as it is.
            boolean alone = builtIn.isPresent() && weights.gate()[builtIn.getAsInt()] == 1;
            blends.put(
                    name,
                    new Blend(
                            name,
                            levels.get(target),
                            weights,
                            alone ? 0 : lineup.leaning(),
                            alone
                                    ? 0
                                    : MedianSmoothing.radius(
                                            data, target, levels.get(target).runningWatts()),
                            groups[target],
                            evidence.get(target).errors()));
        }
        List<Integer> used =
                blends.values().stream().map(Blend::group).distinct().toList();
        return blends.values().stream()
                .map(blend -> blend.inGroup(used.indexOf(blend.group())))
                .toList();
    }

    private MemberWeights prior(@Nullable Blend old, String target, List<Model> members) {
        if (members.stream().noneMatch(member -> member.targets().contains(target))) {
            throw new InputException(
                    "No member of the ensemble can learn '" + target
                            + "'. Train a new model whose 'members' include one that learns from labels, such as boosted-trees.");
        }
        return (old != null && keepsWeights ? old.weights() : lineup.weights())
                .among(member -> members.get(member).targets().contains(target));
    }

    private static List<ValidationSamples> gather(List<Rehearsal> rehearsals, List<Levels> levels, int members) {
        long samples = rehearsals.stream()
                .mapToLong(rehearsal -> rehearsal.heldOut().samples())
                .sum();
        long stride = samples / MAX_SAMPLES + 1;
        List<ValidationSamples> evidence = levels.stream()
                .map(own -> new ValidationSamples(members, (int) (samples / stride + 1), own))
                .toList();
        long seen = 0;
        for (Rehearsal rehearsal : rehearsals) {
            List<String> names = rehearsal.heldOut().targetNames();
            for (Segment piece : pieces(rehearsal.heldOut())) {
                float[] power = piece.mains().power();
                MemberPredictions predictions = MemberPredictions.within(rehearsal.models(), piece.mains())
                        .apply(piece.mains());
                int[] kept = IntStream.range(0, power.length)
                        .filter(i -> !Float.isNaN(power[i]))
                        .toArray();
                for (int target = 0; target < levels.size(); target++) {
                    if (!rehearsal.untaught().contains(names.get(target))) {
                        Gate[] gates = predictions.on(names.get(target), levels.get(target));
                        for (long i = Math.floorMod(-seen, stride); i < kept.length; i += stride) {
                            evidence.get(target).add(piece.house(), gates, piece.truth()[target], kept[(int) i]);
                        }
                    }
                }
                seen += kept.length;
            }
        }
        return evidence;
    }

    private static List<Segment> pieces(TrainingSet data) {
        return WithGaps.of(data).stream()
                .flatMap(whole -> IntStream.iterate(0, from -> from < whole.size(), from -> from + PIECE_SAMPLES)
                        .mapToObj(from -> whole.slice(from, Math.min(whole.size(), from + PIECE_SAMPLES))))
                .toList();
    }
}
