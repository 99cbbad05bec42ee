package org.nilm.eval.internal.disaggregation.report;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.nilm.data.support.Numbers;
import org.nilm.eval.internal.metrics.StandardMetric;
import org.nilm.eval.support.report.Prose;

/** The sentence that says who leads a ranking, and how surely. */
record Headline(Ranking standings, Uncertainty uncertainty) {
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

    /** The baselines that no other pipeline beats. */
    static List<Entry> unbeaten(Ranking standings) {
        Entry leader = standings.contenders().get(0);
        return standings.entries().stream()
                .filter(entry -> entry.isBaseline() && !leader.isBaseline())
                .filter(baseline -> mae(baseline) - mae(leader) < Math.max(LEAST_WATTS, LEAST_SHARE * mae(baseline)))
                .toList();
    }

    String text() {
        String place = "In task " + standings.title() + ", ";
        List<Entry> unbeaten = unbeaten(standings);
        if (!unbeaten.isEmpty()) {
            Entry leader = standings.contenders().get(0);
            return place + "no pipeline beats the baseline "
                    + String.join(
                            ", or ",
                            unbeaten.stream()
                                    .map(baseline -> baseline.name() + ", at " + watts(baseline))
                                    .toList())
                    + ". The nearest, " + leader.name() + ", has " + watts(leader) + ".";
        }
        Entry best = standings.best();
        List<String> equals = names(
                rank -> Numbers.fixed(mae(standings.entries().get(rank)), 2).equals(Numbers.fixed(mae(best), 2)));
        return place + Prose.some(equals, "pipeline") + (equals.size() > 1 ? " share" : " has")
                + " the lowest mean error, " + watts(best)
                + standings
                        .entry(Entry.ALWAYS_OFF)
                        .filter(off -> !best.isBaseline())
                        .map(off -> ", " + Numbers.fixed(100 * (1 - mae(best) / mae(off)), 0) + " % below always-off")
                        .orElse("")
                + (standings.entries().size() == 1 ? "." : verdict(equals.size() > 1));
    }

    private List<String> names(IntPredicate ranks) {
        return IntStream.range(0, standings.entries().size())
                .filter(ranks)
                .mapToObj(rank -> standings.entries().get(rank).name())
                .toList();
    }

    private String verdict(boolean shared) {
        Optional<String> tooFew = uncertainty.tooFew();
        if (tooFew.isPresent()) {
            return ". But " + tooFew.get() + ".";
        }
        List<String> steadier = names(uncertainty::isSteadierThanBest);
        if (!steadier.isEmpty()) {
            return ", but it owes that to a few of " + uncertainty.units() + ": in most, " + Prose.list(steadier, "or")
                    + " is significantly better.";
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
