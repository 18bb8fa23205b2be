package org.capsim.api.event;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import org.apiguardian.api.API;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.thermal.Zone;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Frame;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Observes a run. Calls come in order of time, on the thread that runs the simulation. */
public interface SimulationListener {
    /** Comes before {@link #started}, with the settings in force, which include the kernel's own choices. */
    default void configured(Settings settings) {}

    /** The run begins. Each frequency domain's first {@link #frequencyChanged} follows at once. */
    default void started(Topology topology, Workload workload) {}

    /** A thread was forked and queued on {@link TaskView#cpu}. */
    default void forked(long time, TaskView task, @Nullable TaskView parent) {}

    /**
     * A thread or a timer has begun to wake a thread, and its CPU is chosen. {@link #woke} follows at the same instant,
     * unless that CPU must first leave an idle state.
     */
    default void waking(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {}

    /**
     * A sleeping thread became runnable on {@link TaskView#cpu}.
     *
     * @param waker the thread that woke it, or null if a timer did
     * @param wakerCpu the CPU on which the waker or the timer ran
     */
    default void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {}

    /** A CPU changed what it runs. Null stands for idle. */
    default void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {}

    /** A thread's CPU changed, at a wake-up or through balancing. */
    default void migrated(long time, TaskView task, int from, int to) {}

    /** A thread's policy, class, priority, clamps or affinity changed. */
    default void attributesChanged(long time, TaskView task) {}

    /** A fair thread's utilization or its estimate was updated. */
    default void utilizationChanged(long time, TaskView task) {}

    /** A thread finished one loop of a phase. */
    default void loopCompleted(long time, TaskView task, LoopView loop) {}

    /**
     * A thread ended something that the workload times, such as a frame.
     *
     * @param span its name, up to any colon
     */
    default void spanEnded(long time, TaskView task, String span, long beginTime) {}

    /** A thread has ended a frame of a recorded app. One of the main app is then told as a span too. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default void frameEnded(long time, TaskView task, Frame frame) {}

    /**
     * cpufreq set a frequency.
     *
     * @param policy the position of the frequency domain among the topology's policies
     */
    default void frequencyChanged(long time, int policy, int khz) {}

    /** The number of over-utilized root domains left zero, or came back to it. Tracked only while EAS is on. */
    default void overutilizedChanged(long time, boolean overutilized) {}

    /** The thread that a CPU runs was found too big for it, or, with null, there is no such thread any more. */
    default void misfitChanged(long time, int cpu, @Nullable TaskView task) {}

    /**
     * The clock that a frequency domain really runs at has come to differ from what cpufreq set, has changed while it
     * differs, or agrees again. The causes are a cap that bypasses cpufreq, and an SMT sibling that asks for more. While it
     * differs, {@link #frequencyChanged} does not change the real clock.
     *
     * @param khz the real frequency, or 0 if it is again the one that cpufreq set
     */
    default void realClockChanged(long time, int policy, int khz) {}

    /**
     * A CPU entered an idle state or left it. There are no such events without an idle governor.
     *
     * @param state the state's position among the CPU's, or -1 once the CPU has left it
     */
    default void idleStateChanged(long time, int cpu, int state) {}

    /** A cgroup's tasks on a CPU were stopped for lack of quota, or may go on. */
    default void throttleChanged(long time, int cpu, String cgroup, boolean throttled) {}

    /** A period of a cgroup's quota has ended, with or without a CPU on which the group was throttled. */
    default void quotaPeriodEnded(long time, String cgroup, boolean throttled) {}

    /** The chip has this temperature, in millidegrees. In a run with heat, that is told at the start and at each half degree. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default void temperatureChanged(long time, int millidegrees) {}

    /** A thermal zone, which has this position among the board's, has read its sensor. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default void zoneRead(long time, int position, Zone zone) {}

    /** In the period that has just ended, a cgroup has used so much more than its quota, out of its {@code cpu.max.burst}. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default void quotaBurst(long time, String cgroup, long nanos) {}

    /** A thread is about to sleep until a time. Timer slack and idle states can make it wake later. */
    default void sleepsUntil(long time, TaskView task, long wakeUpTime) {}

    /**
     * A thread has done the work of one period, and has come to its timer. It is late if the timer was due earlier.
     *
     * @param regular whether the timer is a deadline; an irregular one only paces the thread, which is never late for it
     */
    default void timerReached(long time, TaskView task, long periodNs, long dueTime, boolean regular) {}

    /** A thread begins a {@code runtime} event, which lasts until a time however fast or little the thread runs. */
    default void spinStarted(long time, TaskView task, long endTime) {}

    /**
     * A scheduling class began or ceased to hold runnable threads back for lack of budget.
     *
     * @param task the thread, or null for all those of the class on the CPU
     */
    default void classThrottleChanged(
            long time, int cpu, String className, @Nullable TaskView task, boolean throttled) {}

    /** The fair server began or ceased to run a CPU's fair threads ahead of those of higher classes. */
    default void fairServerChanged(long time, int cpu, boolean serving) {}

    /**
     * A {@code SCHED_DEADLINE} thread begins the work of a job.
     *
     * @param deadlineTime when the job should have ended: {@code dl-deadline} after its release
     */
    default void jobStarted(long time, TaskView task, long deadlineTime) {}

    /** A thread has done the work of the job that it started last. */
    default void jobEnded(long time, TaskView task) {}

    /** A plugin took a CPU out of use, or back into it. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default void pauseChanged(long time, int cpu, boolean paused) {}

    /** The running thread has called {@code sched_yield}. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default void yielded(long time, TaskView task) {}

    /** A limit on a frequency domain has come into force, in place of the last from the same source. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default void capChanged(long time, int policy, FrequencyCap.Source source, int khz) {}

    /** The start that {@code warmup_us} leaves out of the figures is over. A run without that setting has no such event. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default void warmedUp(long time) {}

    /** The run is over. Threads that are on a CPU get no last {@link #switched}. */
    default void finished(long time) {}
}
