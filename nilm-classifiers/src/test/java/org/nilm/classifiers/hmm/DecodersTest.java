package org.nilm.classifiers.hmm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DecodersTest {
    /** A chain with random weights, which has a step into every slot but each third. */
    private record Drawn(Trellis.Graph graph, double[][] passes, double[][] claims, double[][] levels)
            implements Trellis {
        static Drawn of(SplittableRandom random, int nodes, int slots, double claim) {
            int[] arcs =
                    IntStream.range(0, nodes * nodes).filter(arc -> arc != 1).toArray();
            Graph graph = new Graph(
                    2,
                    IntStream.range(0, nodes).map(node -> node % 2).toArray(),
                    random.doubles(nodes, 0.1, 1).toArray(),
                    Arrays.stream(arcs).map(arc -> arc / nodes).toArray(),
                    Arrays.stream(arcs).map(arc -> arc % nodes).toArray());
            return new Drawn(
                    graph,
                    draw(random, slots, arcs.length, 1),
                    draw(random, slots, arcs.length, claim),
                    draw(random, slots, 2, 1));
        }

        static double[][] draw(SplittableRandom random, int rows, int columns, double scale) {
            return Stream.generate(() -> random.doubles(columns, 0.01, 1)
                            .map(x -> scale * x * x)
                            .toArray())
                    .limit(rows)
                    .toArray(double[][]::new);
        }

        @Override
        public int slots() {
            return levels.length;
        }

        @Override
        public boolean hasStep(int slot) {
            return slot % 3 != 0;
        }

        @Override
        public double[] passing(int slot) {
            return passes[slot];
        }

        @Override
        public double[] claiming(int slot) {
            return claims[slot];
        }

        @Override
        public double[] evidence(int slot) {
            return levels[slot];
        }
    }

    @Property(tries = 10, seed = "1")
    void exactDecodingEqualsTheSumOverEveryJointPath(@ForAll long seed) {
        List<Trellis> chains = chains(seed, 4, 5, 2, 3, 2);
        assertThat(largestDifference(ExactDecoder.posteriors(chains), bruteForce(chains)))
                .isLessThan(1e-10);
    }

    @Property(tries = 10, seed = "2")
    void beliefPropagationIsExactForOneChain(@ForAll long seed) {
        List<Trellis> chains = chains(seed, 7, 5, 3);
        assertThat(largestDifference(BeliefDecoder.posteriors(chains), bruteForce(chains)))
                .isLessThan(1e-10);
    }

    @Test
    void beliefPropagationIsFarNearerTheExactAnswerThanDecodingEachChainAlone() {
        List<Trellis> chains = chains(3, 60, 2, 3, 2, 4, 3);
        double[][][] exact = ExactDecoder.posteriors(chains);
        double[][][] alone = chains.stream()
                .map(chain -> ExactDecoder.posteriors(List.of(chain))[0])
                .toArray(double[][][]::new);
        assertThat(largestDifference(BeliefDecoder.posteriors(chains), exact))
                .isLessThan(0.06)
                .isLessThan(largestDifference(alone, exact) / 4);
    }

    private static List<Trellis> chains(long seed, int slots, double claim, int... nodes) {
        SplittableRandom random = new SplittableRandom(seed);
        return Arrays.stream(nodes)
                .<Trellis>mapToObj(count -> Drawn.of(random, count, slots, claim))
                .toList();
    }

    private static double[][][] bruteForce(List<Trellis> chains) {
        int slots = chains.get(0).slots();
        double[][][] sums = new double[chains.size()][slots][2];
        long paths = chains.stream()
                .mapToLong(chain -> (long) Math.pow(chain.graph().nodes(), slots))
                .reduce(1, (a, b) -> a * b);
        double total = 0;
        int[][] path = new int[chains.size()][slots];
        for (long number = 0; number < paths; number++) {
            long digits = number;
            for (int chain = 0; chain < path.length; chain++) {
                for (int slot = 0; slot < slots; slot++) {
                    path[chain][slot] =
                            (int) (digits % chains.get(chain).graph().nodes());
                    digits /= chains.get(chain).graph().nodes();
                }
            }
            double weight = weight(chains, path);
            total += weight;
            for (int chain = 0; chain < path.length; chain++) {
                for (int slot = 0; slot < slots; slot++) {
                    sums[chain][slot][path[chain][slot] % 2] += weight;
                }
            }
        }
        double all = total;
        Arrays.stream(sums).flatMap(Arrays::stream).forEach(row -> Arrays.setAll(row, level -> row[level] / all));
        return sums;
    }

    private static double weight(List<Trellis> chains, int[][] path) {
        double weight = 1;
        for (int slot = 0; slot < path[0].length; slot++) {
            double causes = 1;
            for (int chain = 0; chain < path.length; chain++) {
                Trellis trellis = chains.get(chain);
                int node = path[chain][slot];
                weight *= trellis.evidence(slot)[node % 2];
                if (slot == 0) {
                    weight *= trellis.graph().start()[node];
                    continue;
                }
                int pair = path[chain][slot - 1] * trellis.graph().nodes() + node;
                if (pair == 1) {
                    return 0;
                }
                int arc = Math.max(0, pair - 1);
                weight *= trellis.passing(slot)[arc];
                causes += trellis.hasStep(slot) ? trellis.claiming(slot)[arc] / trellis.passing(slot)[arc] : 0;
            }
            weight *= causes;
        }
        return weight;
    }

    private static double largestDifference(double[][][] a, double[][][] b) {
        return IntStream.range(0, a.length)
                .boxed()
                .flatMapToDouble(chain -> IntStream.range(0, a[chain].length)
                        .mapToDouble(slot -> Math.abs(a[chain][slot][0] - b[chain][slot][0])))
                .max()
                .orElseThrow();
    }
}
