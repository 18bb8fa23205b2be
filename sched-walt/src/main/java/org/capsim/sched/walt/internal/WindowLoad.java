package org.capsim.sched.walt.internal;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.PerTask;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedulerHooks;
import org.capsim.api.sched.Task;
import org.capsim.api.topology.Clusters;
import org.jspecify.annotations.Nullable;

/**
 * Counts the work of the tasks of all classes in windows of a fixed length. A task's size includes the time that it
 * waits for a CPU. A CPU's load for the governor has only the time that tasks ran.
 */
final class WindowLoad implements LoadSignal, SchedulerHooks {
    private static final Option<Long> WINDOW = Sysctls.number(
            "sched_ravg_window", 20_000_000, 1_000_000, 1_000_000_000, "The length of WALT's windows in nanoseconds.");
    private static final Option<Long> INITIAL = Sysctls.number(
            "sched_init_task_load", 15, 0, 100, "The size of a new task under WALT, in percent of the biggest CPU.");
    private static final Option<Long> LEAST_COLOCATED = Sysctls.number(
            "sched_min_task_util_for_colocation",
            35,
            0,
            Capacity.SCALE,
            "A colocated task follows its group to the bigger CPUs only if it has lately been bigger than this.");
    private static final Option<Long> UNFILTER = Sysctls.number(
            "sched_task_unfilter_period",
            200_000_000,
            0,
            10_000_000_000L,
            "For how many nanoseconds of activity that counts as lately.");
    static final List<Option<?>> OPTIONS = List.of(WINDOW, INITIAL, LEAST_COLOCATED, UNFILTER);

    /** What acts on the windows. Each call comes once the scheduler is done with the event. */
    interface Observer {
        default void windowEnded() {}

        default void taskChangedCluster(int cluster) {}

        default void taskWoke(int cpu) {}
    }

    final long windowNs;
    final Clusters clusters;

    private final Kernel kernel;
    private final PerTask<TaskHistory> histories;
    private final CpuWindows[] cpus;
    private final int leastColocated;
    private final long unfilterNs;
    /** The tasks that have been runnable within the span of a history. */
    private final List<TaskHistory> active = new ArrayList<>();

    private final List<Observer> observers = new ArrayList<>();
    private final Runnable tellOfWindow = this::tellOfWindow;
    private final Runnable tellOfMoves = this::tellOfMoves;
    private final BitSet clustersWithMoves = new BitSet();

    /** Windows begin with a tick, so the first one is open until there has been one. */
    private long windowEnd = Long.MAX_VALUE;

    private final class CpuWindows implements Runnable {
        final RunQueue rq;
        final List<TaskHistory> queued = new ArrayList<>();
        long countedUntil;

        CpuWindows(RunQueue rq) {
            this.rq = rq;
        }

        @Override
        public void run() {
            for (int i = 0; i < observers.size(); i++) {
                observers.get(i).taskWoke(rq.cpu());
            }
        }
    }

    @Inject
    WindowLoad(Kernel kernel, Settings settings) {
        this.kernel = kernel;
        windowNs = settings.get(WINDOW);
        leastColocated = settings.get(LEAST_COLOCATED).intValue();
        unfilterNs = settings.get(UNFILTER);
        clusters = new Clusters(kernel.topology());
        cpus = new CpuWindows[kernel.topology().cpus().size()];
        Arrays.setAll(cpus, cpu -> new CpuWindows(kernel.runQueue(cpu)));
        int sizeIfNew = (int) (settings.get(INITIAL) * Capacity.SCALE / 100);
        histories = new PerTask<>(task -> new TaskHistory(
                task,
                cpus.length,
                sizeIfNew,
                task.initialUtilization().orElse(Capacity.SCALE) > leastColocated ? unfilterNs : 0));
        kernel.addHooks(this);
    }

    void addObserver(Observer observer) {
        observers.add(observer);
    }

    TaskHistory of(Task task) {
        return histories.get(task);
    }

    List<TaskHistory> active() {
        return active;
    }

    List<TaskHistory> queuedOn(int cpu) {
        return cpus[cpu].queued;
    }

    @Override
    public int demand(Task task) {
        return of(task).demand;
    }

    @Override
    public int utilization(RunQueue rq) {
        List<TaskHistory> queued = cpus[rq.cpu()].queued;
        int sum = 0;
        for (int i = 0; i < queued.size(); i++) {
            sum += queued.get(i).demand;
        }
        return Math.min(sum, rq.capacity());
    }

    /** Returns the sizes of all tasks that have been queued on a CPU in this window, and have not left it for another. */
    int demandInWindow(int cpu) {
        int sum = 0;
        for (int i = 0; i < active.size(); i++) {
            sum += active.get(i).countedOn == cpu ? active.get(i).demand : 0;
        }
        return sum;
    }

    int predicted(int cpu) {
        List<TaskHistory> queued = cpus[cpu].queued;
        int sum = 0;
        for (int i = 0; i < queued.size(); i++) {
            sum += queued.get(i).predicted;
        }
        return sum;
    }

    /** Returns how busy a CPU was in the last window, with all tasks or with the new ones alone. */
    int lastWindow(int cpu, boolean newTasksOnly) {
        long nanos = 0;
        for (int i = 0; i < active.size(); i++) {
            TaskHistory history = active.get(i);
            nanos += !newTasksOnly || history.isNew() ? history.ranBefore[cpu] : 0;
        }
        return sizeOf(nanos);
    }

    /** A task that hops within its cluster leaves a part on each CPU, so the biggest one counts whole: {@code freq_policy_load}. */
    @Override
    public int frequencyUtilization(RunQueue rq) {
        return Math.min(sumOfShares(rq), rq.capacity());
    }

    @Override
    public int sumOfShares(RunQueue rq) {
        long biggest = 0;
        for (int i = 0; i < active.size(); i++) {
            TaskHistory history = active.get(i);
            biggest = Math.max(biggest, history.task.cpu() == rq.cpu() ? history.ranBeforeNs : 0);
        }
        return Math.max(lastWindow(rq.cpu(), false), sizeOf(biggest));
    }

    @Override
    public int share(Task task, RunQueue rq) {
        TaskHistory history = of(task);
        boolean countsWhole = task.cpu() == rq.cpu() && sizeOf(history.ranBeforeNs) == sumOfShares(rq);
        return sizeOf(countsWhole ? history.ranBeforeNs : history.ranBefore[rq.cpu()]);
    }

    @Override
    public int otherUtilization(RunQueue rq) {
        return 0;
    }

    int sizeOf(long nanos) {
        return (int) (nanos * Capacity.SCALE / windowNs);
    }

    @Override
    public void waking(Task task, Arrival arrival) {
        count(kernel.thisCpu());
    }

    @Override
    public void enqueuing(RunQueue rq, Task task, Arrival arrival) {
        count(rq);
        if (task.isRetained() && arrival != Arrival.WAKE_UP_IN_PLACE) {
            return;
        }
        TaskHistory history = of(task);
        cpus[rq.cpu()].queued.add(history);
        history.countedOn = rq.cpu();
        history.seenAt = kernel.now();
        if (!history.listed) {
            history.listed = true;
            active.add(history);
        }
        if (arrival == Arrival.WAKE_UP || arrival == Arrival.WAKE_UP_IN_PLACE) {
            kernel.thisCpu().defer(cpus[rq.cpu()]);
        }
    }

    @Override
    public void dequeuing(RunQueue rq, Task task, Departure departure) {
        count(rq);
        cpus[rq.cpu()].queued.remove(of(task));
    }

    @Override
    public void migrating(Task task, int destination) {
        boolean changesCluster = clusters.of(task.cpu()) != clusters.of(destination);
        if (changesCluster || task.setting(Colocation.MEMBER)) {
            of(task).gatherOn(destination);
        }
        if (changesCluster) {
            if (clustersWithMoves.isEmpty()) {
                kernel.thisCpu().defer(tellOfMoves);
            }
            clustersWithMoves.set(clusters.of(task.cpu()));
            clustersWithMoves.set(clusters.of(destination));
        }
    }

    private void tellOfWindow() {
        observers.forEach(Observer::windowEnded);
    }

    private void tellOfMoves() {
        for (int cluster = clustersWithMoves.nextSetBit(0); cluster >= 0; cluster = clustersWithMoves.nextSetBit(0)) {
            clustersWithMoves.clear(cluster);
            for (int i = 0; i < observers.size(); i++) {
                observers.get(i).taskChangedCluster(cluster);
            }
        }
    }

    @Override
    public void switching(RunQueue rq, @Nullable Task next) {
        count(rq);
    }

    @Override
    public void speedChanging(RunQueue rq) {
        count(rq);
    }

    @Override
    public void ticked(RunQueue rq) {
        windowEnd = windowEnd == Long.MAX_VALUE ? kernel.now() + windowNs : windowEnd;
        count(rq);
    }

    private void count(RunQueue rq) {
        if (kernel.now() >= windowEnd) {
            closeWindows();
        }
        countUntil(cpus[rq.cpu()], kernel.now());
    }

    /** The time for which a task waits for its CPU to leave idle is not counted. */
    private void countUntil(CpuWindows cpu, long time) {
        long work =
                Capacity.scale(Capacity.scale(time - cpu.countedUntil, cpu.rq.frequencyCapacity()), cpu.rq.capacity());
        cpu.countedUntil = time;
        for (int i = 0; i < cpu.queued.size() && work > 0 && cpu.rq.current() != null; i++) {
            TaskHistory history = cpu.queued.get(i);
            history.runnableNs += work;
            history.seenAt = time;
            if (history.task.isRunning()) {
                history.ran[cpu.rq.cpu()] += work;
                history.ranNs += work;
                history.revisePrediction(windowNs);
            }
        }
    }

    private void closeWindows() {
        while (kernel.now() >= windowEnd) {
            for (CpuWindows cpu : cpus) {
                countUntil(cpu, windowEnd);
            }
            int kept = 0;
            for (int i = 0; i < active.size(); i++) {
                TaskHistory history = active.get(i);
                close(history);
                if (history.listed) {
                    active.set(kept++, history);
                }
            }
            active.subList(kept, active.size()).clear();
            windowEnd += active.isEmpty() ? ((kernel.now() - windowEnd) / windowNs + 1) * windowNs : windowNs;
        }
        kernel.thisCpu().defer(tellOfWindow);
    }

    private void close(TaskHistory history) {
        boolean wasRunnable = history.runnableNs > 0;
        history.closeWindow(windowNs);
        if (wasRunnable) {
            history.bigEnoughForNs =
                    history.demand > leastColocated ? unfilterNs : Math.max(0, history.bigEnoughForNs - windowNs);
        }
        boolean queued = cpus[history.task.cpu()].queued.contains(history);
        history.countedOn = queued ? history.task.cpu() : -1;
        history.listed = queued || windowEnd - history.seenAt < TaskHistory.WINDOWS * windowNs;
    }
}
