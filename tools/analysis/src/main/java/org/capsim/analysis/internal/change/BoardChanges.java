package org.capsim.analysis.internal.change;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.analysis.Experiment;
import org.capsim.api.CpuSet;
import org.capsim.api.board.BoardNumber;
import org.capsim.api.board.Platform;

/** The changes of a board's numbers. */
final class BoardChanges {
    private BoardChanges() {}

    /** Returns the change of a number of the board, if that is what the key names. */
    static Optional<UnaryOperator<Experiment>> of(String key, String value) {
        Matcher parts = Pattern.compile("(?:cpu([-,\\d]+)\\.)?([-a-z]+)").matcher(key);
        Optional<BoardNumber> number = parts.matches() ? BoardNumber.named(parts.group(2)) : Optional.empty();
        if (number.isEmpty()) {
            return Optional.empty();
        }
        Optional<CpuSet> cpus = Optional.ofNullable(parts.group(1)).map(CpuSet::parse);
        int figure = TaskChanges.wholeNumber(value, 0, Integer.MAX_VALUE);
        return Optional.of(experiment -> {
            Platform board = experiment.board();
            return experiment.withBoard(board.with(number.get(), cpus.orElse(board.allCpus()), figure));
        });
    }
}
