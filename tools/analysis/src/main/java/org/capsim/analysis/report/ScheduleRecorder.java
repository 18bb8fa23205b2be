package org.capsim.analysis.report;

import java.util.ArrayList;
import java.util.List;
import org.capsim.analysis.report.Tracks.Track;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.internal.listener.PerThread;
import org.jspecify.annotations.Nullable;

/**
 * Records slices, frequencies and incidents; {@code schedule.js} names the fields. A slice and a frequency carry their
 * rule and the age of the decision, so that the rule is known even where the decision's numbers were dropped.
 */
final class ScheduleRecorder implements SimulationListener, DecisionListener {
    private static final int KHZ_A_MHZ = 1_000;

    /** Why a thread is where it is, and since when it has been runnable. */
    private static final class Standing {
        final TaskView view;
        int rule;
        int chosenCpu;
        long decidedUs;
        long runnableUs;
        boolean woken;

        Standing(TaskView view) {
            this.view = view;
        }
    }

    /** A clock's frequency, and the rule behind it. */
    private final class Setting {
        final Track track;
        int mhz;
        int rule;
        long decidedAt = -1;

        Setting(Track track) {
            this.track = track;
        }

        void change(long time, int newMhz, int newRule) {
            mhz = newMhz;
            rule = newRule;
            track.change(layer.at(time), mhz, rule);
        }
    }

    final Layer layer;

    private final Overview overview;
    private final DecisionLog log;
    private final PerThread<Standing> threads = new PerThread<>(Standing::new);
    private final List<Track> cpus = new ArrayList<>();
    private final List<Track> misfits = new ArrayList<>();
    private final List<Setting> clocks = new ArrayList<>();
    private final Track overutilized;
    private final Track late;
    private final Track throttles;
    private final Level throttled;

    /** The overview must hear of the end of the run first. */
    ScheduleRecorder(Topology topology, Overview overview, DecisionLog log, ChunkStore store) {

        this.overview = overview;
        this.log = log;
        layer = new Layer(store);
        for (int cpu = 0; cpu < topology.cpus().size(); cpu++) {
            cpus.add(layer.exact.add("cpu" + cpu));
            misfits.add(layer.exact.add("misfit" + cpu));
        }
        for (int policy = 0; policy < topology.policies().size(); policy++) {
            clocks.add(new Setting(layer.exact.add("clock" + policy)));
        }
        overutilized = layer.exact.add("overutilized");
        late = layer.exact.add("late");
        throttles = layer.exact.add("throttle");
        throttled = Level.on(overview.grid);
    }

    static int mhz(int khz) {
        return (khz + KHZ_A_MHZ / 2) / KHZ_A_MHZ;
    }

    List<TaskView> threads() {
        return threads.all().stream().map(thread -> thread.view).toList();
    }

    @Override
    public void decided(long time, Decision decision) {
        TaskView task = decision.task();
        if (decision.kind() == Decision.Kind.FREQUENCY) {
            frequencyDecided(time, decision);
        } else if (task != null && decision.kind() == Decision.Kind.THROTTLE) {
            throttles.put(layer.at(time), task.id(), log.ruleOf(decision), decision.cpu());
            throttled.pulse(time);
        } else if (task != null) {
            Standing thread = threads.of(task);
            thread.rule = log.ruleOf(decision);
            thread.chosenCpu = decision.cpu();
            thread.decidedUs = Chunk.micros(time);
        }
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        becameRunnable(time, task, true);
    }

    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        becameRunnable(time, task, true);
    }

    private void becameRunnable(long time, TaskView task, boolean woken) {
        Standing thread = threads.of(task);
        thread.runnableUs = Chunk.micros(time);
        thread.woken = woken;
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        long now = layer.at(time);
        if (previous != null && reason == SwitchReason.PREEMPTED) {
            becameRunnable(time, previous, false);
        }
        int ending = switch (reason) {
            case PREEMPTED -> 0;
            case BLOCKED -> 1;
            case EXITED -> 2;
        };
        if (next == null) {
            cpus.get(cpu).put(now, 0, ending, 0, 0, 0);
            return;
        }
        Standing thread = threads.of(next);
        // A plugin may move a thread without giving a reason, and the old one then explains nothing.
        int rule = thread.chosenCpu == cpu ? thread.rule : 0;
        int flags = ending + (thread.woken ? 4 : 0);
        cpus.get(cpu).put(now, next.id() + 1L, flags, now - thread.runnableUs, rule, now - thread.decidedUs);
    }

    /** A governor may give a new reason for the frequency that it keeps. If it changes it, an event follows at once. */
    private void frequencyDecided(long time, Decision decision) {
        Overview.Clock clock = overview.clockOf(decision.cpu());
        if (clock != null) {
            Setting setting = clocks.get(clock.position);
            setting.decidedAt = time;
            setting.change(time, setting.mhz, log.ruleOf(decision));
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        Setting setting = clocks.get(policy);
        setting.change(time, mhz(khz), setting.decidedAt == time ? setting.rule : 0);
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {
        if (loop.slackNs() < 0) {
            long now = layer.at(time);
            late.put(now, task.id(), Chunk.micros(-loop.slackNs()), now - Chunk.micros(loop.startNs()));
        }
    }

    @Override
    public void overutilizedChanged(long time, boolean value) {
        overutilized.change(layer.at(time), value ? 100 : 0);
    }

    @Override
    public void misfitChanged(long time, int cpu, @Nullable TaskView task) {
        misfits.get(cpu).change(layer.at(time), task == null ? 0 : 1);
    }

    @Override
    public void finished(long end) {
        int columns = overview.grid.columnsUntil(end);
        for (int cpu = 0; cpu < cpus.size(); cpu++) {
            Occupancy occupancy = overview.cpus.get(cpu);
            Track track = layer.means.add("cpu" + cpu);
            for (int column = 0; column < columns; column++) {
                long percent = (long) Math.ceil(100 * occupancy.share(column, end));
                track.change(column, percent, occupancy.mainTask(column) + 1L);
            }
        }
        for (int policy = 0; policy < clocks.size(); policy++) {
            Overview.Clock clock = overview.clocks.get(policy);
            layer.means.addColumns("clock" + policy, clock.khz.means(end), KHZ_A_MHZ);
            layer.means.addColumns("power" + policy, clock.microwatts.means(end), 1);
        }
        layer.means.addColumns("overutilized", overview.overutilized.means(end), 0.01);
        layer.means.addColumns("late", overview.late.means(end), 1);
        layer.means.addColumns("throttle", throttled.means(end), 1);
        layer.close(end);
    }
}
