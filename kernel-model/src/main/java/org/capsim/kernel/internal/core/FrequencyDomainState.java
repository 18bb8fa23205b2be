package org.capsim.kernel.internal.core;

import java.util.Arrays;
import java.util.List;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.sched.Kernel;
import org.capsim.api.topology.FrequencyPolicy;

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
    private int firmwareLimitKhz = Integer.MAX_VALUE;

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

    /** Sets the first frequency, and timers for the caps that come later. */
    void start(List<FrequencyCap> caps) {
        if (cpus.isEmpty()) {
            set(frequencies[0]);
            return;
        }
        for (int i = 0; i < cpus.size() && !governor.ignoresUtilization(); i++) {
            machine.cpus[cpus.get(i)].frequencyDomain = this;
        }
        machine.here = machine.cpus[cpus.get(0)];
        for (FrequencyCap cap : caps) {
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
        if (cap.source() == FrequencyCap.Source.FIRMWARE) {
            firmwareLimitKhz = cap.khz();
            return;
        }
        limitKhz = Arrays.stream(frequencies)
                .filter(step -> step <= cap.khz())
                .max()
                .orElse(frequencies[0]);
        for (int i = 0; i < cpus.size(); i++) {
            Cpu cpu = machine.cpus[cpus.get(i)];
            cpu.cappedCapacity = Math.max(1, (int) ((long) cpu.capacity() * limitKhz / policy.maxKhz()));
        }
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
        driveHardware();
        for (int i = 0; i < cpus.size(); i++) {
            machine.belief.frequencyChanged(machine.cpus[cpus.get(i)], khz, policy.maxKhz());
        }
        machine.events.frequencyChanged(machine.now(), index, khz);
    }

    private void driveHardware() {
        for (int i = 0; i < cpus.size(); i++) {
            machine.cpus[cpus.get(i)].processor.setClock(Math.min(khz, firmwareLimitKhz), policy.maxKhz());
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
