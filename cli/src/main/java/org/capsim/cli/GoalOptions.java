package org.capsim.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.sweep.Goal;
import org.capsim.api.InputException;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What makes a sweep's setting the best. */
final class GoalOptions {
    @Option(
            names = "--expect",
            paramLabel = "CONDITION",
            description = "What a setting must meet in every run; exit with 1 if none does. Repeatable.")
    private List<String> conditions = new ArrayList<>();

    @Mixin
    private ExpectOptions expectOptions = new ExpectOptions();

    @Option(
            names = "--minimize",
            paramLabel = "NAME",
            description = "Name the setting with the least of a figure or key.")
    private @Nullable String minimize;

    @Option(
            names = "--maximize",
            paramLabel = "NAME",
            description = "Name the setting with the most of a figure or key.")
    private @Nullable String maximize;

    @Option(
            names = "--rank-by",
            paramLabel = "mean|worst",
            description = "Over several workloads, rank by the mean (the default) or by the worst.")
    private String rankBy = "mean";

    @Option(
            names = "--confirm",
            paramLabel = "N",
            description = "Try the best settings on N further seeds before naming one (default: 5).")
    private int furtherSeeds = Goal.DEFAULT_FURTHER_SEEDS;

    Goal goal(Plugins plugins) {
        if (minimize != null && maximize != null) {
            throw new InputException("--minimize and --maximize exclude each other; turn one into an --expect");
        }
        if (!rankBy.equals("mean") && !rankBy.equals("worst")) {
            throw new InputException("--rank-by cannot be " + Printable.quoted(rankBy) + "; give mean or worst");
        }
        return new Goal(
                expectOptions.parse(conditions, plugins),
                Optional.ofNullable(minimize != null ? minimize : maximize),
                maximize != null,
                rankBy.equals("worst"),
                furtherSeeds);
    }

    boolean hasObjective() {
        return minimize != null || maximize != null;
    }
}
