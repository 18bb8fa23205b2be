package org.capsim.analysis.report.internal.recording;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.capsim.analysis.account.TimeAccount;
import org.capsim.analysis.account.Use;
import org.capsim.analysis.internal.account.Episode;
import org.capsim.analysis.internal.account.Names;
import org.capsim.analysis.report.internal.encoding.Chunk;
import org.capsim.analysis.report.internal.encoding.Layer;
import org.capsim.analysis.report.internal.encoding.Tracks.Track;
import org.capsim.analysis.report.internal.overview.ColumnMeans;
import org.capsim.analysis.report.internal.overview.Overview;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Records late loops, throttling and over-utilization; {@code schedule.js} names the fields. */
public final class IncidentRecorder implements SimulationListener, DecisionListener {
    private static final int MOST_CGROUPS = 16;

    /** On how many CPUs a cgroup is throttled. */
    private final class Cgroup {
        final Track track;
        final ColumnMeans anywhere = ColumnMeans.on(overview.grid());
        int cpus;

        Cgroup(int position) {
            track = layer.exact.add("cgroup" + position);
        }
    }

    private final Layer layer;
    private final Overview overview;
    private final DecisionLog log;
    private final Phrases phrases;
    private final Track overutilized;
    private final Track late;
    private final Track throttles;
    private final Map<String, Cgroup> cgroups = new LinkedHashMap<>();
    private @Nullable ColumnMeans throttleCount;
    private Optional<Names> names = Optional.empty();

    IncidentRecorder(Layer layer, Overview overview, DecisionLog log, Phrases phrases) {
        this.layer = layer;
        this.overview = overview;
        this.log = log;
        this.phrases = phrases;
        overutilized = layer.exact.add("overutilized");
        late = layer.exact.add("late");
        throttles = layer.exact.add("throttle");
    }

    /** Returns the cgroups that have a track, in the order of the tracks. */
    public List<String> throttledCgroups() {
        return List.copyOf(cgroups.keySet());
    }

    @Override
    public void started(Topology topology, Workload workload) {
        names = Optional.of(new Names(workload));
    }

    void loopWasLate(long time, Episode loop, long latenessNs) {
        String task = names.orElseThrow().taskOf(loop.thread());
        long now = layer.at(time);
        Optional<TimeAccount.Part> cause = loop.tally().account().mainCause();
        late.put(
                now,
                loop.thread().id(),
                Chunk.micros(latenessNs),
                now - Chunk.micros(loop.from()),
                cause.map(part -> phrases.of(part.expense(), task)).orElse(0),
                cause.filter(part -> part.expense().use() == Use.LOW_CLOCK).isPresent() ? 1 : 0,
                cause.map(part -> Chunk.micros(part.traced().toNanos())).orElse(0L),
                cause.map(part -> now - Chunk.micros(part.moment().toNanos())).orElse(0L));
    }

    @Override
    public void decided(long time, Decision decision) {
        TaskView task = decision.task();
        if (task != null && decision.kind() == Decision.Kind.THROTTLE) {
            throttles.put(layer.at(time), task.id(), log.ruleOf(decision), decision.cpu());
            throttleCount = throttleCount == null ? ColumnMeans.on(overview.grid()) : throttleCount;
            throttleCount.count(time);
        }
    }

    @Override
    public void throttleChanged(long time, int cpu, String path, boolean throttled) {
        if (cgroups.size() < MOST_CGROUPS && !cgroups.containsKey(path)) {
            cgroups.put(path, new Cgroup(cgroups.size()));
        }
        Cgroup cgroup = cgroups.get(path);
        if (cgroup != null) {
            cgroup.cpus += throttled ? 1 : -1;
            cgroup.track.change(layer.at(time), cgroup.cpus > 0 ? 100 : 0);
            cgroup.anywhere.set(time, cgroup.cpus > 0 ? 1 : 0);
        }
    }

    @Override
    public void overutilizedChanged(long time, boolean value) {
        overutilized.change(layer.at(time), value ? 100 : 0);
    }

    @Override
    public void finished(long end) {
        layer.means.addColumns("overutilized", overview.overutilized().means(end), 0.01);
        layer.means.addColumns("late", overview.late().counts(end), 1);
        if (throttleCount != null) {
            layer.means.addColumns("throttle", throttleCount.counts(end), 1);
        }
        int position = 0;
        for (Cgroup cgroup : cgroups.values()) {
            layer.means.addColumns("cgroup" + position++, cgroup.anywhere.means(end), 0.01);
        }
    }
}
