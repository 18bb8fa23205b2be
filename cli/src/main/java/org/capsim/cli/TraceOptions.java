package org.capsim.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.capsim.analysis.Change;
import org.capsim.api.board.Platform;
import org.capsim.api.topology.Topology;
import org.capsim.formats.trace.TraceImport;
import org.capsim.kernel.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What every command that reads a trace takes: the part of it that is wanted. */
final class TraceOptions {
    @Option(names = "--exclude", paramLabel = "NAME", description = "Leave these threads of the trace out. Repeatable.")
    private List<String> excluded = new ArrayList<>();

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description =
                    "Start this long after the trace's first event, such as 1.5s. Of a workload, leave this much out of the figures.")
    private @Nullable Duration from;

    @Option(names = "--to", paramLabel = "TIME", description = "End this long after the trace's first event.")
    private @Nullable Duration to;

    boolean needATrace() {
        return !excluded.isEmpty() || to != null;
    }

    /** A workload runs from its start, so there {@code --from} is a spelling of its warm-up. */
    Optional<Change> warmUp() {
        return Optional.ofNullable(from)
                .map(time -> Change.of("warmup_us", Long.toString(TimeUnit.MICROSECONDS.convert(time)), Path.of(""))
                        .from("--from"));
    }

    /** Starts an import of the wanted part. Without a board, it is the trace's own. */
    TraceImport start(Optional<Platform> board, Setup setup, List<String> tasks) {
        Optional<String> architecture = setup.settings().architecture();
        // The traced machine had all its CPUs, whichever a what-if switches off.
        Function<Platform, Topology> boot = traced -> Simulation.on(traced)
                .plugins(setup.plugins())
                .architecture(architecture.orElse(traced.architecture()))
                .boot();
        TraceImport options =
                board.map(boot).map(TraceImport::recordedOn).orElseGet(() -> TraceImport.findingItsBoard(boot));
        options.tasks(tasks.toArray(String[]::new))
                .excluding(excluded.toArray(String[]::new))
                .timingSpans();
        if (from != null) {
            options.from(from);
        }
        if (to != null) {
            options.to(to);
        }
        return options;
    }
}
