package org.nilm.eval.internal.disaggregation;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nilm.data.Channel;
import org.nilm.data.Grid;
import org.nilm.data.diaries.Diary;
import org.nilm.data.targets.HouseSpan;
import org.nilm.data.targets.TargetSpec;
import org.nilm.data.targets.Thresholds;
import org.nilm.eval.internal.metrics.Scorers;
import org.nilm.eval.metrics.Metric;

/**
 * One training and one test range, with nothing left to decide. Trials on a board are pooled.
 *
 * @param fold names it among the board's trials in one house; empty if it is the only one
 * @param target what pipelines may see of the test house beside {@code train}: labelled, or its mains alone, by the
 *     board's access
 * @param donor held-out circuits for the implant test, if that is to be run
 * @param proxies whether the report is to judge this house without its truth
 * @param diary of the test house, if it is tuned on or scored against
 * @param absent the targets that the test house does not have, whose truth is 0 W
 */
record Trial(
        Protocol board,
        String fold,
        List<HouseSpan> train,
        List<HouseSpan> target,
        HouseSpan test,
        Optional<HouseSpan> donor,
        boolean proxies,
        Optional<Diaries.Kept> diary,
        List<String> absent,
        List<TargetSpec> targets,
        List<Channel> channels,
        Thresholds thresholds,
        List<Metric> metrics) {
    Duration period() {
        return board.period();
    }

    List<String> targetNames() {
        return targets.stream().map(TargetSpec::name).toList();
    }

    /** This trial for a pipeline that estimates only some of its targets. */
    Trial keeping(List<String> names) {
        List<TargetSpec> kept =
                targets.stream().filter(target -> names.contains(target.name())).toList();
        return new Trial(
                board, fold, train, target, test, donor, proxies, diary, absent, kept, channels, thresholds, metrics);
    }

    /** The mains and the truth on a part of the test range. */
    HouseSpan.Labelled read(Grid part) {
        HouseSpan.Labelled data = test.read(part, channels, targets);
        absent.stream()
                .map(targetNames()::indexOf)
                .filter(index -> index >= 0)
                .forEach(index -> Arrays.fill(data.truth()[index], 0));
        return data;
    }

    /** Every range that is trained, tuned or tested on. */
    List<HouseSpan> houses() {
        return Stream.of(train, target, List.of(test)).flatMap(List::stream).toList();
    }

    /** The diary on the test days, if it names a target there. */
    Optional<Diary> testDiary() {
        return diary.map(kept -> kept.diary().during(test.range()).inTermsOf(targetNames()))
                .filter(own -> !Collections.disjoint(own.appliances(), targetNames()));
    }

    String label() {
        return board.title() + " / " + test.name() + (fold.isEmpty() ? "" : " " + fold);
    }

    /** All that turns a house into the arrays that pipelines see. */
    String view() {
        return period() + " " + targets.stream().map(TargetSpec::text).toList() + " "
                + channels.stream().map(Channel::label).toList() + " "
                + targetNames().stream().map(thresholds::rule).toList();
    }

    Scorers scorers(List<Metric> further) {
        return new Scorers(targetNames(), test.grid(period()), test.info().zone(), thresholds, further);
    }
}
