package org.nilm.classifiers.hmm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * A target's chains, one from training and one from each tuning, unrolled into one graph with a node for each stage of
 * each state. Their idle states are linked, so decoding follows whichever one's appliance fits the mains.
 *
 * <p>A state that lasts d samples on average and has k stages leaves each with the hazard h = k / d a sample, so its
 * duration is negative binomial. With q its chance a sample of a step that keeps the level, a slot of n samples weighs
 *
 * <pre>
 * hold the stage, no step    (1 − q)ⁿ (1 − h)ⁿ
 * next stage, no step        (1 − q)ⁿ (1 − (1 − h)ⁿ)
 * next state, with the step  (1 − q)ⁿ⁻¹ (1 − h)ⁿ⁻¹ h · share of that state · {@link Emission#ratio}
 * </pre>
 */
final class StateGraph {
    private static final Duration SWITCH_EVERY = Duration.ofDays(1);
    private static final double MAX_HAZARD = 0.95;
    private static final double MIN_JUMP_SHARE = 0.003;

    /** Headroom barely changes from slot to slot, so it takes many minutes to count as one observation. */
    private static final double EVIDENCE_PER_MINUTE = 0.05;

    private static final double MAX_EVIDENCE_MINUTES = 5;

    /** Low mains rule a level out, but high mains hardly speak for it: any other load may be the cause. */
    private static final double MAX_SUPPORT = 0.5;

    private final int longest;
    private final List<Double> watts = new ArrayList<>();
    private final List<Emission> emissions = new ArrayList<>();
    private final List<double[]> headroomLogOdds = new ArrayList<>();
    private final List<Node> nodes = new ArrayList<>();
    private final List<Arc> arcs = new ArrayList<>();
    private final Trellis.Graph graph;
    private final int[] emissionOf;

    /** By the length of the slot that is left, then by arc. */
    private final double[][] quiet;

    private final double[][] masked;
    private final double[][] claiming;

    /** By slot length, headroom bin and level. */
    private final double[][][] evidence;

    private final double[] noEvidence;

    /**
     * @param hazard the chance per sample that the stage ends
     * @param stepRate the chance per sample of a step that leaves the level as it is
     */
    private record Node(int level, double start, double hazard, double stepRate) {}

    private enum Kind {
        HOLD,
        AGE,
        JUMP,
        SWITCH
    }

    /** @param share of the stage's ends that take this arc */
    private record Arc(Kind kind, int from, int to, double share, int emission) {}

    StateGraph(List<Chain> chains, Duration period) {
        longest = Slots.longest(period);
        double seconds = period.toMillis() / 1000.0;
        int[] idle = chains.stream().mapToInt(this::add).toArray();
        for (int from : idle) {
            for (int to : idle) {
                if (from != to) {
                    arcs.add(new Arc(Kind.SWITCH, from, to, seconds / SWITCH_EVERY.toSeconds() / idle.length, 0));
                }
            }
        }
        graph = new Trellis.Graph(
                watts.size(),
                nodes.stream().mapToInt(Node::level).toArray(),
                nodes.stream().mapToDouble(Node::start).toArray(),
                arcs.stream().mapToInt(Arc::from).toArray(),
                arcs.stream().mapToInt(Arc::to).toArray());
        emissionOf = arcs.stream().mapToInt(Arc::emission).toArray();
        quiet = table((arc, samples) -> passing(arc, samples, false));
        masked = table((arc, samples) -> passing(arc, samples, true));
        claiming = table(this::claiming);
        evidence = new double[longest + 1][Observed.HEADROOM_BINS][watts.size()];
        for (int samples = 1; samples <= longest; samples++) {
            double minutes = Math.min(MAX_EVIDENCE_MINUTES, samples * seconds / 60);
            for (int bin = 0; bin < Observed.HEADROOM_BINS; bin++) {
                for (int level = 0; level < watts.size(); level++) {
                    evidence[samples][bin][level] = Math.exp(EVIDENCE_PER_MINUTE
                            * minutes
                            * Math.min(MAX_SUPPORT, headroomLogOdds.get(level)[bin]));
                }
            }
        }
        noEvidence = evidence[0][0];
        Arrays.fill(noEvidence, 1);
    }

    /** Adds a chain's nodes and arcs, and returns the node at which it is idle for longest. */
    private int add(Chain chain) {
        int firstLevel = watts.size();
        int firstEmission = emissions.size();
        int levels = chain.levels().size();
        for (int from = 0; from < levels; from++) {
            watts.add(chain.levels().get(from).watts());
            headroomLogOdds.add(chain.headroomLogOdds(from));
            for (int to = 0; to < levels; to++) {
                double rise = chain.levels().get(to).watts()
                        - chain.levels().get(from).watts();
                emissions.add(new Emission(chain.move(from, to), rise));
            }
        }
        List<Chain.Stay> states = chain.states();
        int[] first = new int[states.size() + 1];
        first[0] = nodes.size();
        Arrays.setAll(
                first,
                state -> state == 0
                        ? first[0]
                        : first[state - 1] + states.get(state - 1).stages());
        for (int state = 0; state < states.size(); state++) {
            Chain.Stay stay = states.get(state);
            int level = stay.level();
            int own = firstEmission + level * levels;
            double[] next = chain.successors(stay);
            double hazard = Math.min(MAX_HAZARD, stay.stages() / stay.meanSamples());
            double stepRate = chain.stepRate(stay);
            for (int node = first[state]; node < first[state + 1]; node++) {
                nodes.add(new Node(
                        firstLevel + level, stay.samples() / chain.samples() / stay.stages(), hazard, stepRate));
                arcs.add(new Arc(Kind.HOLD, node, node, 1, own + level));
                if (node + 1 < first[state + 1]) {
                    arcs.add(new Arc(Kind.AGE, node, node + 1, 1, own + level));
                }
            }
            for (int to = 0; to < next.length; to++) {
                if (next[to] > MIN_JUMP_SHARE) {
                    arcs.add(new Arc(
                            Kind.JUMP,
                            first[state + 1] - 1,
                            first[to],
                            next[to],
                            own + states.get(to).level()));
                }
            }
        }
        return first[chain.idle()];
    }

    private double[][] table(ToDoubleBiFunction<Arc, Integer> weight) {
        return IntStream.rangeClosed(0, longest)
                .mapToObj(samples -> arcs.stream()
                        .mapToDouble(arc -> weight.applyAsDouble(arc, samples))
                        .toArray())
                .toArray(double[][]::new);
    }

    private double passing(Arc arc, int samples, boolean duringStep) {
        Node node = nodes.get(arc.from);
        double ends = ageing(arc, node, samples);
        double still = Math.pow(1 - node.stepRate, samples);
        if (arc.kind == Kind.JUMP) {
            Emission emission = emissions.get(arc.emission);
            return still
                    * arc.share
                    * (ends * emission.unseen(false)
                            + node.hazard * (emission.unseen(duringStep) - emission.unseen(false)));
        }
        return still * (arc.kind == Kind.SWITCH ? arc.share * samples : ends);
    }

    private double ageing(Arc arc, Node node, int samples) {
        double holds = Math.pow(1 - node.hazard, samples);
        return arc.kind == Kind.HOLD ? holds : 1 - holds;
    }

    private double claiming(Arc arc, int samples) {
        Node node = nodes.get(arc.from);
        double still = Math.pow(1 - node.stepRate, (samples - 1));
        return switch (arc.kind) {
            case HOLD, AGE -> still * node.stepRate * ageing(arc, node, samples);
            case JUMP -> still * arc.share * node.hazard * Math.pow(1 - node.hazard, samples - 1);
            case SWITCH -> 0;
        };
    }

    int nodes() {
        return graph.nodes();
    }

    /** The watts of each level of the graph. */
    double[] watts() {
        return watts.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** @param background the odds of each step of the mains */
    Trellis over(Observed observed, Slots slots, List<UnmeteredSteps.Odds> background) {
        int[] bins = IntStream.range(0, slots.count())
                .map(slot -> observed.headroomBin(slots.starts()[slot] + slots.length(slot) / 2))
                .toArray();
        float[][] ratios = new float[background.size()][emissions.size()];
        for (int step = 0; step < ratios.length; step++) {
            for (int move = 0; move < emissions.size(); move++) {
                ratios[step][move] =
                        (float) emissions.get(move).ratio(observed.marks().get(step), background.get(step));
            }
        }
        double[] buffer = new double[emissionOf.length];
        return new Trellis() {
            @Override
            public Graph graph() {
                return graph;
            }

            @Override
            public int slots() {
                return slots.count();
            }

            @Override
            public boolean hasStep(int slot) {
                return slots.steps()[slot] != Slots.NO_STEP;
            }

            @Override
            public double[] passing(int slot) {
                return (hasStep(slot) ? masked : quiet)[slots.length(slot - 1)];
            }

            @Override
            public double[] claiming(int slot) {
                double[] weights = claiming[slots.length(slot - 1)];
                float[] ratio = ratios[slots.steps()[slot]];
                for (int arc = 0; arc < buffer.length; arc++) {
                    buffer[arc] = weights[arc] * ratio[emissionOf[arc]];
                }
                return buffer;
            }

            @Override
            public double[] evidence(int slot) {
                return bins[slot] == StepBins.UNKNOWN ? noEvidence : evidence[slots.length(slot)][bins[slot]];
            }
        };
    }
}
