package org.capsim.kernel.internal.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.capsim.api.Suggestions;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Phase;
import org.capsim.api.workload.TaskSpec;

/** Finds the waits that nothing in a workload can end, and the barriers that hold nobody up. Most are slips in a name. */
final class UnreleasedWaits {
    private static final int MOST_WARNINGS = 20;

    /** Comparing each barrier's name with all the others takes quadratic time. */
    private static final int MOST_COMPARED = 100;

    /** The tasks that do something with each name. */
    private final Map<String, Set<String>> semaphoreWaiters = new LinkedHashMap<>();

    private final Map<String, Set<String>> posters = new LinkedHashMap<>();
    private final Map<String, Set<String>> conditionWaiters = new LinkedHashMap<>();
    private final Map<String, Set<String>> signallers = new LinkedHashMap<>();
    private final Map<String, Set<String>> barrierUsers = new LinkedHashMap<>();

    private final Map<String, Long> parties = new HashMap<>();
    private final Map<String, Long> threads = new HashMap<>();
    private final Set<String> forked = new HashSet<>();
    private final List<Supplier<String>> warnings = new ArrayList<>();

    private UnreleasedWaits() {}

    /** Takes the tasks that start, and returns a warning for each name. */
    static List<String> in(List<TaskSpec> tasks) {
        UnreleasedWaits waits = new UnreleasedWaits();
        for (TaskSpec task : tasks) {
            waits.threads.merge(task.name(), (long) task.instances(), Long::sum);
            for (Phase phase : task.phases()) {
                for (Action action : phase.actions()) {
                    waits.note(task, action, task.loops() != 0 && phase.loops() != 0);
                }
            }
        }
        waits.semaphoreWaiters.forEach(waits::checkSemaphore);
        waits.conditionWaiters.forEach(waits::checkCondition);
        waits.barrierUsers.forEach(waits::checkBarrier);
        return waits.warnings.stream().limit(MOST_WARNINGS).map(Supplier::get).toList();
    }

    private void note(TaskSpec task, Action action, boolean runs) {
        if (action instanceof Action.Barrier barrier) {
            // rt-app counts every mention, whether or not it is ever reached.
            parties.merge(barrier.name(), (long) task.instances(), Long::sum);
        }
        if (!runs) {
            return;
        }
        if (action instanceof Action.SemWait wait) {
            add(semaphoreWaiters, wait.semaphore(), task);
        } else if (action instanceof Action.SemPost post) {
            add(posters, post.semaphore(), task);
        } else if (action instanceof Action.SyncPost post) {
            add(posters, post.semaphore(), task);
        } else if (action instanceof Action.Wait wait) {
            add(conditionWaiters, wait.condition(), task);
        } else if (action instanceof Action.Suspend suspend) {
            add(conditionWaiters, suspend.name(), task);
        } else if (action instanceof Action.Sync sync) {
            add(conditionWaiters, sync.condition(), task);
            add(signallers, sync.condition(), task);
        } else if (action instanceof Action.Signal signal) {
            add(signallers, signal.condition(), task);
        } else if (action instanceof Action.Broadcast broadcast) {
            add(signallers, broadcast.condition(), task);
        } else if (action instanceof Action.Resume resume) {
            add(signallers, resume.name(), task);
        } else if (action instanceof Action.Barrier barrier) {
            add(barrierUsers, barrier.name(), task);
        } else if (action instanceof Action.Fork fork) {
            forked.add(fork.task());
        }
    }

    private static void add(Map<String, Set<String>> users, String name, TaskSpec task) {
        users.computeIfAbsent(name, unused -> new LinkedHashSet<>()).add(task.name());
    }

    private void checkSemaphore(String name, Set<String> waiters) {
        if (!posters.containsKey(name)) {
            warnings.add(() -> first(waiters) + " waits on semaphore '" + name + "', which no task posts; "
                    + (signallers.containsKey(name)
                            ? "a signal or resume does not end a sem_wait, so use sem_post"
                            : cure(name, posters, "add a sem_post")));
        }
    }

    private void checkCondition(String name, Set<String> waiters) {
        Set<String> wakers = signallers.getOrDefault(name, Set.of());
        boolean onlyItself = wakers.equals(waiters) && threadsOf(waiters) == 1;
        if (wakers.isEmpty() || onlyItself) {
            warnings.add(() -> first(waiters) + " waits on '" + name + "', which no other thread signals or resumes; "
                    + (posters.containsKey(name)
                            ? "a sem_post ends only a sem_wait, so use that"
                            : cure(name, signallers, "add a signal or a resume")));
        }
    }

    private void checkBarrier(String name, Set<String> users) {
        long needed = parties.getOrDefault(name, 0L);
        long present = threadsOf(users);
        if (needed > present) {
            warnings.add(() -> "barrier '" + name + "' never opens, as it waits for " + needed
                    + " parties, one for each instance and mention, and only " + present
                    + " can come; give each mention in a task a barrier of its own");
        } else if (needed == 1 && barrierUsers.size() <= MOST_COMPARED) {
            // One party alone is sound, as at one end of a sweep over the number of threads.
            nearest(name, barrierUsers)
                    .filter(other -> Collections.disjoint(users, barrierUsers.getOrDefault(other, users)))
                    .ifPresent(meant -> warnings.add(() -> first(users) + " is the only party of barrier '" + name
                            + "', so it never waits there; did you mean '" + meant + "'?"));
        }
    }

    private long threadsOf(Set<String> tasks) {
        return Collections.disjoint(tasks, forked)
                ? tasks.stream()
                        .mapToLong(task -> threads.getOrDefault(task, 0L))
                        .sum()
                : Long.MAX_VALUE;
    }

    private static String first(Set<String> tasks) {
        return "task '" + tasks.iterator().next() + "'";
    }

    private static String cure(String name, Map<String, Set<String>> releasers, String otherwise) {
        return nearest(name, releasers)
                .map(meant -> "did you mean '" + meant + "'?")
                .orElse(otherwise);
    }

    private static Optional<String> nearest(String name, Map<String, Set<String>> known) {
        return Suggestions.nearest(
                name,
                known.keySet().stream().filter(other -> !other.equals(name)).toList());
    }
}
