package org.capsim.analysis.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.capsim.analysis.internal.account.ClockSetting;
import org.capsim.analysis.internal.account.Clocks;
import org.capsim.analysis.internal.account.Slice;
import org.capsim.analysis.internal.account.Slices;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Decision;
import org.jspecify.annotations.Nullable;

/** Charges the CPU time of some threads to whatever bound the frequency at which they ran. */
final class ClockLog implements Slices.Sink, Clocks.Watcher {
    /** One cluster's setting, which is counted once it turns out to concern the threads. */
    private static final class ClusterState {

        int realKhz;

        /** The frequency and the rule at the end of the last earlier instant, against which a step is told. */
        int khzBefore;

        String ruleBefore = "";
        long setAt = -1;

        @Nullable
        Decision decision;

        ReasonSums.@Nullable Entry entry;
    }

    private final Predicate<Slice> counts;
    private final Clocks clocks;
    private final ReasonSums sums;
    private final Map<Clocks.Clock, ClusterState> clusters = new HashMap<>();

    ClockLog(Predicate<Slice> counts, Slices slices, ReasonSums sums) {
        this.counts = counts;
        this.sums = sums;
        clocks = slices.clocks();
        clocks.watch(this);
        slices.add(this);
    }

    @Override
    public void settingChanged(long time, Clocks.Clock clock) {
        if (clock.cpus().isEmpty()) {
            return;
        }
        ClusterState cluster = stateOf(clock);
        if (time > cluster.setAt) {
            cluster.khzBefore = cluster.realKhz;
            cluster.ruleBefore = cluster.decision == null ? "" : cluster.decision.rule();
        }
        ClockSetting setting = clock.setting();
        int cpu = clock.cpus().get(0);
        cluster.decision = setting.realKhz() != setting.khz()
                ? Unexplained.realClock(cpu, setting)
                : Objects.requireNonNullElseGet(setting.decision(), () -> Unexplained.frequency(cpu));
        cluster.setAt = time;
        cluster.realKhz = setting.realKhz();
        cluster.entry = null;
    }

    /** Returns the decision that holds for a CPU's clock, after cpufreq's own if the real clock is another. */
    List<Step> stepsInForce(int cpu) {
        ClusterState cluster = stateOf(clocks.of(cpu));
        ClockSetting setting = clocks.of(cpu).setting();
        List<Step> steps = new ArrayList<>();
        if (setting.realKhz() != setting.khz() && setting.decision() != null) {
            steps.add(Step.of(setting.since(), setting.decision(), before(setting.khzBefore()), setting.khz()));
        }
        if (cluster.decision != null) {
            steps.add(stepOf(cluster, cluster.decision));
        }
        return steps;
    }

    private ClusterState stateOf(Clocks.Clock clock) {
        return clusters.computeIfAbsent(clock, unused -> new ClusterState());
    }

    @Override
    public void ran(Slice slice) {
        ClusterState cluster = stateOf(slice.clock());
        Decision decision = cluster.decision;
        if (decision != null && counts.test(slice)) {
            if (cluster.entry == null) {
                boolean turn = cluster.khzBefore > 0
                        && cluster.khzBefore != cluster.realKhz
                        && !cluster.ruleBefore.equals(decision.rule())
                        && decision.causes().stream().limit(1).noneMatch(cause -> cause.kind() == Cause.Kind.DELAY)
                        && (decision.task() == null || decision.task().specIndex() >= 0);
                cluster.entry = sums.count(
                        decision, stepOf(cluster, decision), slice.clock().cpus(), turn);
            }
            cluster.entry.ran(slice.length(), cluster.realKhz);
        }
    }

    private static Step stepOf(ClusterState cluster, Decision decision) {
        return Step.of(cluster.setAt, decision, before(cluster.khzBefore), cluster.realKhz);
    }

    private static OptionalInt before(int khz) {
        return khz > 0 ? OptionalInt.of(khz) : OptionalInt.empty();
    }
}
