package org.nilm.classifiers.ensemble;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.classifiers.internal.transfer.ActivationLibrary;
import org.nilm.classifiers.internal.transfer.Levels;
import org.nilm.data.InputException;
import org.nilm.data.Segment;
import org.nilm.data.TrainingSet;

/** Fits the blends of an ensemble to how its members' rehearsals did in held-out time. */
final class Blending {
    /** The held-out samples that are compared, for each target. */
    private static final int MAX_SAMPLES = 100_000;

    private static final int PIECE_SAMPLES = 1 << 18;
    /** With this many held-out runs of a target, they earn half of the most trust. */
    private static final double EVEN_RUNS = 2;
    /** Fitted weights follow the luck of a few runs, so even many move the weights only this share of the way. */
    private static final double MOST_TRUST = 0.5;
    /** How well a member does in the houses it knows tells only so much about a new one. */
    private static final double TRUST_ACROSS_HOUSES = 0.5;

    private Blending() {}

    /**
     * Rehearsed members, and data that they have not seen.
     *
     * @param models empty if there was no rehearsal
     */
    record Validation(List<Model> models, TrainingSet heldOut, boolean forAnotherHouse) {}

    /**
     * Blends for the targets of {@code earlier}, in their order, and then for the data's other targets. Those that the
     * data lacks stay as they were.
     */
    static List<Blend> fit(List<Blend> earlier, List<Model> members, TrainingSet data, Validation rehearsal) {
        List<Levels> levels = IntStream.range(0, data.targets().size())
                .mapToObj(target -> Levels.of(data, target))
                .toList();
        List<ValidationSamples> evidence = gather(rehearsal, levels, members.size());
        ActivationLibrary runs = new ActivationLibrary(rehearsal.heldOut());
        int[] groups = Reconciliation.groups(data);
        Map<String, Blend> blends = new LinkedHashMap<>();
        // Nothing shows how the data's targets overlap with the others, so the two kinds share no group.
        earlier.forEach(blend -> blends.put(blend.target(), blend.inGroup(blend.group() + groups.length)));
        for (int target = 0; target < groups.length; target++) {
            String name = data.targets().get(target).name();
            MemberWeights prior = prior(blends.get(name), name, members);
            int count = runs.activations(target).size();
            double trust =
                    MOST_TRUST * count / (count + EVEN_RUNS) * (rehearsal.forAnotherHouse() ? TRUST_ACROSS_HOUSES : 1);
            blends.put(
                    name,
                    new Blend(
                            name,
                            levels.get(target),
                            prior.towards(evidence.get(target).best(prior), trust),
                            MedianSmoothing.radius(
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

    private static MemberWeights prior(@Nullable Blend earlier, String target, List<Model> members) {
        if (members.stream().noneMatch(member -> member.targets().contains(target))) {
            throw new InputException(
                    "No member of the ensemble can learn '" + target
                            + "'. Train a new model whose 'members' include one that learns from labels, such as boosted-trees.");
        }
        return (earlier == null ? MemberWeights.equal(members.size()) : earlier.weights())
                .among(member -> members.get(member).targets().contains(target));
    }

    private static List<ValidationSamples> gather(Validation rehearsal, List<Levels> levels, int members) {
        TrainingSet data = rehearsal.heldOut();
        long stride = data.samples() / MAX_SAMPLES + 1;
        List<ValidationSamples> evidence = levels.stream()
                .map(own -> new ValidationSamples(members, (int) (data.samples() / stride + 1), own))
                .toList();
        if (rehearsal.models().isEmpty()) {
            return evidence;
        }
        long seen = 0;
        for (Segment segment : data.segments()) {
            for (int from = 0; from < segment.size(); from += PIECE_SAMPLES) {
                Segment piece = segment.slice(from, Math.min(segment.size(), from + PIECE_SAMPLES));
                MemberPredictions predictions = new MemberPredictions(rehearsal.models(), piece.mains());
                for (int target = 0; target < levels.size(); target++) {
                    Gate[] gates = predictions.on(data.targets().get(target).name(), levels.get(target));
                    for (long i = Math.floorMod(-seen, stride); i < piece.size(); i += stride) {
                        evidence.get(target).add(gates, piece.truth()[target], (int) i);
                    }
                }
                seen += piece.size();
            }
        }
        return evidence;
    }
}
