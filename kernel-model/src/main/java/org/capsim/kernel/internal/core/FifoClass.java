package org.capsim.kernel.internal.core;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.capsim.api.CpuSet;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks in the order of their coming. It has two uses. Above all classes, it holds the threads that change
 * frequencies. Below them, it stands in when no chosen class serves {@code SCHED_OTHER}: threads are forked under that
 * policy and take their own only once they run.
 */
final class FifoClass implements SchedClass {
    private final Map<RunQueue, ArrayDeque<Task>> queues = new HashMap<>();
    private final boolean servesOther;
    private int queued;

    FifoClass(boolean servesOther) {
        this.servesOther = servesOther;
    }

    @Override
    public boolean ignoresTicksAndIdling() {
        return true;
    }

    @Override
    public boolean honoursClamps() {
        return servesOther;
    }

    @Override
    public boolean serves(Policy policy) {
        return servesOther && policy.equals(Policy.OTHER);
    }

    @Override
    public int selectCpu(Task task, Arrival arrival) {
        CpuSet allowed = task.affinity();
        return allowed.get(task.id() % allowed.size());
    }

    @Override
    public void enqueue(RunQueue rq, Task task, Arrival arrival) {
        queueOf(rq).add(task);
        queued++;
    }

    @Override
    public void dequeue(RunQueue rq, Task task, Departure departure) {
        queueOf(rq).remove(task);
        queued--;
    }

    @Override
    public @Nullable Task pick(RunQueue rq) {
        return queued == 0 ? null : queueOf(rq).peek();
    }

    private ArrayDeque<Task> queueOf(RunQueue rq) {
        return queues.computeIfAbsent(rq, unused -> new ArrayDeque<>());
    }
}
