package org.nilm.eval.internal.disaggregation.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.nilm.eval.internal.disaggregation.Protocol;

/**
 * One board with what the sections share of it.
 *
 * @param all every entry, those that estimate every target first
 * @param rankings those that compare like with like, the one over the most targets first
 * @param headlines of the rankings that have truth
 * @param proxies of the houses that are judged without truth
 */
record Standings(Ranking all, List<Ranking> rankings, List<Headline> headlines, List<Proxies> proxies) {
    static Standings of(Ranking board) {
        List<Ranking> rankings = board.rankings();
        Ranking all = new Ranking(
                board.title(),
                board.board(),
                board.entries().stream()
                        .sorted(Comparator.comparingInt(
                                entry -> -entry.targets().size()))
                        .toList());
        return new Standings(
                all,
                rankings,
                rankings.stream().filter(Ranking::isScored).map(Headline::of).toList(),
                all.houses().stream()
                        .filter(house -> all.best().in(house).first().proxies())
                        .map(house -> new Proxies(rankings.get(0), all, house))
                        .toList());
    }

    Ranking first() {
        return rankings.get(0);
    }

    String title() {
        return all.title();
    }

    Protocol protocol() {
        return all.board();
    }

    Optional<Proxies> proxies(String house) {
        return proxies.stream().filter(each -> each.house().equals(house)).findFirst();
    }

    /** The board on which the same training was scored in its own house. */
    Optional<Ranking> labelled(List<Standings> boards) {
        return boards.stream()
                .map(Standings::all)
                .filter(other -> !protocol().seen()
                        && other.board().seen()
                        && other.isScored()
                        && other.board().training().equals(protocol().training()))
                .findFirst();
    }
}
