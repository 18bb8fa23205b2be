package org.capsim.kernel;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.capsim.api.Settings;
import org.capsim.api.event.LoopView;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.plugin.PluginMetric;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Frame;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Builds the {@link Result} of one run. It hears every event of every run, so it allocates only for new threads. */
final class StatisticsCollector implements SimulationListener {
    private final Map<String, SpanTimes> spans = new HashMap<>();
    private final List<Frame> frames = new ArrayList<>();

    private final Map<String, ThrottleMeter> throttles = new HashMap<>();

    private record Subject(Topology topology, Workload workload, BoardMeters board) {}

    private @Nullable Subject subject;

    /** By thread id; null for threads that are not part of the workload. */
    private @Nullable ThreadMeter[] threads = new ThreadMeter[16];

    private @Nullable ThreadMeter[] misfitOnCpu = {};
    private boolean overutilized;
    private long overutilizedSince;
    private long overutilizedNs;

    @Override
    public void started(Topology topology, Workload workload) {
        subject = new Subject(topology, workload, new BoardMeters(topology));
        misfitOnCpu = new ThreadMeter[topology.cpus().size()];
    }

    @Override
    public void forked(long time, TaskView task, @Nullable TaskView parent) {
        if (task.specIndex() < 0) {
            return;
        }
        if (task.id() >= threads.length) {
            threads = Arrays.copyOf(threads, 2 * task.id());
        }
        threads[task.id()] = new ThreadMeter(time, task, subject().board());
    }

    @Override
    public void woke(long time, TaskView task, @Nullable TaskView waker, int wakerCpu) {
        ThreadMeter thread = meter(task);
        if (thread != null) {
            thread.woke(time - task.wakeUpDelayNs());
        }
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        ThreadMeter leaving = meter(previous);
        if (leaving != null) {
            leaving.switchedOut(time, reason);
        }
        ThreadMeter coming = meter(next);
        if (coming != null) {
            coming.switchedIn(time, cpu);
        }
    }

    @Override
    public void attributesChanged(long time, TaskView task) {
        ThreadMeter thread = meter(task);
        if (thread != null) {
            thread.classChanged(time, task.className());
        }
    }

    @Override
    public void utilizationChanged(long time, TaskView task) {
        ThreadMeter thread = meter(task);
        if (thread != null) {
            thread.utilizationChanged(time, task.utilization());
        }
    }

    @Override
    public void spanEnded(long time, TaskView task, String span, long beginTime) {
        spans.computeIfAbsent(span, unused -> new SpanTimes()).record(time - beginTime);
    }

    @Override
    public void frameEnded(long time, TaskView task, Frame frame) {
        frames.add(frame);
    }

    @Override
    public void loopCompleted(long time, TaskView task, LoopView loop) {
        ThreadMeter thread = meter(task);
        if (thread != null) {
            thread.loopCompleted(loop.slackNs());
        }
    }

    @Override
    public void jobStarted(long time, TaskView task, long deadlineTime) {
        ThreadMeter thread = meter(task);
        if (thread != null) {
            thread.jobStarted(deadlineTime);
        }
    }

    @Override
    public void jobEnded(long time, TaskView task) {
        ThreadMeter thread = meter(task);
        if (thread != null) {
            thread.jobEnded(time);
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        subject().board().clusterOfPolicy(policy).frequencyChanged(time, khz);
    }

    @Override
    public void realClockChanged(long time, int policy, int khz) {
        subject().board().clusterOfPolicy(policy).realClockChanged(time, khz);
    }

    @Override
    public void idleStateChanged(long time, int cpu, int state) {
        subject().board().idleStateChanged(time, cpu, state);
    }

    @Override
    public void throttleChanged(long time, int cpu, String cgroup, boolean throttled) {
        throttleOf(cgroup).changed(time, throttled);
    }

    @Override
    public void classThrottleChanged(long time, int cpu, String className, @Nullable TaskView task, boolean throttled) {
        throttleOf(className).changed(time, throttled);
    }

    @Override
    public void quotaPeriodEnded(long time, String cgroup, boolean throttled) {
        throttleOf(cgroup).periodEnded(throttled);
    }

    @Override
    public void quotaBurst(long time, String cgroup, long nanos) {
        throttleOf(cgroup).burst(nanos);
    }

    private ThrottleMeter throttleOf(String name) {
        return throttles.computeIfAbsent(name, unused -> new ThrottleMeter());
    }

    @Override
    public void overutilizedChanged(long time, boolean value) {
        overutilizedNs = overutilizedUntil(time);
        overutilizedSince = time;
        overutilized = value;
    }

    @Override
    public void misfitChanged(long time, int cpu, @Nullable TaskView task) {
        ThreadMeter before = misfitOnCpu[cpu];
        if (before != null) {
            before.misfitChanged(time, -1);
        }
        ThreadMeter thread = meter(task);
        misfitOnCpu[cpu] = thread;
        if (thread != null) {
            thread.misfitChanged(time, 1);
        }
    }

    @Override
    public void warmedUp(long time) {
        spans.clear();
        frames.clear();
        throttles.values().forEach(meter -> meter.restart(time));
        subject().board().restart(time);
        for (ThreadMeter thread : threads) {
            if (thread != null) {
                thread.restart(time);
            }
        }
        overutilizedSince = time;
        overutilizedNs = 0;
    }

    /** Returns the figures up to {@code now}, which is no earlier than the last event. The run may go on afterwards. */
    Result result(
            long now,
            long seed,
            Settings settings,
            Result.Setup setup,
            List<String> warnings,
            Map<String, Long> pluginFigures,
            Map<PluginMetric, Double> pluginMetrics,
            Optional<Heat> heat) {
        Workload workload = subject().workload();
        BoardMeters board = subject().board();
        boolean energyKnown = board.energyKnown();
        Tally[] pooled = new Tally[workload.tasks().size()];
        int[] threadCounts = new int[pooled.length];

        List<TaskResult> threadRows = new ArrayList<>();
        for (ThreadMeter thread : threads) {
            if (thread != null) {
                Tally tally = thread.snapshot(now);
                int spec = thread.specIndex;
                threadRows.add(
                        tally.result(thread.name, workload.tasks().get(spec).name(), 1, board, energyKnown));
                if (threadCounts[spec]++ == 0) {
                    pooled[spec] = tally;
                } else {
                    pooled[spec].add(tally);
                }
            }
        }
        List<TaskResult> taskRows = new ArrayList<>();
        for (int spec = 0; spec < pooled.length; spec++) {
            if (threadCounts[spec] > 0) {
                String name = workload.tasks().get(spec).name();
                taskRows.add(pooled[spec].result(name, name, threadCounts[spec], board, energyKnown));
            }
        }
        Map<String, TaskResult.Latency> spanTimes = new HashMap<>();
        spans.forEach((name, times) -> spanTimes.put(name, times.summary()));
        Map<String, Throttling> throttling = new HashMap<>();
        throttles.forEach((name, meter) -> throttling.put(name, meter.result(now)));
        return new Result(
                subject().topology(),
                workload,
                Duration.ofNanos(now),
                seed,
                taskRows,
                threadRows,
                board.results(now),
                Duration.ofNanos(overutilizedUntil(now)),
                pluginFigures,
                warnings,
                spanTimes,
                throttling,
                settings,
                setup,
                pluginMetrics,
                frames,
                heat);
    }

    private long overutilizedUntil(long now) {
        return overutilizedNs + (overutilized ? now - overutilizedSince : 0);
    }

    private @Nullable ThreadMeter meter(@Nullable TaskView task) {
        return task == null || task.id() >= threads.length ? null : threads[task.id()];
    }

    private Subject subject() {
        return Objects.requireNonNull(subject, "the run has not started");
    }
}
