package org.nilm.classifiers.hmm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nilm.classifiers.Estimation;
import org.nilm.classifiers.Model;
import org.nilm.classifiers.internal.storage.StoredInputs;
import org.nilm.data.Mains;
import org.nilm.data.State;
import org.nilm.data.Table;

/**
 * A trained {@link Fhmm}.
 *
 * <p>Both decoders compute posterior probabilities, and the estimate is the posterior median, which has the least
 * expected absolute error. Neither builds the joint transition matrix.
 *
 * <ul>
 *   <li>Up to 512. Decoder: Exact forward-backward, moving one chain at a time; tested against a sum over all paths.
 *       Cost: Product of the chains' sizes.
 *   <li>More, as in most real houses. Decoder: Four rounds of damped belief propagation, in which chains bid for steps
 *       (after Williams and Lau 2014). Cost: Sum of the chains' sizes.
 * </ul>
 *
 * <p>The decoder advances at each step, and otherwise every 30 s. It takes a day at a time with 3 hours on either
 * side, so memory does not grow with the input.
 *
 * <p>In tuning, the old background rates count for two days beside the new ones.
 */
final class FhmmModel implements Model {
    private static final Duration BLOCK = Duration.ofHours(24);
    private static final Duration MARGIN = Duration.ofHours(3);

    /** Bounds a block's memory where the meter is faster than 1 Hz. */
    private static final int MAX_BLOCK_SAMPLES = 86_400;

    /** The most joint states that are decoded exactly. */
    private static final int EXACT_STATES = 512;

    private final Fhmm options;
    private final Duration period;
    private final Map<String, List<Chain>> chains;
    private final List<Chain> pulses;
    private final UnmeteredSteps background;
    private final List<StateGraph> automata;

    /**
     * @param chains at least one for each target, in the order of the outputs
     * @param pulses the chains of unmetered loads
     */
    FhmmModel(
            Fhmm options,
            Duration period,
            Map<String, List<Chain>> chains,
            List<Chain> pulses,
            UnmeteredSteps background) {
        this.options = options;
        this.period = period;
        this.chains = new LinkedHashMap<>(chains);
        this.pulses = pulses;
        this.background = background;
        automata = Stream.concat(chains.values().stream(), pulses.stream().map(List::of))
                .map(own -> new StateGraph(own, period))
                .toList();
    }

    Map<String, List<Chain>> chains() {
        return Collections.unmodifiableMap(chains);
    }

    List<Chain> pulses() {
        return pulses;
    }

    UnmeteredSteps background() {
        return background;
    }

    @Override
    public List<String> targets() {
        return List.copyOf(chains.keySet());
    }

    @Override
    public Duration reach() {
        return block().plus(margin()).plus(period);
    }

    private Duration block() {
        return Collections.min(List.of(BLOCK, period.multipliedBy(MAX_BLOCK_SAMPLES)));
    }

    private Duration margin() {
        return Collections.min(List.of(MARGIN, block()));
    }

    private boolean isExact() {
        return automata.stream().mapToDouble(StateGraph::nodes).reduce(1, (a, b) -> a * b) <= EXACT_STATES;
    }

    @Override
    public float[][] estimate(Mains mains) {
        return Estimation.inBlocks(mains, block(), margin(), chains.size(), this::decode);
    }

    private float[][] decode(Mains mains) {
        Observed observed = Observed.of(mains, options.minStep());
        Slots slots = Slots.of(observed);
        List<UnmeteredSteps.Odds> odds = background.explain(observed.marks(), mains.size());
        List<Trellis> trellises = automata.stream()
                .map(automaton -> automaton.over(observed, slots, odds))
                .toList();
        double[][][] posteriors = isExact() ? ExactDecoder.posteriors(trellises) : BeliefDecoder.posteriors(trellises);
        float[][] estimates = new float[chains.size()][];
        Arrays.setAll(
                estimates,
                target -> PosteriorPower.of(
                        posteriors[target], automata.get(target).watts(), observed, slots));
        return estimates;
    }

    @Override
    public void save(State state) {
        state.put("targets", targets());
        StoredInputs.savePeriod(state, period);
        background.save(state.child("background"));
        int target = 0;
        for (List<Chain> own : chains.values()) {
            saveChains(own, state.child("target", target++));
        }
        saveChains(pulses, state.child("pulses"));
    }

    private static void saveChains(List<Chain> chains, State state) {
        state.put("chains", chains.size());
        for (int chain = 0; chain < chains.size(); chain++) {
            chains.get(chain).save(state.child("chain", chain));
        }
    }

    private static List<Chain> loadChains(State state, int least) {
        List<Chain> chains = new ArrayList<>();
        while (chains.size() < Math.max(least, state.integer("chains"))) {
            chains.add(Chain.load(state.child("chain", chains.size())));
        }
        return chains;
    }

    static FhmmModel load(Fhmm options, State state) {
        Map<String, List<Chain>> chains = new LinkedHashMap<>();
        for (String target : state.texts("targets")) {
            chains.put(target, loadChains(state.child("target", chains.size()), 1));
        }
        Duration period = StoredInputs.loadPeriod(state);
        return new FhmmModel(
                options,
                period,
                chains,
                loadChains(state.child("pulses"), 0),
                UnmeteredSteps.load(state.child("background")));
    }

    @Override
    public List<Table> describe() {
        List<List<Table.Value>> rows = new ArrayList<>();
        chains.forEach((target, own) -> own.forEach(chain -> rows.add(List.of(
                Table.Value.of(target),
                Table.Value.of(chain.levels().stream()
                        .map(level -> Long.toString(Math.round(level.watts())))
                        .collect(Collectors.joining(", "))),
                Table.Value.of(chain.states().size())))));
        return List.of(new Table(
                "States",
                "A target has a row from training and one from each tuning. Decoding is "
                        + (isExact() ? "exact." : "approximate, by belief propagation."),
                List.of("target", "levels (W)", "states"),
                rows));
    }
}
