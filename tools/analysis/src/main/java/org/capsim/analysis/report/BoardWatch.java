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

    private final Troubles troubles;
    private final List<Clock> clocks = new ArrayList<>();
    private final @Nullable Clock[] clockOfCpu;
    private final @Nullable TaskView[] running;

    private long overutilizedSince = NEVER;

    BoardWatch(Topology topology, Troubles troubles) {
        this.troubles = troubles;
        clockOfCpu = new Clock[topology.cpus().size()];
        running = new TaskView[clockOfCpu.length];
        for (FrequencyPolicy policy : topology.policies()) {
            Clock clock = new Clock(clocks.size(), policy);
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

    /** A governor may give a new reason for the frequency that it keeps. If it changes it, an event follows at once. */
    @Override
    public void decided(long time, Decision decision) {
        Clock clock = decision.kind() == Decision.Kind.FREQUENCY ? clockOfCpu[decision.cpu()] : null;
        if (clock != null) {
            if (clock.holder == null || !clock.holder.rule().equals(decision.rule())) {
                clock.endHold(time);
            }
            clock.holder = decision;
            clock.decidedAt = time;
            clock.suspectAll();
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        Clock clock = clocks.get(policy);
        clock.endHold(time);
        clock.khz = khz;
        if (clock.decidedAt != time) {
            clock.holder = null;
        }
        clock.suspectAll();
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

    /** A hold lasts until the frequency or its rule changes, and weighs the busy time in between. */
    private final class Clock {
        final int position;
        final int floorKhz;
        final int topKhz;
        final CpuSet cpus;
        int khz;
        int busyCpus;
        int culpritsClamp;
        long decidedAt;
        long since;
        long chargedUntil;
        long busyNs;

        @Nullable
        Decision holder;

        @Nullable
        TaskView culprit;

        Clock(int position, FrequencyPolicy policy) {
            this.position = position;
            cpus = policy.cpus();
            topKhz = policy.maxKhz();
            floorKhz = policy.states().stream()
                    .filter(state -> !state.inefficient())
                    .mapToInt(FrequencyPolicy.State::khz)
                    .min()
                    .orElse(0);
        }

        /** Of schedutil's rules, one holds the clock only if the utilization could have taken it further. */
        boolean isHeldBy(String rule) {
            return switch (rule) {
                case "utilization" -> false;
                case "uclamp.min", "real-time", "reservation" -> khz > floorKhz;
                case "uclamp.max" -> khz < topKhz;
                default -> true;
            };
        }

        void charge(long time) {
            busyNs += busyCpus * (time - chargedUntil);
            chargedUntil = time;
        }

        void suspectAll() {
            for (int i = 0; i < cpus.size(); i++) {
                suspect(running[cpus.get(i)]);
            }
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
            if (clamp >= 0 && holder.figures().contains(new Decision.Figure(holder.rule(), clamp))) {
                culprit = thread;
                culpritsClamp = clamp;
            }
        }

        void endHold(long time) {
            charge(time);
            if (holder != null && busyNs > 0 && isHeldBy(holder.rule())) {
                String rule = holder.rule();
                troubles.of(Kind.CLOCK_HELD, position, rule, holder.reason())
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
