package org.capsim.analysis.explain;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.Use;
import org.capsim.analysis.internal.account.Activity;
import org.capsim.analysis.internal.account.Activity.State;
import org.capsim.analysis.internal.account.ClockSetting;
import org.capsim.analysis.internal.account.Names;
import org.capsim.analysis.internal.account.ThreadTimes;
import org.capsim.analysis.internal.account.TimeSink;
import org.capsim.analysis.internal.account.Wording;
import org.capsim.analysis.internal.text.Format;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.internal.listener.PerThread;

/** Says in a sentence what a thread or a CPU is doing. */
final class StatusText implements SimulationListener, TimeSink {
    /** Where a thread stands, and since when. */
    private static final class ThreadState {
        final TaskView thread;
        State state = State.GONE;
        int cpu;
        long since;

        ThreadState(TaskView thread) {
            this.thread = thread;
        }
    }

    private final ThreadTimes times;

    private final PerThread<ThreadState> threads = new PerThread<>(ThreadState::new);
    private final Map<Integer, String> idleStates = new HashMap<>();
    private List<CpuTopology> cpus = List.of();

    StatusText(ThreadTimes times) {
        this.times = times;
        times.add(this);
    }

    @Override
    public void started(Topology topology, Workload workload) {
        cpus = topology.cpus();
    }

    @Override
    public void idleStateChanged(long time, int cpu, int state) {
        idleStates.put(
                cpu,
                state < 0
                        ? ""
                        : " in the state "
                                + cpus.get(cpu).idleStates().get(state).name());
    }

    @Override
    public void entered(long time, TaskView thread, Activity activity) {
        ThreadState known = threads.of(thread);
        if (activity.state() != known.state || activity.cpu() != known.cpu) {
            known.state = activity.state();
            known.cpu = activity.cpu();
            known.since = time;
        }
    }

    /** Returns the threads that have started and pass a test, those that still exist first. */
    List<TaskView> threads(Predicate<TaskView> test) {
        return threads.all().stream()
                .filter(known -> test.test(known.thread))
                .sorted(Comparator.comparing(known -> known.state == State.GONE))
                .map(known -> known.thread)
                .toList();
    }

    String of(TaskView thread) {
        Activity activity = times.activityOf(thread);
        int cpu = activity.cpu();
        String since = Format.moment(threads.of(thread).since);
        String doing = switch (activity.state()) {
            case RUNNING ->
                "has been running on CPU " + cpu + clockOf(cpu, ", now at ", ",") + " since " + since
                        + slowdowns(activity);
            case WAITING -> "has been waiting for CPU " + cpu + " since " + since + obstacle(activity);
            case THROTTLED -> "has been " + Wording.of(activity.expense()) + " on CPU " + cpu + " since " + since;
            case BLOCKED -> "last ran on CPU " + cpu + ", and has been blocked since " + since;
            case ASLEEP -> "last ran on CPU " + cpu + ", and has been asleep since " + since;
            case GONE -> "finished at " + since;
        };
        return thread.name() + " (" + thread.className() + ") " + doing + ".";
    }

    String ofCpu(int cpu) {
        String doing = times.runningOn(cpu)
                .map(thread -> "runs " + withPolicy(thread))
                .orElse("is idle" + idleStates.getOrDefault(cpu, ""));
        return "CPU " + cpu + " " + doing + clockOf(cpu, ", at ", "") + ".";
    }

    private String clockOf(int cpu, String before, String after) {
        ClockSetting setting = times.clocks().of(cpu).setting();
        String set = setting.realKhz() == setting.khz()
                ? ""
                : " although cpufreq has set " + Format.frequency(setting.khz());
        return setting.khz() == 0 ? "" : before + Format.frequency(setting.realKhz()) + set + after;
    }

    private static String slowdowns(Activity activity) {
        return activity.shares().stream()
                .skip(1)
                .max(Comparator.comparingDouble(Activity.Share::share))
                .map(most ->
                        ". It gets " + Format.share(activity.shares().get(0).share())
                                + " of the board's top speed, and loses most by " + Wording.of(most.expense()))
                .orElse("");
    }

    private String obstacle(Activity activity) {
        Expense expense = activity.expense();
        String server = expense.use() == Use.FAIR_SERVER ? "the fair server, which runs " : "";
        return times.runningOn(activity.cpu())
                .map(ahead -> ", now behind " + server + withPolicy(ahead))
                .orElse(expense.use() == Use.IDLE_EXIT ? ", which is leaving the idle state " + expense.subject() : "");
    }

    private static String withPolicy(TaskView thread) {
        boolean realTime = thread.prio() >= 0 && thread.prio() < 99;
        return Names.of(thread) + " (" + thread.policy() + (realTime ? ", priority " + (99 - thread.prio()) : "") + ")";
    }
}
