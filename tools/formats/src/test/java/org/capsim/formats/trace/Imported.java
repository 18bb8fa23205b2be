package org.capsim.formats.trace;

import java.util.Collections;
import java.util.List;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.TaskSpec;

/** Looks into an imported workload, and names the actions that are expected there. Times are microseconds. */
final class Imported {
    private Imported() {}

    static TaskSpec task(ImportedTrace trace, String name) {
        return trace.workload().tasks().stream()
                .filter(task -> task.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns all that a task does, with its loops unrolled. */
    static List<Action> actions(ImportedTrace trace, String name) {
        return task(trace, name).phases().stream()
                .flatMap(phase -> Collections.nCopies((int) phase.loops(), phase.actions()).stream())
                .flatMap(List::stream)
                .toList();
    }

    static Action run(long micros) {
        return new Action.Run(micros * 1000);
    }

    static Action sleep(long micros) {
        return new Action.Sleep(micros * 1000);
    }

    static Action moment(long micros) {
        return new Action.AwaitTimer("unique", micros * 1000, true, true);
    }

    static Action timer(long micros) {
        return new Action.AwaitTimer("unique", micros * 1000, true);
    }
}
