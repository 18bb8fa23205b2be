package org.capsim.sched.rt.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.fair.CpuChoice;
import org.capsim.api.fair.CpuRule;
import org.capsim.api.fair.CurrentWakeUp;
import org.capsim.api.realtime.RealTimeRules;
import org.capsim.api.rule.RuleBook;
import org.capsim.api.sched.Explainer;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Rule;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;

/** Keeps the most urgent real-time tasks of a partition running, by moving those that wait. */
final class PushPull {
    private static final Rule PUSH = Rule.migration(
            "rt-push", "push_rt_task", "The task would have to wait, and this CPU runs less urgent work.");
    private static final Rule PULL = Rule.migration(
            "rt-pull",
            "pull_rt_task",
            "This CPU's real-time work has ended or become less urgent, so it takes the waiting task.");

    private final Kernel kernel;
    private final Explainer why;
    private final RtQueue[] queues;
    private final BitSet overloaded;

    private final CurrentWakeUp move;
    private final CpuChoice destinations;
    private final Runnable[] pushes;
    private final Runnable[] pulls;

    PushPull(Kernel kernel, Explainer why, RtQueue[] queues, BitSet overloaded, LowestCpuSearch search, RuleBook book) {
        this.kernel = kernel;
        this.why = why;
        this.queues = queues;
        this.overloaded = overloaded;
        move = new CurrentWakeUp(kernel);
        destinations = new CpuChoice(book.compose(
                RealTimeRules.RT_PUSH, List.of(new CpuRule(PUSH, it -> search.find(it.task())))));
        pushes = new Runnable[queues.length];
        pulls = new Runnable[queues.length];
        Arrays.setAll(pushes, cpu -> () -> push(queues[cpu]));
        Arrays.setAll(pulls, cpu -> () -> pull(queues[cpu]));
    }

    void pushSoon(RunQueue rq) {
        if (overloaded.get(rq.cpu())) {
            rq.defer(pushes[rq.cpu()]);
        }
    }

    void pullSoon(RunQueue rq) {
        if (!overloaded.isEmpty()) {
            rq.defer(pulls[rq.cpu()]);
        }
    }

    void push(RtQueue source) {
        for (Task task = source.firstMovable(); task != null; task = source.firstMovable()) {
            Task current = source.rq.current();
            if (current == null || task.prio() < current.prio()) {
                source.rq.reschedule();
                return;
            }
            move.begin(task);
            int target = destinations.decideMove(move, why);
            if (target == CpuRule.PASS) {
                return;
            }
            kernel.migrate(task, target);
        }
    }

    /** As in Linux, a pull pays no heed to capacity: running anywhere beats waiting. */
    void pull(RtQueue destination) {
        int cpu = destination.rq.cpu();
        CpuSet partition = destination.rq.partition().cpus();
        for (int other = overloaded.nextSetBit(0); other >= 0; other = overloaded.nextSetBit(other + 1)) {
            Task task = other != cpu && partition.contains(other) ? queues[other].firstMovableTo(cpu) : null;
            Task ahead = queues[other].rq.current();
            // If the waiting task is the more urgent of the two, its own CPU is about to switch to it anyway.
            if (task != null
                    && task.prio() < destination.highestPrio()
                    && ahead != null
                    && ahead.prio() <= task.prio()) {
                kernel.migrate(task, why.decided(PULL, task, cpu));
            }
        }
    }
}
