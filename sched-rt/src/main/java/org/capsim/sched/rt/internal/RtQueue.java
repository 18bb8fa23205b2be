package org.capsim.sched.rt.internal;

import java.util.BitSet;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.RankedList;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.jspecify.annotations.Nullable;

/** The real-time tasks of one CPU, by kernel priority, where less is more urgent: {@code struct rt_rq}. */
final class RtQueue {
    /** The priority of a CPU without real-time tasks. */
    static final int NO_PRIO = 99;

    final RunQueue rq;

    /** The running task included. */
    final RankedList<Task> tasks = new RankedList<>();

    /** The waiting tasks that may run elsewhere. */
    private final RankedList<Task> movable = new RankedList<>();

    /** The CPUs of the system that have movable tasks. */
    private final BitSet overloaded;

    /** Whether the tasks have used up their time, and so do not count as runnable. */
    boolean throttled;

    RtQueue(RunQueue rq, BitSet overloaded) {
        this.rq = rq;
        this.overloaded = overloaded;
    }

    /** Until clamps are used, nothing says how fast a real-time task must run, so it gets all there is. */
    void requestSpeed(Kernel kernel) {
        rq.demandFullSpeed(!tasks.isEmpty() && !throttled && !kernel.clampsInUse());
        if (!throttled) {
            rq.updateFrequency();
        }
    }

    int highestPrio() {
        return tasks.isEmpty() ? NO_PRIO : (int) tasks.rank(0);
    }

    void offer(Task task) {
        if (task.affinity().size() > 1) {
            movable.add(task, task.prio());
            overloaded.set(rq.cpu());
        }
    }

    void withdraw(Task task) {
        if (movable.remove(task) && movable.isEmpty()) {
            overloaded.clear(rq.cpu());
        }
    }

    @Nullable
    Task firstMovable() {
        return movable.isEmpty() ? null : movable.get(0);
    }

    @Nullable
    Task firstMovableTo(int cpu) {
        for (int i = 0; i < movable.size(); i++) {
            if (movable.get(i).affinity().contains(cpu)) {
                return movable.get(i);
            }
        }
        return null;
    }

    /** Puts a task behind the others of its priority, and says whether there are any. */
    boolean rotate(Task task) {
        tasks.remove(task);
        boolean hasPeers = highestPrio() <= task.prio();
        tasks.add(task, task.prio());
        return hasPeers;
    }
}
