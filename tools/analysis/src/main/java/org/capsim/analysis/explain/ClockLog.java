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
    private static final class Standing {
        int running;
        long chargedUntil;
        int realKhz;

        /** The frequency and the rule at the end of the last earlier instant, against which a step is told. */
        int khzBefore;

        String ruleBefore = "";
        long setAt = -1;

        @Nullable
        Decision decision;

        ReasonBook.@Nullable Entry entry;
    }

    private final BiPredicate<TaskView, Integer> counts;
    private final Clocks clocks;
    private final ReasonBook book;
    private final List<Standing> standings = new ArrayList<>();

    /** Counts the time of the threads that pass a test on the CPU that they run on. */
    ClockLog(BiPredicate<TaskView, Integer> counts, Clocks clocks, ReasonBook book) {
        this.counts = counts;
        this.clocks = clocks;
        this.book = book;
        clocks.watch(this);
    }

    @Override
    public void started(Topology topology, Workload workload) {
        topology.clusters().forEach(cluster -> standings.add(new Standing()));
    }

    @Override
    public void settingChanged(long time, Clocks.Clock clock) {
        if (clock.cpus().isEmpty()) {
            return;
        }
        Standing standing = charge(time, clock);
        if (time > standing.setAt) {
            standing.khzBefore = standing.realKhz;
            standing.ruleBefore = standing.decision == null ? "" : standing.decision.rule();
        }
        ClockSetting setting = clock.setting();
        int cpu = clock.cpus().get(0);
        standing.decision = setting.realKhz() != setting.khz()
                ? Unexplained.realClock(cpu, setting)
                : Objects.requireNonNullElseGet(setting.decision(), () -> Unexplained.frequency(cpu));
        standing.setAt = time;
        standing.realKhz = setting.realKhz();
        standing.entry = null;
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
        Standing standing = standings.get(clocks.of(cpu).index());
        ClockSetting setting = clocks.of(cpu).setting();
        List<Step> steps = new ArrayList<>();
        if (setting.realKhz() != setting.khz() && setting.decision() != null) {
            steps.add(Step.of(setting.since(), setting.decision(), before(setting.khzBefore()), setting.khz()));
        }
        if (standing.decision != null) {
            steps.add(stepOf(standing, standing.decision));
        }
        return steps;
    }

    private Standing charge(long time, Clocks.Clock clock) {
        Standing standing = standings.get(clock.index());
        long nanos = standing.running * (time - standing.chargedUntil);
        standing.chargedUntil = time;
        Decision decision = standing.decision;
        if (nanos > 0 && decision != null) {
            if (standing.entry == null) {
                boolean turn = standing.khzBefore > 0
                        && standing.khzBefore != standing.realKhz
                        && !standing.ruleBefore.equals(decision.rule())
                        && decision.causes().stream().limit(1).noneMatch(cause -> cause.kind() == Cause.Kind.DELAY)
                        && (decision.task() == null || decision.task().specIndex() >= 0);
                standing.entry = book.count(decision, stepOf(standing, decision), clock.cpus(), turn);
            }
            standing.entry.ran(nanos, standing.realKhz);
        }
        return standing;
    }

    private static Step stepOf(Standing standing, Decision decision) {
        return Step.of(standing.setAt, decision, before(standing.khzBefore), standing.realKhz);
    }

    private static OptionalInt before(int khz) {
        return khz > 0 ? OptionalInt.of(khz) : OptionalInt.empty();
    }
}
