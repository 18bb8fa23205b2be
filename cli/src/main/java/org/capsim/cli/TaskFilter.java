package org.capsim.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Picks threads from a trace. It stands apart from {@link TraceOptions}, as {@code explain} has a --task of its own. */
final class TaskFilter {
    @Option(
            names = "--task",
            paramLabel = "NAME",
            description =
                    "Take only these threads of the trace: a thread's or a process's name, with * for any text, or its id. Repeatable.")
    private List<String> patterns = new ArrayList<>();

    List<String> patterns() {
        return patterns;
    }
}
