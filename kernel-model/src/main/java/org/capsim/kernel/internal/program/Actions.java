package org.capsim.kernel.internal.program;

import java.util.ArrayList;
import java.util.List;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.TaskSpec;

/** Finds the actions of one kind in tasks' phases. */
final class Actions {
    private Actions() {}

    static <A extends Action> List<A> ofKind(Class<A> kind, List<TaskSpec> tasks) {
        List<A> found = new ArrayList<>();
        for (TaskSpec task : tasks) {
            for (Phase phase : task.phases()) {
                for (Action action : phase.actions()) {
                    if (kind.isInstance(action)) {
                        found.add(kind.cast(action));
                    }
                }
            }
        }
        return found;
    }
}
