package org.capsim.analysis.internal.change;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.Plugins;

/**
 * All that keys can edit.
 *
 * @param portable whether the affinities and the limits on frequency were inferred from a trace of this board
 * @param named the board that the value of the present key names, if it names one
 */
public record Scenario(
        Workload workload,
        Platform board,
        Settings settings,
        Plugins plugins,
        boolean portable,
        Optional<Platform> named) {
    /** Returns a board and settings without a workload. */
    public static Scenario idle(Platform board, Settings settings, Plugins plugins) {
        return new Scenario(Workload.of("", List.of()), board, settings, plugins, false, Optional.empty());
    }

    Scenario with(Workload value) {
        return new Scenario(value, board, settings, plugins, portable, named);
    }

    Scenario with(Platform value) {
        return new Scenario(workload, value, settings, plugins, portable, named);
    }

    Scenario with(Settings value) {
        return new Scenario(workload, board, value, plugins, portable, named);
    }

    Scenario with(Plugins value) {
        return new Scenario(workload, board, settings, value, portable, named);
    }

    Scenario naming(Optional<Platform> value) {
        return new Scenario(workload, board, settings, plugins, portable, value);
    }

    Scenario warning(String text) {
        return with(workload.withWarnings(Stream.concat(workload.warnings().stream(), Stream.of(text))
                .distinct()
                .toList()));
    }
}
