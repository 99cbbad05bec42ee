package org.nilm.classifiers.diaries;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nilm.classifiers.Pretrained;
import org.nilm.classifiers.TrainedModel;
import org.nilm.classifiers.general.General;
import org.nilm.classifiers.internal.Gated;
import org.nilm.classifiers.internal.Gated.Gate;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.TimeRange;
import org.nilm.data.diaries.Diary;
import org.nilm.data.support.Run;
import org.nilm.data.support.activations.ApplianceRuns;
import org.nilm.events.support.Edges;

/**
 * Makes the labels that circuit meters would have given from a diary and the mains. The diary says roughly when an
 * appliance ran. The built-in model, asked what a type draws if it does run, says what it drew among the other loads.
 */
final class DiaryLabels {
    /** Mains that move less than this around an entry, or than a twentieth of what they do around its like, hold no run. */
    private static final double LEAST_SWING_WATTS = 20;

    private static final double LEAST_OF_USUAL_SWING = 0.05;

    private static final int MOST_HOURS_OFF = 12;
    private static final int LEAST_ENTRIES_FOR_CLOCK = 3;

    /** In the mean probability that the built-in model gives the entries. */
    private static final double CLEARLY_BETTER = 0.2;

    private final Diary diary;
    private final Mains mains;
    private final Progress progress;

    DiaryLabels(Diary diary, Mains mains, Progress progress) {
        this.diary = diary;
        this.mains = mains;
        this.progress = progress;
    }

    /** By appliance of the diary, in its order. */
    float[][] watts(TrainedModel model) {
        List<String> appliances = diary.appliances();
        Map<String, Gate> builtIn = builtIn(appliances);
        noteWrongClock(builtIn);
        Optional<float[][]> own = model.trainer() instanceof Pretrained ? Optional.empty() : model.probabilities(mains);
        List<Run> explained = diary.entries().stream()
                .filter(Diary.Entry::ran)
                .map(entry -> ApplianceRuns.samples(mains.grid(), entry.range()))
                .toList();
        float[][] watts = new float[appliances.size()][];
        float[][] probability = new float[appliances.size()][];
        for (int target = 0; target < watts.length; target++) {
            String name = appliances.get(target);
            ApplianceLabels labels = new ApplianceLabels(name, mains.grid(), diary.covered());
            List<Noted> all = diary.entries(name).stream()
                    .map(entry -> Noted.of(entry, mains.grid()))
                    .filter(entry -> entry.written().length() > 0)
                    .toList();
            List<Noted> ran =
                    visible(all.stream().filter(entry -> entry.entry().ran()).toList());
            Optional<Gate> known = Optional.ofNullable(builtIn.get(name));
            int output = model.model().targets().indexOf(name);
            own.filter(unused -> output >= 0)
                    .map(byTarget -> byTarget[output])
                    .or(() -> known.map(Gate::probability))
                    .ifPresent(sure -> labels.doubtSilence(
                            sure, diary.isComplete() ? OptionalInt.of(ran.size()) : OptionalInt.empty(), explained));
            // A hole in the mains or a mistyped date says nothing about what ran.
            all.stream()
                    .filter(entry -> entry.entry().ran() && !ran.contains(entry))
                    .forEach(entry -> labels.set(entry.written(), Float.NaN));
            all.stream().filter(entry -> !entry.entry().ran()).forEach(entry -> labels.set(entry.written(), 0));
            Gate gate = known.orElseGet(() -> RiseInMains.gate(mains.power(), mains.grid(), ran));
            ran.forEach(entry -> labels.add(entry, gate));
            watts[target] = labels.watts();
            probability[target] = gate.probability();
        }
        if (!mains.net()) {
            withholdExcess(watts, probability);
        }
        return watts;
    }

    private Map<String, Gate> builtIn(List<String> appliances) {
        Duration period = mains.grid().period();
        List<String> known = new General().known(appliances, period);
        if (known.isEmpty()) {
            return Map.of();
        }
        Gate[] gates =
                ((Gated) new General().withHas(known).model(known, period).model()).gates(mains);
        return known.stream().collect(Collectors.toMap(name -> name, name -> gates[known.indexOf(name)]));
    }

    /** A diary in local time beside mains in UTC is whole hours off, and would teach nothing but nonsense. */
    private void noteWrongClock(Map<String, Gate> builtIn) {
        List<Diary.Entry> known = diary.entries().stream()
                .filter(entry -> entry.ran() && builtIn.containsKey(entry.appliance()))
                .toList();
        IntToDoubleFunction agreement = hours -> known.stream()
                .mapToDouble(entry -> {
                    Duration shift = Duration.ofHours(hours);
                    Run run = ApplianceRuns.samples(
                            mains.grid(),
                            new TimeRange(
                                    entry.range().from().plus(shift),
                                    entry.range().to().plus(shift)));
                    float[] probability = Noted.sorted(
                            requireNonNull(builtIn.get(entry.appliance())).probability(), run);
                    return IntStream.range(0, probability.length)
                            .mapToDouble(i -> probability[i])
                            .average()
                            .orElse(0);
                })
                .average()
                .orElse(0);
        int best = IntStream.rangeClosed(-MOST_HOURS_OFF, MOST_HOURS_OFF)
                .boxed()
                .max(Comparator.comparingDouble(agreement::applyAsDouble))
                .orElseThrow();
        if (known.size() >= LEAST_ENTRIES_FOR_CLOCK
                && agreement.applyAsDouble(best) > agreement.applyAsDouble(0) + CLEARLY_BETTER) {
            progress.note(diary.name() + " fits the mains far better " + Math.abs(best) + " h "
                    + (best < 0 ? "earlier" : "later") + ". Its times were read in "
                    + diary.zone().getId().replaceFirst("^Z$", "UTC")
                    + "; if they are in another zone, give it with --diary-zone, or time-zone in a config.");
        }
    }

    /** The entries of which the mains show something. The others are noted. */
    private List<Noted> visible(List<Noted> entries) {
        double usual = entries.isEmpty() ? 0 : Edges.median(entries.stream().mapToDouble(this::swing));
        List<Noted> visible = new ArrayList<>();
        for (Noted entry : entries) {
            if (Noted.sorted(mains.power(), entry.written()).length == 0) {
                progress.note(diary.place(entry.entry()) + ": the mains have a gap there. The row is left out.");
            } else if (swing(entry) < Math.max(LEAST_SWING_WATTS, LEAST_OF_USUAL_SWING * usual)) {
                progress.note(diary.place(entry.entry()) + ": nothing in the mains looks like a run of "
                        + entry.entry().appliance() + "; they change by " + Math.round(swing(entry))
                        + " W. Check the date, the times and their zone. The row is left out.");
            } else {
                visible.add(entry);
            }
        }
        return visible;
    }

    private double swing(Noted entry) {
        float[] sorted = Noted.sorted(mains.power(), entry.possible());
        return sorted.length == 0 ? 0 : sorted[sorted.length - 1] - sorted[0];
    }

    /** Where two appliances claim one heater, the likelier keeps it, and the other's power is unknown. */
    private void withholdExcess(float[][] watts, float[][] probability) {
        float[] power = mains.power();
        for (int i = 0; i < power.length; i++) {
            float sum = 0;
            int weakest = -1;
            for (int target = 0; target < watts.length; target++) {
                if (watts[target][i] > 0) {
                    watts[target][i] = Math.min(watts[target][i], Math.max(0, power[i]));
                    sum += watts[target][i];
                    if (watts[target][i] >= ApplianceLabels.HEATER_WATTS
                            && (weakest < 0 || probability[target][i] < probability[weakest][i])) {
                        weakest = target;
                    }
                }
            }
            if (weakest >= 0 && sum > power[i] + ApplianceLabels.HEATER_WATTS / 2) {
                watts[weakest][i] = Float.NaN;
            }
        }
    }
}
