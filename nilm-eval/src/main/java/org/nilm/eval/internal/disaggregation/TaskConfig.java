package org.nilm.eval.internal.disaggregation;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nilm.data.options.Help;
import org.nilm.data.options.Require;
import org.nilm.data.support.options.Origin;
import org.nilm.eval.support.config.HouseRange;

/** One task of a benchmark: what is trained on, what is tested on, and what else pipelines may see. */
public record TaskConfig(
        @Help("Houses and ranges to train on; general needs none")
        List<HouseRange> train,

        @Help("Houses and ranges to test on") List<HouseRange> test,

        @Help("Names of test houses that stand for several meters, whose files may overlap in time")
        List<String> pooled,

        @Help("In place of train and test: each of these houses is tested after training on the others")
        List<HouseRange> leaveOneOut,

        @Help(
                "In place of train and test: this range is cut into blocks, each tested after training on those before it")
        List<HouseRange> forwardChaining,

        @Help("The number of blocks for forward-chaining; 5 if not given") @Nullable
        Integer blocks,

        @Help("What pipelines may see of the test house; follows from the other keys if not given") @Nullable
        Access access,

        @Help("Data of the test house to tune on; with access mains or diary, its circuits are not given")
        List<HouseRange> tune,

        @Help("Diaries by house, within the data's folder; diaries/HOUSE.csv there is found by itself")
        Map<String, String> diaries,

        @Help("Tune on only the first so many days, for each number here, beside training from scratch on them")
        List<Integer> labelledDays,

        @Help("Held-out circuits for the implant test; the training house outside training if not given")
        List<HouseRange> implant,

        @Help("Compute the proxies in houses with ground truth too, to see how well they rank") @Nullable
        Boolean checkProxies,

        @Help("Replaces the benchmark's period") List<Duration> period,
        @Help("Replaces the benchmark's targets") List<String> targets,
        @Help("Run only these pipelines, and the baselines") List<String> pipelines,
        Origin origin) {
    public TaskConfig {
        period.forEach(each -> Require.positive("period", each));
        boolean plain = !train.isEmpty() || !test.isEmpty();
        Require.that(
                leaveOneOut.isEmpty() || (!plain && forwardChaining.isEmpty()),
                "leave-one-out",
                "replaces train, test and forward-chaining; remove those");
        Require.that(forwardChaining.isEmpty() || !plain, "forward-chaining", "replaces train and test; remove those");
        if (leaveOneOut.isEmpty() && forwardChaining.isEmpty()) {
            Require.that(!test.isEmpty(), "test", "must name a house, such as [{house: TH1, from: 2022-03-01}]");
        }
        if (blocks != null) {
            Require.that(!forwardChaining.isEmpty(), "blocks", "needs forward-chaining");
            Require.between("blocks", blocks, 2, 1000);
        }
        labelledDays.forEach(days -> Require.atLeast("labelled-days", days, 0));
        Require.that(
                labelledDays.isEmpty() || (!tune.isEmpty() && access != Access.MAINS && access != Access.DIARY),
                "labelled-days",
                "needs tune, and access labelled");
        Require.that(
                access != Access.DIARY || !tune.isEmpty(),
                "tune",
                "must give the days on which the diary is for tuning, such as [{house: TH2, to: 2022-03-01}]");
        Require.that(
                tune.isEmpty() || access != Access.NONE,
                "tune",
                "shows the test house to pipelines, which access none forbids; remove one of them");
    }

    /** Whether it has training data. If not, it is for pipelines that come trained, and for other tools' predictions. */
    boolean trains() {
        return !train.isEmpty() || !leaveOneOut.isEmpty() || !forwardChaining.isEmpty();
    }
}
