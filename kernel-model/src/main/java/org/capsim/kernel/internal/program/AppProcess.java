package org.capsim.kernel.internal.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.sched.Kernel;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Action;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.internal.core.KernelThread;
import org.capsim.kernel.internal.core.Syscalls;
import org.capsim.kernel.internal.core.ThreadName;

/** The rt-app process. A launcher forks the threads, which meet at a barrier and then run their scripts. */
public final class AppProcess {
    /** rt-app's own limit. */
    private static final int MOST_FORKS_OF_A_TASK = 1024;

    final Workload workload;
    final Syscalls kernel;
    final SimulationListener events;
    final Costs costs;
    final Resources resources;
    final CpuSet online;
    final OpenFrames frames = new OpenFrames(this);
    final IdentityHashMap<Action, Step> stepOfAction = new IdentityHashMap<>();

    private final Kernel machine;
    private final GracePeriods gracePeriods;
    private final List<Script> scripts = new ArrayList<>();
    private final Map<String, Integer> taskIndex = new HashMap<>();
    private final int[] forks;
    private final int initialThreads;
    private final WaitQueue startBarrier = new WaitQueue("the start", null);
    private final Set<AppThread> alive = new LinkedHashSet<>();
    private int numbered;

    /** The threads that the launcher forks in all, and those of them that are still to come. */
    private int launched;

    private int yetToFork;
    private int asleep;
    private long timeZero;
    private boolean finished;

    public AppProcess(
            Workload workload, Settings settings, Kernel machine, Syscalls kernel, SimulationListener events) {
        this.workload = workload;
        this.machine = machine;
        this.kernel = kernel;
        this.events = events;
        Topology topology = machine.topology();
        online = topology.online();
        int calibrationSpeed = workload.calibrationCpu().isPresent()
                ? topology.cpus().get(workload.calibrationCpu().getAsInt()).speed()
                : Capacity.SCALE;
        costs = new Costs(settings, calibrationSpeed);
        gracePeriods = new GracePeriods(this, machine);
        resources = new Resources(workload, kernel);
        forks = new int[workload.tasks().size()];
        initialThreads = workload.tasks().stream().mapToInt(TaskSpec::instances).sum();
        for (TaskSpec spec : workload.tasks()) {
            taskIndex.putIfAbsent(spec.name(), scripts.size());
            scripts.add(ScriptCompiler.compile(this, spec));
        }
    }

    /** Wakes the threads that are older than the run, and queues the shell that starts the others. */
    public void launch(Settings settings) {
        OldThreads old = new OldThreads(machine.topology(), kernel.defaultCpus());
        List<Step> forkSteps = new ArrayList<>();
        for (int index = 0; index < scripts.size(); index++) {
            Script script = scripts.get(index);
            OptionalInt utilization = script.spec.initialUtilization();
            for (int instance = 0; instance < script.spec.instances(); instance++) {
                ThreadName name = nextName(index, "");
                if (utilization.isPresent()) {
                    kernel.resume(
                            old.cpuFor(utilization.getAsInt()),
                            utilization.getAsInt(),
                            name,
                            task -> begin(task, script));
                } else {
                    forkSteps.add(launcher -> {
                        yetToFork--;
                        spawn(launcher, name, script);
                    });
                }
            }
        }
        launched = forkSteps.size();
        yetToFork = launched;
        new Launch(this, machine).start(forkSteps, settings.get(Launch.WATCHDOG));
    }

    /** Whether every thread has exited. */
    public boolean isFinished() {
        return finished;
    }

    /** Warns of threads that hold each other up for good while others went on, and of those that never got through a loop. */
    public void warnOfStuckThreads() {
        if (asleep == alive.size()) {
            return;
        }
        List<AppThread> deadlocked = Deadlocks.inCycles(alive);
        if (!deadlocked.isEmpty()) {
            machine.warn(workload.name() + ": deadlock: " + Deadlocks.describe(deadlocked) + Deadlocks.CYCLE_CURE);
        }
        Set<AppThread> others = new LinkedHashSet<>(alive);
        deadlocked.forEach(others::remove);
        // A thread that was forked later may simply not have had the time.
        others.removeIf(thread -> thread.task.threadNumber() >= initialThreads && thread.waitingIn == null);
        UnfinishedLoops.warning(workload, others).ifPresent(machine::warn);
    }

    private ThreadName nextName(int index, String suffix) {
        int number = numbered++;
        return new ThreadName(scripts.get(index).spec.name() + "-" + number + suffix, index, number);
    }

    private void spawn(AppThread parent, ThreadName name, Script script) {
        kernel.fork(parent.task, name, task -> {
            AppThread thread = begin(task, script);
            thread.owe(costs.switchNs);
            return thread;
        });
    }

    private AppThread begin(KernelThread task, Script script) {
        AppThread thread = new AppThread(this, task, script.steps, script.privateTimers);
        alive.add(thread);
        return thread;
    }

    void fork(AppThread parent, String taskName) {
        int index = Objects.requireNonNull(taskIndex.get(taskName));
        if (numbered == WorkloadCheck.MOST_THREADS) {
            throw fault(
                    parent,
                    "its fork would pass the limit of " + WorkloadCheck.MOST_THREADS
                            + " threads; fork less often, or shorten the run");
        }
        if (forks[index] == MOST_FORKS_OF_A_TASK) {
            throw fault(
                    parent,
                    "rt-app forks task '" + taskName + "' at most " + MOST_FORKS_OF_A_TASK
                            + " times; fork less often, or shorten the run");
        }
        if (parent.task.policy().equals(Policy.DEADLINE)) {
            throw fault(
                    parent, "Linux does not let a SCHED_DEADLINE thread fork; fork from a thread of another policy");
        }
        spawn(parent, nextName(index, String.format(Locale.ROOT, "-%04d", forks[index]++)), scripts.get(index));
    }

    void awaitStart(AppThread thread) {
        int number = thread.task.threadNumber();
        if (number >= initialThreads || thread.paysFirst()) {
            return;
        }
        if (number == 0 && launched == initialThreads) {
            timeZero = thread.now();
        }
        if (startBarrier.size() == launched - 1) {
            startBarrier.wakeAll(thread);
        } else {
            startBarrier.join(thread);
        }
    }

    /** The threads leave the start together, as the workload's times count from then. */
    long ipiLatencyNs(AppThread waiter) {
        return waiter.waitingIn == startBarrier ? 0 : costs.ipiNs;
    }

    long timeZero() {
        return timeZero;
    }

    void exit(AppThread thread) {
        thread.job.end(thread);
        alive.remove(thread);
        gracePeriods.begin(thread);
        kernel.exit(thread.task);
        finished = alive.isEmpty() && yetToFork == 0;
        checkProgress();
    }

    void fellAsleep() {
        asleep++;
        checkProgress();
    }

    void awoke() {
        asleep--;
    }

    /** With a duration, threads that wait in vain are legal rt-app, and often how a workload ends. */
    private void checkProgress() {
        if (asleep == 0 || asleep < alive.size() || yetToFork > 0) {
            return;
        }
        boolean cycle = Deadlocks.hasCycle(alive);
        String message = String.format(
                Locale.ROOT,
                "%s: deadlock at %.3f ms: %s%s",
                workload.name(),
                kernel.now() / 1e6,
                Deadlocks.describe(alive),
                cycle ? Deadlocks.CYCLE_CURE : Deadlocks.STALL_CURE);
        if (cycle || workload.duration().isEmpty()) {
            throw new InputException(message);
        }
        machine.warn(message);
    }

    InputException fault(AppThread thread, String message) {
        return new InputException(workload.name() + ": thread " + thread.task + ": " + message);
    }
}
