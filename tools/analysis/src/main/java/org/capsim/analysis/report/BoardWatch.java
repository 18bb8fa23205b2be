package org.capsim.analysis.report;

import java.util.ArrayList;
import java.util.List;
import org.capsim.analysis.internal.text.Format;
import org.capsim.analysis.report.Trouble.Kind;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.event.SwitchReason;
import org.capsim.api.event.TaskView;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.jspecify.annotations.Nullable;

/** Looks out for over-utilization, and for frequencies that something other than the utilization has set. */
final class BoardWatch implements SimulationListener, DecisionListener {
    private static final long NEVER = -1;

    /** The rule of schedutil that needs no remark. */
    private static final String ORDINARY_RULE = "utilization";

    private final Troubles troubles;
    private final List<Clock> clocks = new ArrayList<>();
    private final @Nullable Clock[] clockOfCpu;
    private final @Nullable TaskView[] running;
    private @Nullable Decision pending;
    private long overutilizedSince = NEVER;

    BoardWatch(Topology topology, Troubles troubles) {
        this.troubles = troubles;
        clockOfCpu = new Clock[topology.cpus().size()];
        running = new TaskView[clockOfCpu.length];
        for (FrequencyPolicy policy : topology.policies()) {
            Clock clock = new Clock(clocks.size(), policy.cpus());
            clocks.add(clock);
            policy.cpus().stream().forEach(cpu -> clockOfCpu[cpu] = clock);
        }
    }

    @Override
    public void overutilizedChanged(long time, boolean overutilized) {
        if (overutilizedSince != NEVER && time > overutilizedSince) {
            troubles.of(Kind.OVERUTILIZED, 0).add(overutilizedSince, time, time - overutilizedSince, null, () -> "");
        }
        overutilizedSince = overutilized ? time : NEVER;
    }

    @Override
    public void decided(long time, Decision decision) {
        if (decision.kind() == Decision.Kind.FREQUENCY) {
            pending = decision;
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        Clock clock = clocks.get(policy);
        Decision decision = pending != null && clock.cpus.contains(pending.cpu()) ? pending : null;
        pending = null;
        clock.endHold(time);
        clock.khz = khz;
        clock.holder = decision == null || decision.rule().equals(ORDINARY_RULE) ? null : decision;
        for (int i = 0; i < clock.cpus.size(); i++) {
            clock.suspect(running[clock.cpus.get(i)]);
        }
    }

    @Override
    public void switched(
            long time, int cpu, @Nullable TaskView previous, SwitchReason reason, @Nullable TaskView next) {
        TaskView counted = next != null && next.specIndex() >= 0 ? next : null;
        Clock clock = clockOfCpu[cpu];
        if (clock != null) {
            clock.charge(time);
            clock.busyCpus += (counted == null ? 0 : 1) - (running[cpu] == null ? 0 : 1);
            clock.suspect(counted);
        }
        running[cpu] = counted;
    }

    @Override
    public void finished(long time) {
        overutilizedChanged(time, false);
        clocks.forEach(clock -> clock.endHold(time));
    }

    /** A hold lasts from one change of frequency to the next, and weighs the busy time in between. */
    private final class Clock {
        final int policy;
        final CpuSet cpus;
        int khz;
        int busyCpus;
        int culpritsClamp;
        long since;
        long chargedUntil;
        long busyNs;

        @Nullable
        Decision holder;

        @Nullable
        TaskView culprit;

        Clock(int policy, CpuSet cpus) {
            this.policy = policy;
            this.cpus = cpus;
        }

        void charge(long time) {
            busyNs += busyCpus * (time - chargedUntil);
            chargedUntil = time;
        }

        /** A decision gives the clamp of a CPU. Its owner is a thread that runs with that very clamp. */
        void suspect(@Nullable TaskView thread) {
            if (holder == null || thread == null || culprit != null) {
                return;
            }
            int clamp = switch (holder.rule()) {
                case "uclamp.min" -> thread.clampMin();
                case "uclamp.max" -> thread.clampMax();
                default -> -1;
            };
            if (holder.figures().contains(new Decision.Figure(holder.rule(), clamp))) {
                culprit = thread;
                culpritsClamp = clamp;
            }
        }

        void endHold(long time) {
            charge(time);
            if (holder != null && busyNs > 0) {
                String rule = holder.rule();
                troubles.of(Kind.CLOCK_HELD, policy, rule, holder.reason())
                        .add(since, time, busyNs, culprit, () -> remark(rule));
            }
            since = time;
            busyNs = 0;
            culprit = null;
        }

        private String remark(String rule) {
            String owner =
                    culprit == null ? "" : ", for the " + rule + " of " + culpritsClamp + " on " + culprit.name();
            return Format.frequency(khz) + owner;
        }
    }
}
