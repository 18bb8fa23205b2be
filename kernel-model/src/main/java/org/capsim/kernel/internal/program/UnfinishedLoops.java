package org.capsim.kernel.internal.program;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;

/** Names the threads that finished no loop in a run. They are never late, and so look better than they did. */
final class UnfinishedLoops {
    private static final int MOST_LISTED = 4;

    private UnfinishedLoops() {}

    /** Takes the threads that are left at the end of a run. */
    static Optional<String> warning(Workload workload, Collection<AppThread> threads) {
        List<AppThread> stuck = threads.stream()
                .filter(thread ->
                        !thread.finishedALoop && !isEndless(workload.tasks().get(thread.task.specIndex())))
                .toList();
        if (stuck.isEmpty()) {
            return Optional.empty();
        }
        String listed =
                stuck.stream().limit(MOST_LISTED).map(UnfinishedLoops::describe).collect(Collectors.joining(", "));
        return Optional.of(workload.name() + ": " + (stuck.size() == 1 ? "1 thread" : stuck.size() + " threads")
                + " never finished a loop: " + listed
                + (stuck.size() > MOST_LISTED ? ", and others" : "")
                + (stuck.stream().allMatch(thread -> thread.waitingIn != null)
                        ? "; check who should end the wait"
                        : "; 'capsim explain' says where the time went, and --duration gives more"));
    }

    /** A thread whose work never ends is not meant to finish a loop. */
    private static boolean isEndless(TaskSpec task) {
        return task.phases().get(0).actions().contains(Action.Run.ENDLESS);
    }

    private static String describe(AppThread thread) {
        if (thread.waitingIn != null) {
            return Deadlocks.describe(thread);
        }
        if (thread.task.isRunning()) {
            return thread.task + " is still running";
        }
        return thread.task + (thread.task.isQueued() && !thread.task.isRetained() ? " waits for a CPU" : " is asleep");
    }
}
