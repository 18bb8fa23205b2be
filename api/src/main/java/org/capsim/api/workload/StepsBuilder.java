package org.capsim.api.workload;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;

/**
 * What a task and a phase have in common: settings, actions in order, and a number of loops.
 *
 * @param <B> the builder's own type
 */
public abstract sealed class StepsBuilder<B extends StepsBuilder<B>> permits TaskBuilder, PhaseBuilder {
    final String name;
    final List<Action> actions = new ArrayList<>();
    long loops;
    SchedRequest request;

    StepsBuilder(String name, long loops, SchedRequest request) {
        this.name = name;
        this.loops = loops;
        this.request = request;
    }

    /** Repeats this often, or {@link TaskSpec#FOREVER}. */
    public B loops(long count) {
        if (count < 1 && count != TaskSpec.FOREVER) {
            throw mistake("has " + count + " loops; give 1 or more, or TaskSpec.FOREVER");
        }
        loops = count;
        return self();
    }

    /** Asks for a policy. */
    public B policy(Policy policy) {
        return ask(request.withPolicy(policy));
    }

    /** Asks for a nice value, or under FIFO and RR for a real-time priority. */
    public B priority(int priority) {
        return ask(request.withPriority(priority));
    }

    /** Asks for SCHED_DEADLINE with a budget in each period, due at the period's end. */
    public B deadline(Duration runtime, Duration period) {
        return deadline(runtime, period, period);
    }

    /** Asks for SCHED_DEADLINE with a budget in each period, due a given time after the release. */
    public B deadline(Duration runtime, Duration deadline, Duration period) {
        return ask(request.withPolicy(Policy.DEADLINE)
                .withReservation(request.reservation().withTimes(nanos(runtime), nanos(deadline), nanos(period))));
    }

    /** Lets the {@link #deadline} reservation also use bandwidth that other deadline tasks leave unused. */
    public B reclaim() {
        return ask(request.withReservation(request.reservation().withReclaiming(true)));
    }

    /** Asks for a fair task's slice. A phase must give its policy or priority as well. */
    public B slice(Duration slice) {
        return ask(request.withReservation(new Reservation(nanos(slice), nanos(slice), nanos(slice))));
    }

    /** Asks for a uclamp.min on the 1024 scale. */
    public B utilMin(int clamp) {
        return ask(request.withUtilMin(clamp));
    }

    /** Asks for a uclamp.max on the 1024 scale. */
    public B utilMax(int clamp) {
        return ask(request.withUtilMax(clamp));
    }

    /** Asks for an affinity. */
    public B cpus(int... cpus) {
        return ask(request.withCpus(CpuSet.of(cpus)));
    }

    /** Asks for a CPU cgroup, such as {@code /top-app}. */
    public B taskGroup(String path) {
        return ask(request.withTaskGroup(path));
    }

    /** Does work that takes this long on the calibration CPU at its top frequency. */
    public B run(Duration work) {
        return then(new Action.Run(nanos(work)));
    }

    /** Spins until this much time has passed, however fast the CPU is. */
    public B spin(Duration time) {
        return then(new Action.Spin(nanos(time)));
    }

    /** Sleeps. */
    public B sleep(Duration time) {
        return then(new Action.Sleep(nanos(time)));
    }

    /** Sleeps in I/O wait. */
    public B ioSleep(Duration time) {
        return then(new Action.IoSleep(nanos(time)));
    }

    /** Sleeps until the next period of the thread's own timer. Time lost in an overrun is not caught up. */
    public B every(Duration period) {
        return then(new Action.AwaitTimer("unique", nanos(period), false));
    }

    /** Takes a mutex. */
    public B lock(String mutex) {
        return then(new Action.Lock(mutex));
    }

    /** Releases a mutex. */
    public B unlock(String mutex) {
        return then(new Action.Unlock(mutex));
    }

    /** Waits until every thread that uses the barrier has arrived. */
    public B barrier(String barrier) {
        return then(new Action.Barrier(barrier));
    }

    /** Waits for a {@link #resume} of the same name. */
    public B suspend(String condition) {
        return then(new Action.Suspend(condition));
    }

    /** Wakes every thread that is suspended on a name, and is lost if there is none. */
    public B resume(String condition) {
        return then(new Action.Resume(condition));
    }

    /** Adds one to a semaphore. */
    public B semPost(String semaphore) {
        return then(new Action.SemPost(semaphore));
    }

    /** Adds one to a semaphore with a synchronous wake-up, as a write to a pipe does. */
    public B syncPost(String semaphore) {
        return then(new Action.SyncPost(semaphore));
    }

    /** Takes one from a semaphore, waiting while it is 0. */
    public B semWait(String semaphore) {
        return then(new Action.SemWait(semaphore));
    }

    /** Starts to time something, such as a frame. */
    public B spanBegin(String span) {
        return then(new Action.SpanBegin(span));
    }

    /** Ends the oldest open span of a name, whichever thread began it. */
    public B spanEnd(String span) {
        return then(new Action.SpanEnd(span));
    }

    /** Starts one more thread of a task. */
    public B fork(String task) {
        return then(new Action.Fork(task));
    }

    /** Adds any actions, such as those that have no method here. */
    public B then(Action... more) {
        actions.addAll(List.of(more));
        return self();
    }

    abstract B self();

    Phase toPhase(SchedRequest ofPhase) {
        if (actions.isEmpty()) {
            throw mistake("does nothing; give it an action such as run");
        }
        return new Phase(name, loops, ofPhase, actions);
    }

    long nanos(Duration time) {
        if (time.isNegative()) {
            throw mistake("has a negative time; give 0 or more");
        }
        return time.toNanos();
    }

    InputException mistake(String faultAndCure) {
        return new InputException("'" + name + "' " + faultAndCure);
    }

    private B ask(SchedRequest changed) {
        request = changed;
        return self();
    }
}
