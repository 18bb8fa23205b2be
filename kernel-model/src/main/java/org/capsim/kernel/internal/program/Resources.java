package org.capsim.kernel.internal.program;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.internal.core.Syscalls;

/** The objects that the threads share. Each comes into being when it is first named. */
final class Resources {
    /** One event that asks for it makes a timer absolute for all its users. */
    final Set<String> absoluteTimers;

    private final Workload workload;
    private final Syscalls kernel;
    private final Map<String, Mutex> mutexes = new HashMap<>();
    private final Map<String, WaitQueue> queues = new HashMap<>();
    private final Map<String, Semaphore> semaphores = new HashMap<>();
    private final Map<String, Span> spans = new HashMap<>();
    private final Map<String, PeriodTimer> timers = new HashMap<>();
    private final Map<String, Integer> parties = new HashMap<>();

    Resources(Workload workload, Syscalls kernel) {
        this.workload = workload;
        this.kernel = kernel;
        absoluteTimers = absoluteTimersOf(workload.tasks());
        for (TaskSpec task : workload.tasks()) {
            for (Action.Barrier barrier : Actions.ofKind(Action.Barrier.class, List.of(task))) {
                parties.merge(barrier.name(), task.instances(), Integer::sum);
            }
        }
    }

    static Set<String> absoluteTimersOf(List<TaskSpec> tasks) {
        Set<String> names = new HashSet<>();
        for (Action.AwaitTimer use : Actions.ofKind(Action.AwaitTimer.class, tasks)) {
            if (use.absolute()) {
                names.add(use.name());
            }
        }
        return names;
    }

    Mutex mutex(String name) {
        return mutexFor("mutex '" + name + "'");
    }

    Mutex barrierMutex(String name) {
        return mutexFor("the mutex of barrier '" + name + "'");
    }

    private Mutex mutexFor(String subject) {
        return mutexes.computeIfAbsent(
                subject,
                unused -> workload.priorityInheritance()
                        ? new InheritingMutex(subject, kernel)
                        : new PlainMutex(subject));
    }

    WaitQueue condition(String name) {
        return queueFor("a signal or resume of '" + name + "'");
    }

    WaitQueue barrier(String name) {
        return queueFor("all " + parties(name) + " parties of barrier '" + name + "'");
    }

    int parties(String barrier) {
        return parties.getOrDefault(barrier, 0);
    }

    private WaitQueue queueFor(String subject) {
        return queues.computeIfAbsent(subject, unused -> new WaitQueue(subject, null));
    }

    Semaphore semaphore(String name) {
        return semaphores.computeIfAbsent(name, Semaphore::new);
    }

    Span span(String name, SimulationListener events) {
        return spans.computeIfAbsent(name, unused -> new Span(name, events));
    }

    PeriodTimer sharedTimer(String name) {
        return timers.computeIfAbsent(name, unused -> new PeriodTimer());
    }
}
