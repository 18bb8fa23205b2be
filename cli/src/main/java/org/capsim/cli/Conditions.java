package org.capsim.cli;

import java.util.List;
import org.capsim.analysis.Expectation;
import picocli.CommandLine.Option;

/** What {@code run} and {@code sweep} take besides {@code --expect} itself. */
final class Conditions {
    @Option(
            names = "--allow-unmodelled",
            description = "Let an --expect pass although something that was asked for is not modelled.")
    private boolean allowUnmodelled;

    List<Expectation> parse(List<String> conditions) {
        return conditions.stream()
                .map(Expectation::parse)
                .map(expectation -> allowUnmodelled ? expectation.allowingUnmodelled() : expectation)
                .toList();
    }
}
