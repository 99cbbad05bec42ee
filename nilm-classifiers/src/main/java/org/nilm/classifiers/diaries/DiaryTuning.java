package org.nilm.classifiers.diaries;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.nilm.classifiers.TrainedModel;
import org.nilm.data.Grid;
import org.nilm.data.InputException;
import org.nilm.data.Mains;
import org.nilm.data.Progress;
import org.nilm.data.Segment;
import org.nilm.data.TimeRange;
import org.nilm.data.TrainingSet;
import org.nilm.data.diaries.Diary;
import org.nilm.data.support.activations.ApplianceRuns;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.Thresholds;

/**
 * Tunes a model in a house that has mains alone, from a diary of when its appliances ran. It is immutable.
 *
 * <pre>
 * Diary diary = Diary.read(Path.of("diary.csv"), house.info(), progress);
 * TrainedModel tuned = DiaryTuning.on(house, diary).tune(TrainedModel.general()).orElseThrow();
 * </pre>
 *
 * <p>The diary is first turned into the labels that circuit meters would have given. Each entry's edges move to where its
 * times and the mains agree best. Within it, the power is what the built-in model expects of that type given that it runs; for any other appliance it is the mains' rise above their surroundings,
 * up to the level that its entries share. Outside the entries the appliance is off, except where the model is sure of a
 * run that the diary may have forgotten. The model is then tuned on those labels like on any others.
 *
 * <p>The method is nilm's own. Source for learning from such weak labels: G. Tanoni, E. Principi and S. Squartini,
 * Multilabel appliance classification with weakly labeled data for non-intrusive load monitoring, IEEE Transactions on
 * Smart Grid 14(1), 2023.
 */
public final class DiaryTuning {
    /** The built-in model judges a day by those around it. */
    private static final Duration CONTEXT = Duration.ofDays(10);

    private final HouseSpan house;
    private final Diary diary;
    private final Thresholds thresholds;
    private final long seed;
    private final Progress progress;

    private DiaryTuning(HouseSpan house, Diary diary, Thresholds thresholds, long seed, Progress progress) {
        this.house = house;
        this.diary = diary;
        this.thresholds = thresholds;
        this.seed = seed;
        this.progress = progress;
    }

    /** Neither mains nor entries outside the span are used. */
    public static DiaryTuning on(HouseSpan house, Diary diary) {
        return new DiaryTuning(house, diary, new Thresholds(), 1, Progress.SILENT);
    }

    public DiaryTuning withThresholds(Thresholds thresholds) {
        return new DiaryTuning(house, diary, thresholds, seed, progress);
    }

    /** The seed of all randomness; 1 if not given. */
    public DiaryTuning withSeed(long seed) {
        return new DiaryTuning(house, diary, thresholds, seed, progress);
    }

    public DiaryTuning withProgress(Progress progress) {
        return new DiaryTuning(house, diary, thresholds, seed, progress);
    }

    /** The model with the diary's appliances tuned, or added if it lacks them; nothing if its pipeline cannot be tuned. */
    public Optional<TrainedModel> tune(TrainedModel model) {
        return model.tune(model.tuner(), labels(model), seed, progress);
    }

    /** The diary's days as training data at a model's period, with each appliance under the model's name for it. */
    public TrainingSet labels(TrainedModel model) {
        Diary own = diary.during(house.range()).inTermsOf(model.model().targets());
        if (own.entries().isEmpty()) {
            throw new InputException(diary.name() + " has no entry from " + house.range() + ", the time of "
                    + house.name() + " that is to be tuned on. Widen that time.");
        }
        List<TimeRange> days = own.covered();
        TimeRange around = new TimeRange(
                days.get(0).from().minus(CONTEXT),
                days.get(days.size() - 1).to().plus(CONTEXT));
        Grid grid = house.during(house.range().intersection(around)).grid(model.period());
        Mains mains = house.read(grid, model.channels(), List.of()).mains();
        Segment whole = new Segment(house.name(), mains, new DiaryLabels(own, mains, progress).watts(model));
        List<Segment> segments = days.stream()
                .map(range -> ApplianceRuns.samples(grid, range))
                .map(run -> whole.slice(run.from(), run.to()))
                .flatMap(part -> Segment.cut(house.name(), part.mains(), part.truth()).stream())
                .toList();
        if (segments.isEmpty()) {
            throw new InputException("The mains of " + house.name() + " have no value on the days of " + diary.name()
                    + ". nilm inspect shows their gaps.");
        }
        return new TrainingSet(
                model.period(),
                own.appliances().stream().map(thresholds::target).toList(),
                segments);
    }
}
