package org.nilm.eval.internal.disaggregation.report;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nilm.data.support.Numbers;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.support.report.Prose;

/** The sentence that says who leads a scored ranking, and how surely. It holds the baselines that no other pipeline beats. */
record Headline(Ranking standings, List<Entry> unbeaten) {
    /** A pipeline beats a baseline only by a margin that the sentence can print. */
    private static final double LEAST_SHARE = 0.005;

    private static final double LEAST_WATTS = 0.05;
    private static final int MAX_NAMED = 3;

    private static double mae(Entry entry) {
        return entry.score(StandardMetric.MAE).value();
    }

    private static String watts(Entry entry) {
        return Numbers.fixed(mae(entry), 1) + " W";
    }

    static Headline of(Ranking standings) {
        Entry leader = standings.contenders().get(0);
        return new Headline(
                standings,
                standings.entries().stream()
                        .filter(entry -> entry.isBaseline() && !leader.isBaseline())
                        .filter(baseline ->
                                mae(baseline) - mae(leader) < Math.max(LEAST_WATTS, LEAST_SHARE * mae(baseline)))
                        .toList());
    }

    String text(Uncertainty uncertainty) {
        List<String> steadier = names(uncertainty::isSteadierThanBest);
        return "In task " + standings.title() + ", " + (unbeaten.isEmpty() ? lead(uncertainty) : noLead())
                + (steadier.isEmpty()
                        ? ""
                        : " In most of the " + uncertainty.units() + ", though, "
                                + standings.best().name() + " errs more than " + Prose.some(steadier, "pipeline")
                                + ".");
    }

    private String noLead() {
        Entry leader = standings.contenders().get(0);
        double highest = mae(unbeaten.get(unbeaten.size() - 1));
        String margin = LEAST_SHARE * highest < LEAST_WATTS ? "0.05 W" : "0.5 %";
        return "no pipeline beats the baseline "
                + unbeaten.stream()
                        .map(baseline -> baseline.name() + ", at " + watts(baseline))
                        .collect(Collectors.joining(", or "))
                + (mae(leader) < highest ? ", by more than " + margin : "")
                + ". The nearest, " + leader.name() + ", has " + watts(leader) + ".";
    }

    private String lead(Uncertainty uncertainty) {
        Entry best = standings.best();
        List<String> equals = names(
                rank -> Numbers.fixed(mae(standings.entries().get(rank)), 2).equals(Numbers.fixed(mae(best), 2)));
        return Prose.some(equals, "pipeline") + (equals.size() > 1 ? " share" : " has")
                + " the lowest mean error, " + watts(best)
                + standings
                        .entry(Entry.ALWAYS_OFF)
                        .filter(off -> !best.isBaseline())
                        .map(off -> ", " + Numbers.fixed(100 * (1 - mae(best) / mae(off)), 0) + " % below always-off")
                        .orElse("")
                + (standings.entries().size() == 1 ? "." : verdict(uncertainty, equals.size() > 1));
    }

    private List<String> names(IntPredicate ranks) {
        return IntStream.range(0, standings.entries().size())
                .filter(ranks)
                .mapToObj(rank -> standings.entries().get(rank).name())
                .toList();
    }

    private String verdict(Uncertainty uncertainty, boolean shared) {
        Optional<String> tooFew = uncertainty.tooFew();
        if (tooFew.isPresent()) {
            return ". But " + tooFew.get() + ".";
        }
        List<String> tied = names(rank -> rank > 0 && !uncertainty.differ(0, rank));
        if (tied.isEmpty()) {
            return shared ? "." : ", and on " + uncertainty.units() + " its lead is significant.";
        }
        return ". On " + uncertainty.units() + " " + (shared ? standings.best().name() : "it")
                + " cannot be told apart from "
                + (tied.size() <= MAX_NAMED
                        ? Prose.list(tied, "or")
                        : tied.size() + " others" + (tied.contains(Entry.ALWAYS_OFF) ? ", always-off among them" : ""))
                + ".";
    }
}
