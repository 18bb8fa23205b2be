package org.capsim.analysis.internal.account;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Decision;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.jspecify.annotations.Nullable;

/** Pairs each cluster's frequency with the decision that is the reason for it. */
public final class Clocks implements SimulationListener, DecisionListener {
    /** Hears that a clock has another setting. */
    public interface Watcher {
        void settingChanged(long time, Clock clock);
    }

    /** A cpufreq policy or, among CPUs with a fixed clock, those of one capacity. */
    public static final class Clock {
        private final int index;
        private final CpuSet cpus;
        private final List<FrequencyPolicy.State> states;
        private ClockSetting setting = ClockSetting.FIXED;
        private int differingKhz;

        /** A decision whose change of frequency may be yet to come. */
        private @Nullable Decision announced;

        private long announcedAt;

        private Clock(int index, CpuSet cpus, List<FrequencyPolicy.State> states) {
            this.index = index;
            this.cpus = cpus;
            this.states = states;
        }

        /** Returns the position among {@link Topology#clusters}, which for a policy is also that among the policies. */
        public int index() {
            return index;
        }

        public CpuSet cpus() {
            return cpus;
        }

        /** Returns 0 for a fixed clock. */
        int topKhz() {
            return states.isEmpty() ? 0 : states.get(states.size() - 1).khz();
        }

        /** As in the summary, a clock below an operating point keeps that point's voltage. */
        long microwattsAt(int khz) {
            long microwatts = 0;
            for (FrequencyPolicy.State state : states) {
                microwatts = state.microwatts() * khz / state.khz();
                if (state.khz() >= khz) {
                    break;
                }
            }
            return microwatts;
        }

        public ClockSetting setting() {
            return setting;
        }

        /** A decision that names a frequency is no reason for another, which a plugin may have set in its place. */
        private boolean isReasonFor(Decision decision, int khz, boolean ifItNamesNone) {
            OptionalLong named = ClockSetting.figure(decision, Decision.Figure.KHZ);
            if (named.isEmpty()) {
                return ifItNamesNone;
            }
            for (FrequencyPolicy.State state : states) {
                if (state.khz() >= named.getAsLong()) {
                    return state.khz() == khz;
                }
            }
            return khz == topKhz();
        }
    }

    private final List<Watcher> watchers = new ArrayList<>();
    private final List<Clock> all = new ArrayList<>();
    private final Map<Integer, Clock> byCpu = new HashMap<>();

    public void watch(Watcher watcher) {
        watchers.add(watcher);
    }

    public List<Clock> all() {
        return all;
    }

    /** Takes an online CPU. */
    public Clock of(int cpu) {
        return Objects.requireNonNull(byCpu.get(cpu), "the CPU is offline, or the run has not started");
    }

    @Override
    public void started(Topology topology, Workload workload) {
        for (CpuSet cpus : topology.clusters()) {
            boolean scales = all.size() < topology.policies().size();
            Clock clock = new Clock(
                    all.size(),
                    cpus,
                    scales ? topology.policies().get(all.size()).states() : List.of());
            all.add(clock);
            cpus.stream().forEach(cpu -> byCpu.put(cpu, clock));
        }
    }

    @Override
    public void decided(long time, Decision decision) {
        Clock clock = decision.kind() == Decision.Kind.FREQUENCY ? byCpu.get(decision.cpu()) : null;
        if (clock == null) {
            return;
        }
        int khz = clock.setting.khz();
        if (!clock.isReasonFor(decision, khz, false) || khz == 0) {
            clock.announced = decision;
            clock.announcedAt = time;
        }
        if (khz > 0 && clock.isReasonFor(decision, khz, true)) {
            set(time, clock, khz, decision);
        }
    }

    @Override
    public void frequencyChanged(long time, int policy, int khz) {
        Clock clock = all.get(policy);
        Decision decision = clock.announced;
        boolean explained = decision != null && clock.isReasonFor(decision, khz, clock.announcedAt == time);
        clock.announced = explained ? null : decision;
        set(time, clock, khz, explained ? decision : null);
    }

    @Override
    public void realClockChanged(long time, int policy, int khz) {
        Clock clock = all.get(policy);
        clock.differingKhz = khz;
        ClockSetting was = clock.setting;
        tell(
                time,
                clock,
                new ClockSetting(was.since(), was.khzBefore(), was.khz(), real(clock, was.khz()), was.decision()));
    }

    private void set(long time, Clock clock, int khz, @Nullable Decision decision) {
        tell(time, clock, new ClockSetting(time, clock.setting.khz(), khz, real(clock, khz), decision));
    }

    private static int real(Clock clock, int khz) {
        return clock.differingKhz == 0 ? khz : clock.differingKhz;
    }

    private void tell(long time, Clock clock, ClockSetting setting) {
        clock.setting = setting;
        for (Watcher watcher : watchers) {
            watcher.settingChanged(time, clock);
        }
    }
}
