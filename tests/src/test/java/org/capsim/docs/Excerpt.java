package org.capsim.docs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Lines that a page shows of a longer text. A line of {@code ...} stands for any lines, or none. */
final class Excerpt {
    private static final String GAP = "...";

    private final List<List<String>> pieces = new ArrayList<>();
    private final List<String> gaps = new ArrayList<>();

    Excerpt(List<String> lines) {
        pieces.add(new ArrayList<>());
        for (String line : tidy(lines)) {
            if (line.strip().equals(GAP)) {
                gaps.add(line);
                pieces.add(new ArrayList<>());
            } else {
                pieces.get(pieces.size() - 1).add(line);
            }
        }
    }

    /** Drops what a reader cannot see: spaces at the ends of lines, and empty lines at the end. */
    private static List<String> tidy(List<String> lines) {
        return String.join("\n", lines)
                .stripTrailing()
                .lines()
                .map(String::stripTrailing)
                .toList();
    }

    boolean matches(List<String> text) {
        List<String> rest = tidy(text);
        if (gaps.isEmpty()) {
            return rest.equals(pieces.get(0));
        }
        for (int i = 0; i < pieces.size(); i++) {
            List<String> piece = pieces.get(i);
            boolean last = i == gaps.size();
            int at = last ? Collections.lastIndexOfSubList(rest, piece) : Collections.indexOfSubList(rest, piece);
            if (at < 0 || (i == 0 && at > 0) || (last && at + piece.size() < rest.size())) {
                return false;
            }
            rest = rest.subList(at + piece.size(), rest.size());
        }
        return true;
    }

    /** Returns an excerpt of the text with the same gaps, made of the lines that are most like the present ones. */
    List<String> refreshedFrom(List<String> text) {
        List<String> rest = tidy(text);
        int needed = pieces.stream().mapToInt(List::size).sum();
        if (gaps.isEmpty() || needed > rest.size()) {
            return rest;
        }
        List<String> fresh = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            List<String> piece = pieces.get(i);
            int latest = rest.size() - needed;
            int at = i == 0 ? 0 : i == gaps.size() ? latest : likeliestPlace(piece, rest, latest);
            fresh.addAll(rest.subList(at, at + piece.size()));
            if (i < gaps.size()) {
                fresh.add(gaps.get(i));
            }
            rest = rest.subList(at + piece.size(), rest.size());
            needed -= piece.size();
        }
        return fresh;
    }

    private static int likeliestPlace(List<String> piece, List<String> text, int latest) {
        int best = 0;
        long bestScore = -1;
        for (int at = 0; at <= latest; at++) {
            long score = 0;
            for (int i = 0; i < piece.size(); i++) {
                score += likeness(piece.get(i), text.get(at + i));
            }
            if (score > bestScore) {
                best = at;
                bestScore = score;
            }
        }
        return best;
    }

    /** Figures change with the model and words do not, so words count for more. */
    private static long likeness(String shown, String real) {
        List<String> realWords = Arrays.asList(real.strip().split("\\s+", -1));
        return Arrays.stream(shown.strip().split("\\s+", -1))
                .filter(realWords::contains)
                .mapToLong(word -> word.matches(".*\\p{L}{3}.*") ? 10 : 1)
                .sum();
    }
}
