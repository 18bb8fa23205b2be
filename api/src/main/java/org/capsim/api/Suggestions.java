package org.capsim.api;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a user probably meant. */
public final class Suggestions {
    private Suggestions() {}

    /** Returns the first of the known words that is fewest typing slips away, unless none is plausibly close. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String typed = fold(word);
        int fewest = Math.min(Math.max(typed.length(), 4) / 3 + 1, typed.length());
        String nearest = null;
        for (String candidate : known) {
            if (Math.abs(candidate.length() - typed.length()) < fewest) {
                int slips = slips(typed, fold(candidate));
                if (slips < fewest) {
                    fewest = slips;
                    nearest = candidate;
                }
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** Returns the cure for an unknown word: {@code did you mean 'x'?}, or else {@code use one of a, b, c}. */
    public static String cure(String word, Collection<String> known) {
        return nearest(word, known)
                .map(meant -> "did you mean '" + meant + "'?")
                .orElseGet(() -> "use one of " + String.join(", ", known));
    }

    private static String fold(String word) {
        return word.toLowerCase(Locale.ROOT).replace('-', '_');
    }

    /** Counts insertions, deletions, substitutions and swaps of neighbours. */
    private static int slips(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int substitution = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(substitution, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
