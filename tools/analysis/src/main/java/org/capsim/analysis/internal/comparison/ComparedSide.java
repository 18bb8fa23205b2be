package org.capsim.analysis.internal.comparison;

import java.util.List;
import org.capsim.api.board.Platform;
import org.capsim.kernel.Result;

/** The baseline or one variant, with the board on which it ran and its runs by seed. */
public record ComparedSide(String label, Platform board, List<Result> results) {
    private static final int LETTERS = 26;

    public static String letter(int side) {
        return (char) ('A' + side % LETTERS) + (side < LETTERS ? "" : Integer.toString(side / LETTERS + 1));
    }

    Result first() {
        return results.get(0);
    }
}
