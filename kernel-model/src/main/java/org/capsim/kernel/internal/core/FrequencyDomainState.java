package org.capsim.kernel.internal.core;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Settings;
import org.capsim.api.board.ClockCoupling;
import org.capsim.api.cpufreq.ClockReasons;
import org.capsim.api.cpufreq.CpuClock;
import org.capsim.api.cpufreq.Governor;
import org.capsim.api.sched.Kernel;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.jspecify.annotations.Nullable;

/** One cpufreq policy at run time. It stands between the governor, the hardware and the architecture's belief. */
final class FrequencyDomainState implements CpuClock {
    private final Machine machine;
    private final Governor governor;
    private final int index;
    private final FrequencyPolicy policy;
    private final CpuSet cpus;
    private final Settings settings;
    private final FrequencyTable table;
    private final PolicySetup setup;

    /** The other policies that have a thread of one of this one's cores. */
    private final List<FrequencyDomainState> siblings = new ArrayList<>();

    /** The policies under which this one sets a floor. */
    private final List<FrequencyDomainState> followers = new ArrayList<>();

    private final CoupledFloor coupledFloor;
    private @Nullable SlowDriver slowDriver;

    /** The worker whose job for the governor is being done at this instant. */
    private @Nullable KernelWorker caller;

    // What the governor has asked for, what the driver has made of that, the same with the floor from
    // other clocks, and what the hardware really does.
    private int khz;
    private int switchedKhz;
    private int drivenKhz;
    private int realKhz;
    private int reportedRealKhz;

    private String coolingOrigin = "";

    FrequencyDomainState(Machine machine, PolicySetup setup, int index) {
        this.machine = machine;
        governor = setup.governor();
        settings = setup.settings();
        this.setup = setup;
        this.index = index;
        policy = machine.topology().policies().get(index);
        cpus = policy.cpus().and(machine.topology().online());
        table = new FrequencyTable(policy, setup.driverCapKhz(), setup.driverFloorKhz());
        coupledFloor = new CoupledFloor(this, table, machine.why);
    }

    /**
     * Ties each policy to those that its board couples it to, and to its siblings: a driver may have a policy for each thread,
     * but a core has one clock, which follows the highest request.
     */
    static void link(List<FrequencyDomainState> clocks, Topology topology) {
        FrequencyDomainState[] byCpu = new FrequencyDomainState[topology.cpus().size()];
        clocks.forEach(clock -> clock.cpus.stream().forEach(cpu -> byCpu[cpu] = clock));
        for (FrequencyDomainState clock : clocks) {
            clock.cpus.stream()
                    .flatMap(cpu -> topology.cpus().get(cpu).siblings().stream())
                    .mapToObj(cpu -> byCpu[cpu])
                    .filter(other -> other != null && other != clock)
                    .distinct()
                    .forEach(clock.siblings::add);
            for (ClockCoupling coupling : clock.setup.domain().follows()) {
                for (FrequencyDomainState leader : clocks) {
                    if (leader.policy.cpus().contains(coupling.cpu())
                            && !leader.cpus.isEmpty()
                            && !clock.cpus.isEmpty()) {
                        clock.coupledFloor.follow(leader, coupling);
                        leader.followers.add(clock);
                    }
                }
            }
        }
    }

    /** Sets the first frequency, and timers for the limits that come later. */
    void start() {
        if (cpus.isEmpty()) {
            set(0);
            return;
        }
        for (int i = 0; i < cpus.size() && !governor.ignoresUtilization(); i++) {
            machine.cpus[cpus.get(i)].frequencyDomain = this;
        }
        machine.here = machine.cpus[cpus.get(0)];
        if (table.isLimitedByDriver()) {
            capChanged(FrequencyCap.Source.CPUFREQ);
        }
        settings.caps().forEach(cap -> limitFrom(cap.from(), cap.cpu(), () -> limit(cap)));
        settings.floors().forEach(floor -> limitFrom(floor.from(), floor.cpu(), () -> table.setFloor(floor.khz())));
        enforceLimits();
        long transitionUs = setup.transitionUs();
        slowDriver = transitionUs == 0 ? null : new SlowDriver(machine, this, transitionUs * 1000);
    }

    private void limitFrom(Duration time, int cpu, Runnable change) {
        if (policy.cpus().contains(cpu) && time.isZero()) {
            change.run();
        } else if (policy.cpus().contains(cpu)) {
            machine.newTimer(() -> {
                        change.run();
                        enforceLimits();
                    })
                    .start(time.toNanos());
        }
    }

    private void limit(FrequencyCap cap) {
        table.apply(cap);
        capChanged(cap.source());
    }

    /** Takes the limit of the clock's cooling device, which holds beside any timed thermal cap. */
    void cool(int highestKhz, String origin) {
        coolingOrigin = origin;
        table.setCooling(highestKhz);
        capChanged(FrequencyCap.Source.THERMAL);
        enforceLimits();
    }

    private void capChanged(FrequencyCap.Source source) {
        machine.events.capChanged(machine.now(), index, source, table.cap(source));
        for (int i = 0; i < cpus.size(); i++) {
            machine.cpus[cpus.get(i)].trackPressure();
            machine.cpus[cpus.get(i)].pressure.setLimits(
                    table.limitKhz(),
                    table.cap(FrequencyCap.Source.THERMAL),
                    table.cap(FrequencyCap.Source.HARDWARE),
                    policy.maxKhz());
        }
    }

    private void enforceLimits() {
        governor.limitsChanged(this);
        set(khz);
        followLeaders();
        driveHardware();
    }

    void utilizationChanged(Cpu cpu) {
        governor.utilizationChanged(this, cpu);
    }

    void ioWaitEnded(Cpu cpu) {
        governor.ioWaitEnded(this, cpu);
    }

    @Override
    public void runInWorker(Runnable work) {
        KernelWorker worker = machine.workerOf(machine.here);
        worker.submit(() -> {
            caller = worker;
            work.run();
            caller = null;
        });
    }

    @Override
    public void set(int targetKhz) {
        int chosen = table.lowestReaching(targetKhz);
        if (chosen == khz) {
            return;
        }
        khz = chosen;
        if (slowDriver == null) {
            switchTo(chosen);
        } else {
            slowDriver.request(caller);
        }
    }

    @Override
    public String limitOrigin() {
        if (!coolingOrigin.isEmpty() && table.isLimitedByCooling()) {
            return coolingOrigin;
        }
        if (table.isLimitedByDriver()) {
            return "the driver's settings";
        }
        return table.cap(FrequencyCap.Source.THERMAL) < table.cap(FrequencyCap.Source.CPUFREQ)
                ? "thermal cooling"
                : "scaling_max_freq";
    }

    @Override
    public int switchedKhz() {
        return switchedKhz;
    }

    void switchTo(int newKhz) {
        switchedKhz = newKhz;
        followLeaders();
        for (int i = 0; i < followers.size(); i++) {
            followers.get(i).followLeaders();
        }
    }

    private void followLeaders() {
        int newKhz = switchedKhz == 0 ? 0 : Math.max(switchedKhz, coupledFloor.update());
        if (newKhz == drivenKhz) {
            return;
        }
        drivenKhz = newKhz;
        for (int i = 0; i < cpus.size(); i++) {
            machine.belief.frequencyChanged(machine.cpus[cpus.get(i)], newKhz, policy.maxKhz());
        }
        machine.events.frequencyChanged(machine.now(), index, newKhz);
        driveHardware();
    }

    private void driveHardware() {
        followRequests();
        for (int i = 0; i < siblings.size(); i++) {
            siblings.get(i).followRequests();
        }
    }

    private void followRequests() {
        int requested = drivenKhz;
        for (int i = 0; i < siblings.size(); i++) {
            requested = Math.max(requested, siblings.get(i).drivenKhz);
        }
        int real = Math.min(requested, table.hardwareLimitKhz());
        if (drivenKhz == 0) {
            return;
        }
        for (int i = 0; i < cpus.size() && real != realKhz; i++) {
            machine.cpus[cpus.get(i)].processor.setClock(real, policy.maxKhz());
        }
        realKhz = real;
        int differing = real == drivenKhz ? 0 : real;
        if (differing != reportedRealKhz) {
            reportedRealKhz = differing;
            machine.events.realClockChanged(machine.now(), index, differing);
        }
    }

    @Override
    public int efficientKhz(long targetKhz) {
        return table.resolve(targetKhz, Rounding.UP);
    }

    @Override
    public int efficientKhz(long targetKhz, Rounding rounding) {
        return table.resolve(targetKhz, rounding);
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public long transitionDelayUs() {
        return setup.transitionDelayUs();
    }

    @Override
    public int floorKhz() {
        return table.floorKhz();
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
        return table.limitKhz();
    }

    @Override
    public Optional<ClockReasons> reasons(IntConsumer figures) {
        return machine.why.reasonsFor(this, figures);
    }
}
