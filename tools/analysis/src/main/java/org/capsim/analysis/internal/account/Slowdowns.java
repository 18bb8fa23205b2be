package org.capsim.analysis.internal.account;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.capsim.analysis.account.Expense;
import org.capsim.analysis.account.Use;
import org.capsim.api.Settings;
import org.capsim.api.event.Cause;
import org.capsim.api.event.Decision;
import org.capsim.api.event.TaskView;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.topology.CpuTopology;
import org.capsim.api.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Splits running time into the work and what slows it down. The slowdowns multiply, so each gets a share of the lost
 * time that goes with its logarithm: the one whose removal would save the most gets the most.
 */
final class Slowdowns {
    private record Factor(double speed, Expense expense, String rule) {}

    private final Topology topology;
    private final Clocks clocks;
    private final Names names;
    private final int topSpeed;
    private final Barriers barriers;
    private final long interruptPercent;
    private final List<Factor> factors = new ArrayList<>();

    Slowdowns(Topology topology, Settings settings, Clocks clocks, Names names, Barriers barriers) {
        interruptPercent = settings.get(Tunables.IRQ_LOAD);
        this.barriers = barriers;
        this.topology = topology;
        this.clocks = clocks;
        this.names = names;
        topSpeed = topology.online().stream().map(this::speedOf).max().orElseThrow();
    }

    /** Takes the rule that put the thread on its CPU, and a thread that runs on the same core. */
    List<Activity.Share> of(TaskView thread, int cpu, String placedBy, @Nullable TaskView sibling) {
        String task = names.taskOf(thread);
        CpuTopology spec = topology.cpus().get(cpu);
        factors.clear();
        if (spec.speed() < topSpeed) {
            note(
                    spec.speed(),
                    topSpeed,
                    expense(Use.SMALL_CPU, task, "", barriers.toAFasterCpu(thread, cpu)),
                    placedBy);
        }
        if (sibling != null) {
            Expense sharing = expense(Use.BUSY_SIBLING, task, names.taskOf(sibling), Optional.empty());
            note(spec.sharedSpeed(), spec.speed(), sharing, "");
        }
        noteClock(task, cpu, clocks.of(cpu));
        if (interruptPercent > 0) {
            note(100 - interruptPercent, 100, expense(Use.INTERRUPTS, task, "", Optional.empty()), "");
        }
        return shares(task);
    }

    private void noteClock(String task, int cpu, Clocks.Clock clock) {
        ClockSetting setting = clock.setting();
        int top = clock.topKhz();
        if (setting.realKhz() >= top) {
            return;
        }
        Decision decision = setting.decision();
        String rule = decision == null ? "" : decision.rule();
        // An SMT sibling's request can take the real clock above the one that was set.
        long set = Math.max(setting.khz(), setting.realKhz());
        // A clamp on another CPU only withholds a speed that this thread has no claim to.
        Optional<Cause> limit = setting.limit()
                .filter(cause -> cause.thread() == null || cause.thread().cpu() == cpu);
        long asked = limit.isPresent() ? Math.max(set, Math.min(top, setting.unlimitedKhz())) : set;
        noteLowClock(setting.realKhz(), set, task, setting.firmwareCap(), "");
        noteLowClock(set, asked, task, limit, rule);
        noteLowClock(asked, top, task, Optional.empty(), rule);
    }

    private void noteLowClock(long khz, long possible, String task, Optional<Cause> cause, String rule) {
        if (khz < possible) {
            note(khz, possible, expense(Use.LOW_CLOCK, task, "", cause), rule);
        }
    }

    private int speedOf(int cpu) {
        return topology.cpus().get(cpu).speed();
    }

    private Expense expense(Use use, String task, String subject, Optional<Cause> cause) {
        return new Expense(use, task, subject, cause.map(names::forSum));
    }

    private void note(long speed, long possible, Expense expense, String rule) {
        if (speed < possible) {
            factors.add(new Factor((double) Math.max(1, speed) / (double) possible, expense, rule));
        }
    }

    private List<Activity.Share> shares(String task) {
        double speed = 1;
        for (Factor factor : factors) {
            speed *= factor.speed();
        }
        List<Activity.Share> shares = new ArrayList<>(1 + factors.size());
        shares.add(new Activity.Share(expense(Use.WORK, task, "", Optional.empty()), speed, ""));
        double whole = factors.size() > 1 ? StrictMath.log(speed) : 0;
        for (Factor factor : factors) {
            double weight = factors.size() == 1 ? 1 : StrictMath.log(factor.speed()) / whole;
            shares.add(new Activity.Share(factor.expense(), (1 - speed) * weight, factor.rule()));
        }
        return shares;
    }
}
