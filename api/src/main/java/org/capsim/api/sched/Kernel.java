package org.capsim.api.sched;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.apiguardian.api.API;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.topology.Topology;
import org.jspecify.annotations.Nullable;

/** The services of the simulated kernel to scheduling classes, decisions and governors. */
public interface Kernel {
    /** Returns the nanoseconds since the start of the run. */
    long now();

    /** Returns the number of scheduler ticks so far. It starts above zero, as on a machine that has been up a while. */
    long jiffies();

    /** Returns the nanoseconds between two ticks. */
    long tickNs();

    /** Returns the board as the kernel sees it. */
    Topology topology();

    /** Returns a CPU's run queue. */
    RunQueue runQueue(int cpu);

    /** Returns the CPU on which the calling code runs; during a wake-up, that of the waker or its timer. */
    RunQueue thisCpu();

    /** Whether the settings or the workload use utilization clamps at all: {@code uclamp_is_used}. */
    boolean clampsInUse();

    /** Whether any clock has a governor that wants to hear of utilization. If not, work for its sake can be spared.
     * Ask during the run, not in a constructor. */
    boolean frequencyFollowsLoad();

    /** Returns a timer that runs an action. Create it once and start it as often as needed. */
    Timer newTimer(Runnable action);

    /** Moves a queued task that is not running to a CPU of its affinity, where it may preempt. */
    void migrate(Task task, int destination);

    /** Dequeues a task that its class has {@linkplain SchedClass#retains retained}. */
    void release(Task task);

    /**
     * Returns the candidate that is nearest to a task's CPU in the sched domains, or -1 if there is none. Among equals
     * {@link #thisCpu} goes first, and the others take turns from call to call.
     */
    int nearestCpu(Task task, BitSet candidates);

    /** Returns the run's seeded source of chance, the only one that a plugin may use. */
    RandomGenerator random();

    /** Tells the observers which task is too big for a CPU, or with null that none is. */
    void reportMisfit(int cpu, @Nullable Task task);

    /** Adds a warning to the run's result; the same text appears once. */
    void warn(String message);

    /** Whether the wake-up being placed comes from a waker that has promised to sleep soon: {@code WF_SYNC}. */
    default boolean isSynchronousWakeUp() {
        return false;
    }

    /** Returns the settings of a cgroup, which are Linux's defaults if the run names none for it. */
    default TaskGroup taskGroup(String path) {
        return TaskGroup.of(path);
    }

    /** Returns the run's observers, for a class to tell of throttling. */
    default SimulationListener observers() {
        return new SimulationListener() {};
    }

    /** Has hooks called from now on. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default void addHooks(SchedulerHooks hooks) {
        throw new UnsupportedOperationException("only capsim's own kernel has hooks");
    }

    /**
     * Takes a CPU out of use, once the caller is done. It leaves every {@linkplain Task#affinity affinity} that has other
     * CPUs in use, its tasks move away, and it pulls none. Tasks that may use no other CPU still run there. The sched
     * domains and the deadline class's admission control stay as they are.
     *
     * @param origin what explanations call the reason, such as {@code core_ctl}
     * @throws IllegalArgumentException if the CPU is offline
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default void pause(int cpu, String origin) {
        throw new UnsupportedOperationException("only capsim's own kernel pauses CPUs");
    }

    /** Takes a {@linkplain #pause paused} CPU back into use, once the caller is done. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default void resume(int cpu) {
        throw new UnsupportedOperationException("only capsim's own kernel pauses CPUs");
    }

    /** Returns the CPUs that are {@linkplain #pause out of use}. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default CpuSet pausedCpus() {
        return CpuSet.EMPTY;
    }

    /** Returns the run's settings with those of a CPU's cpufreq policy on top, as its governor has them. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    default Settings settingsOf(int cpu) {
        throw new UnsupportedOperationException("only capsim's own kernel has settings");
    }
}
