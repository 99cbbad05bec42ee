package org.nilm.energy.internal.activations;

import java.util.Arrays;
import java.util.List;
import org.nilm.data.support.Run;

/** Pairs true activations with estimated ones. */
public final class Overlaps {
    private Overlaps() {}

    /** For each true run, the index of the estimated run that shares the most samples with it, or -1 if none shares any. */
    public static int[] match(List<Run> truth, List<Run> estimated) {
        int[] matches = new int[truth.size()];
        for (int i = 0; i < matches.length; i++) {
            matches[i] = -1;
            int most = 0;
            for (int j = 0; j < estimated.size(); j++) {
                int shared = Math.min(truth.get(i).to(), estimated.get(j).to())
                        - Math.max(truth.get(i).from(), estimated.get(j).from());
                if (shared > most) {
                    most = shared;
                    matches[i] = j;
                }
            }
        }
        return matches;
    }

    /** How many true runs were found and missed, and how many estimated runs stand for no true one. */
    public record Counts(int found, int missed, int invented) {
        public static final Counts NONE = new Counts(0, 0, 0);

        public static Counts of(int[] matches, int estimated) {
            int[] used = Arrays.stream(matches).filter(match -> match >= 0).toArray();
            return new Counts(
                    used.length,
                    matches.length - used.length,
                    estimated - (int) Arrays.stream(used).distinct().count());
        }

        public Counts plus(Counts other) {
            return new Counts(found + other.found, missed + other.missed, invented + other.invented);
        }
    }
}
