package example;

import jakarta.inject.Inject;
import org.capsim.api.Capacity;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.plugin.Figures;
import org.capsim.api.plugin.PluginMetric;
import org.capsim.api.sched.Arrival;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.PerTask;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedulerHooks;
import org.capsim.api.sched.Task;

final class LastWindow implements LoadSignal, SchedulerHooks {
    static final Option<Long> LENGTH = Option.number("window_ms", 20, 1, 1000, "The length of a window.");
    static final PluginMetric PEAK = new PluginMetric(
            "window.peak",
            PluginMetric.Unit.NUMBER,
            PluginMetric.Better.NEITHER,
            "The most work of a task in a window.");

    private final Kernel kernel;
    private final long lengthNs;
    private final PerTask<Work> work = new PerTask<>(task -> new Work());
    private final long[] countedUntil;
    private final int[] queuedDemand;
    private int peak;

    private static final class Work {
        long window;
        long inThisWindow;
        int demand;
        int queuedAs;
    }

    @Inject
    LastWindow(Kernel kernel, Settings settings, Figures figures) {
        this.kernel = kernel;
        lengthNs = settings.get(LENGTH) * 1_000_000;
        countedUntil = new long[kernel.topology().cpus().size()];
        queuedDemand = new int[countedUntil.length];
        kernel.addHooks(this);
        figures.measure(PEAK, () -> peak);
        figures.afterWarmUp(() -> peak = 0);
    }

    @Override
    public int demand(Task task) {
        return work.get(task).demand;
    }

    @Override
    public int utilization(RunQueue rq) {
        return Math.min(queuedDemand[rq.cpu()], rq.capacity());
    }

    @Override
    public int otherUtilization(RunQueue rq) {
        return 0; // The windows count the tasks of all classes.
    }

    @Override
    public void enqueuing(RunQueue rq, Task task, Arrival arrival) {
        queueAs(rq, task, task.isRetained() && arrival != Arrival.WAKE_UP_IN_PLACE ? 0 : demand(task));
    }

    @Override
    public void dequeuing(RunQueue rq, Task task, Departure departure) {
        queueAs(rq, task, 0);
    }

    @Override
    public void switching(RunQueue rq, Task next) {
        count(rq);
    }

    @Override
    public void speedChanging(RunQueue rq) {
        count(rq);
    }

    @Override
    public void ticked(RunQueue rq) {
        count(rq);
        if (rq.current() != null) {
            queueAs(rq, rq.current(), demand(rq.current()));
            rq.updateFrequency();
        }
    }

    private void queueAs(RunQueue rq, Task task, int demand) {
        queuedDemand[rq.cpu()] += demand - work.get(task).queuedAs;
        work.get(task).queuedAs = demand;
    }

    /** Adds the time since the last call, weighted by the CPU's speed, to the window of the task that ran. */
    private void count(RunQueue rq) {
        long nanos = kernel.now() - countedUntil[rq.cpu()];
        countedUntil[rq.cpu()] = kernel.now();
        if (rq.current() != null) {
            Work own = work.get(rq.current());
            if (own.window != kernel.now() / lengthNs) {
                own.window = kernel.now() / lengthNs;
                own.demand = (int) Math.min(own.inThisWindow / lengthNs, Capacity.SCALE);
                own.inThisWindow = 0;
                peak = Math.max(peak, own.demand);
            }
            own.inThisWindow += nanos * rq.capacity() * rq.frequencyCapacity() / Capacity.SCALE;
        }
    }
}
