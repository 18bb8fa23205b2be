package org.capsim.kernel.internal.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.sched.Kernel;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;

/** One cpufreq policy at run time. It stands between the governor, the hardware and the architecture's belief. */
final class FrequencyDomainState implements CpuClock {
    private final Machine machine;
    private final Governor governor;
    private final int index;
    private final FrequencyPolicy policy;
    private final CpuSet cpus;
    private final int[] frequencies;
    private final int[] efficientFrequencies;
    private int khz;
    private int limitKhz;
    private int hardwareLimitKhz = Integer.MAX_VALUE;

    /** By source, the cap in force. */
    private final Map<FrequencyCap.Source, Integer> caps = new EnumMap<>(FrequencyCap.Source.class);

    /** The other policies that have a thread of one of this one's cores. */
    private final List<FrequencyDomainState> siblings = new ArrayList<>();

    private int realKhz;
    private int reportedRealKhz;

    FrequencyDomainState(Machine machine, Governor governor, int index) {
        this.machine = machine;
        this.governor = governor;
        this.index = index;
        policy = machine.topology().policies().get(index);
        cpus = policy.cpus().and(machine.topology().online());
        frequencies =
                policy.states().stream().mapToInt(FrequencyPolicy.State::khz).toArray();
        efficientFrequencies = policy.states().stream()
                .filter(state -> !state.inefficient())
                .mapToInt(FrequencyPolicy.State::khz)
                .toArray();
        limitKhz = policy.maxKhz();
    }

    /** A driver may have a policy for each thread, but a core has one clock, which follows the highest request. */
    static void linkSiblings(List<FrequencyDomainState> clocks, Topology topology) {
        FrequencyDomainState[] byCpu = new FrequencyDomainState[topology.cpus().size()];
        clocks.forEach(clock -> clock.cpus.stream().forEach(cpu -> byCpu[cpu] = clock));
        for (FrequencyDomainState clock : clocks) {
            clock.cpus.stream()
                    .flatMap(cpu -> topology.cpus().get(cpu).siblings().stream())
                    .mapToObj(cpu -> byCpu[cpu])
                    .filter(other -> other != null && other != clock)
                    .distinct()
                    .forEach(clock.siblings::add);
        }
    }

    /** Sets the first frequency, and timers for the caps that come later. */
    void start(List<FrequencyCap> timedCaps) {
        if (cpus.isEmpty()) {
            set(frequencies[0]);
            return;
        }
        for (int i = 0; i < cpus.size() && !governor.ignoresUtilization(); i++) {
            machine.cpus[cpus.get(i)].frequencyDomain = this;
        }
        machine.here = machine.cpus[cpus.get(0)];
        for (FrequencyCap cap : timedCaps) {
            if (policy.cpus().contains(cap.cpu()) && cap.from().isZero()) {
                limit(cap);
            } else if (policy.cpus().contains(cap.cpu())) {
                machine.newTimer(() -> {
                            limit(cap);
                            enforceLimits();
                        })
                        .start(cap.from().toNanos());
            }
        }
        enforceLimits();
    }

    private void limit(FrequencyCap cap) {
        caps.put(cap.source(), cap.source() == FrequencyCap.Source.FIRMWARE ? cap.khz() : highestWithin(cap.khz()));
        hardwareLimitKhz = Math.min(cap(FrequencyCap.Source.FIRMWARE), cap(FrequencyCap.Source.HARDWARE));
        limitKhz = Math.min(cap(FrequencyCap.Source.CPUFREQ), cap(FrequencyCap.Source.THERMAL));
        for (int i = 0; i < cpus.size(); i++) {
            machine.cpus[cpus.get(i)].trackPressure();
            machine.cpus[cpus.get(i)].pressure.setLimits(
                    limitKhz, cap(FrequencyCap.Source.THERMAL), cap(FrequencyCap.Source.HARDWARE), policy.maxKhz());
        }
    }

    private int cap(FrequencyCap.Source source) {
        return caps.getOrDefault(source, policy.maxKhz());
    }

    private int highestWithin(int capKhz) {
        return Arrays.stream(frequencies).filter(step -> step <= capKhz).max().orElse(frequencies[0]);
    }

    private void enforceLimits() {
        governor.limitsChanged(this);
        set(khz);
        driveHardware();
    }

    void utilizationChanged(Cpu cpu) {
        governor.utilizationChanged(this, cpu);
    }

    @Override
    public void set(int targetKhz) {
        int chosen = lowestReaching(frequencies, targetKhz);
        if (chosen == khz) {
            return;
        }
        khz = chosen;
        for (int i = 0; i < cpus.size(); i++) {
            machine.belief.frequencyChanged(machine.cpus[cpus.get(i)], khz, policy.maxKhz());
        }
        machine.events.frequencyChanged(machine.now(), index, khz);
        driveHardware();
    }

    private void driveHardware() {
        followRequests();
        for (int i = 0; i < siblings.size(); i++) {
            siblings.get(i).followRequests();
        }
    }

    private void followRequests() {
        int requested = khz;
        for (int i = 0; i < siblings.size(); i++) {
            requested = Math.max(requested, siblings.get(i).khz);
        }
        int real = Math.min(requested, hardwareLimitKhz);
        if (khz == 0) {
            return;
        }
        for (int i = 0; i < cpus.size() && real != realKhz; i++) {
            machine.cpus[cpus.get(i)].processor.setClock(real, policy.maxKhz());
        }
        realKhz = real;
        int differing = real == khz ? 0 : real;
        if (differing != reportedRealKhz) {
            reportedRealKhz = differing;
            machine.events.realClockChanged(machine.now(), index, differing);
        }
    }

    private int lowestReaching(int[] steps, long targetKhz) {
        for (int step : steps) {
            if (step >= targetKhz) {
                return Math.min(step, limitKhz);
            }
        }
        return limitKhz;
    }

    @Override
    public int efficientKhz(long targetKhz) {
        for (int step : efficientFrequencies) {
            if (step >= targetKhz && step <= limitKhz) {
                return step;
            }
        }
        // A cap that hides the efficient point brings the inefficient ones below it back into use.
        return lowestReaching(frequencies, targetKhz);
    }

    @Override
    public Kernel kernel() {
        return machine;
    }

    @Override
    public int index() {
        return index;
    }

    @Override
    public FrequencyPolicy policy() {
        return policy;
    }

    @Override
    public CpuSet cpus() {
        return cpus;
    }

    @Override
    public int khz() {
        return khz;
    }

    @Override
    public int limitKhz() {
        return limitKhz;
    }
}
