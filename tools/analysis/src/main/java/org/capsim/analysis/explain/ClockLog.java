package org.capsim.analysis.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import org.capsim.analysis.internal.account.ClockSetting;
import org.capsim.analysis.internal.account.Clocks;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Decision;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Charges the CPU time of some threads to whatever bound the frequency at which they ran. */
final class ClockLog implements SimulationListener, Clocks.Watcher {
    /** One cluster's setting, which is counted once it turns out to concern the threads. */
    private static final class ClusterState {
        int running;
        long chargedUntil;
        int realKhz;

        /** The frequency and the rule at the end of the last earlier instant, against which a step is told. */
        int khzBefore;

        String ruleBefore = "";
        long setAt = -1;

        @Nullable
        Decision decision;

        ReasonSums.@Nullable Entry entry;
    }

    private final BiPredicate<TaskView, Integer> counts;
    private final Clocks clocks;
    private final ReasonSums sums;
    private final List<ClusterState> clusters = new ArrayList<>();

    /** Counts the time of the threads that pass a test on the CPU that they run on. */
    ClockLog(BiPredicate<TaskView, Integer> counts, Clocks clocks, ReasonSums sums) {
        this.counts = counts;
        this.clocks = clocks;
        this.sums = sums;
        clocks.watch(this);
    }

    @Override
    public void started(Topology topology, Workload workload) {
        topology.clusters().forEach(cpus -> clusters.add(new ClusterState()));
    }

    @Override
    public void settingChanged(long time, Clocks.Clock clock) {
        if (clock.cpus().isEmpty()) {
            return;
        }
        ClusterState cluster = charge(time, clock);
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

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        int change = countOf(next, cpu) - countOf(previous, cpu);
        if (change != 0) {
            charge(time, clocks.of(cpu)).running += change;
        }
    }

    private int countOf(@Nullable TaskView thread, int cpu) {
        return thread != null && counts.test(thread, cpu) ? 1 : 0;
    }

    void chargeUntil(long time) {
        clocks.all().forEach(clock -> charge(time, clock));
    }

    /** Returns the decision that holds for a CPU's clock, after cpufreq's own if the real clock is another. */
    List<Step> stepsInForce(int cpu) {
        ClusterState cluster = clusters.get(clocks.of(cpu).index());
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

    private ClusterState charge(long time, Clocks.Clock clock) {
        ClusterState cluster = clusters.get(clock.index());
        long nanos = cluster.running * (time - cluster.chargedUntil);
        cluster.chargedUntil = time;
        Decision decision = cluster.decision;
        if (nanos > 0 && decision != null) {
            if (cluster.entry == null) {
                boolean turn = cluster.khzBefore > 0
                        && cluster.khzBefore != cluster.realKhz
                        && !cluster.ruleBefore.equals(decision.rule())
                        && decision.causes().stream().limit(1).noneMatch(cause -> cause.kind() == Cause.Kind.DELAY)
                        && (decision.task() == null || decision.task().specIndex() >= 0);
                cluster.entry = sums.count(decision, stepOf(cluster, decision), clock.cpus(), turn);
            }
            cluster.entry.ran(nanos, cluster.realKhz);
        }
        return cluster;
    }

    private static Step stepOf(ClusterState cluster, Decision decision) {
        return Step.of(cluster.setAt, decision, before(cluster.khzBefore), cluster.realKhz);
    }

    private static OptionalInt before(int khz) {
        return khz > 0 ? OptionalInt.of(khz) : OptionalInt.empty();
    }
}
