package org.capsim.cli;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.capsim.analysis.BoardReport;
import org.capsim.analysis.Expectation;
import org.capsim.analysis.Experiment;
import org.capsim.api.board.Platform;
import org.capsim.kernel.Plugins;
import picocli.CommandLine.Option;

/** What {@code run} and {@code sweep} take besides {@code --expect} itself. */
final class ExpectOptions {
    @Option(
            names = "--allow-unmodelled",
            description = "Let an --expect pass although something that was asked for is not modelled.")
    private boolean allowUnmodelled;

    List<Expectation> parse(List<String> conditions, Plugins plugins) {
        return conditions.stream()
                .map(condition -> Expectation.parse(condition, plugins))
                .map(expectation -> allowUnmodelled ? expectation.allowingUnmodelled() : expectation)
                .toList();
    }

    /** Returns the warnings so far, but for those about boards: what a board leaves out is nothing that the user has asked for. */
    static List<String> inputWarnings(Console console, Collection<Experiment> experiments) {
        List<String> warnings = new ArrayList<>(console.warnings());
        // Experiments mostly share one board, whose content is slow to hash.
        Set<Platform> boards = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Experiment experiment : experiments) {
            if (boards.add(experiment.board())) {
                warnings.removeAll(BoardReport.warnings(experiment.board()));
            }
        }
        return warnings;
    }
}
