package org.capsim.kernel.internal.core;

import java.util.IdentityHashMap;
import java.util.OptionalInt;
import java.util.function.Function;
import org.capsim.api.Capacity;
import org.capsim.api.CpuSet;
import org.capsim.api.Option;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.SchedulerHooks;
import org.capsim.api.sched.Task;
import org.capsim.api.sched.TaskPelt;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.capsim.kernel.internal.hardware.Job;
import org.capsim.kernel.internal.pelt.TaskLoad;
import org.capsim.kernel.internal.time.HrTimer;
import org.jspecify.annotations.Nullable;

/** A thread: {@code struct task_struct}. */
public final class KernelThread implements Task {
    /** Where a thread stands with its run queue. */
    enum State {
        OUTSIDE,
        QUEUED,
        RETAINED
    }

    final Job job = new Job();
    final TaskLoad load;
    final Program program;
    final HrTimer timer;
    private final Machine machine;
    private final int id;
    private final ThreadName name;

    Cpu cpu;
    ClassSlot slot;

    /** The CPUs that the thread has asked for or inherited, which its cpuset may narrow. */
    CpuSet requestedCpus;

    /** Whether a cpuset has replaced that request. */
    boolean affinityForgotten;

    /** Those within its cpuset. */
    CpuSet allowedCpus;
    /** Those that are not paused. */
    CpuSet affinity;

    State state = State.OUTSIDE;
    KernelThread donor = this;
    int clampMin;
    int clampMax = Capacity.SCALE;

    @Nullable
    SchedulerHooks clampMinSetter;

    @Nullable
    SchedulerHooks clampMaxSetter;

    /** Who woke the thread, and from where; kept while the wake-up travels to another CPU. */
    @Nullable
    KernelThread waker;

    int wakerCpu;

    /** When the last wake-up was called for: by the waker, or by the expiry of the timer. */
    long calledAt;

    long wakeUpDelayNs;
    boolean waitsForIo;

    private Attributes attributes;
    private int ownPrio;
    private int weight;
    private @Nullable IdentityHashMap<Option<?>, Object> settings;

    KernelThread(
            Machine machine,
            int id,
            ThreadName name,
            Attributes attributes,
            CpuSet affinity,
            Function<KernelThread, Program> program) {
        this.machine = machine;
        this.id = id;
        this.name = name;
        this.requestedCpus = affinity;
        this.allowedCpus = machine.cgroups.confine(affinity, attributes.group());
        this.affinity = machine.pauses.narrow(allowedCpus);
        this.cpu = machine.here;
        this.slot = machine.classes.slotFor(attributes.policy());
        setAttributes(attributes);
        this.load = new TaskLoad(
                this,
                weight,
                cpu.fairLoad,
                machine.loadRules,
                () -> machine.hooks.estimateLimit(this),
                machine.time,
                machine.events);
        this.timer = new HrTimer(() -> machine.wakeUps.wakeByTimer(this));
        this.program = program.apply(this);
    }

    Attributes attributes() {
        return attributes;
    }

    void setAttributes(Attributes value) {
        attributes = value;
        settings = null;
        ownPrio = value.prio();
        weight = value.weight();
    }

    /** Returns the kernel priority that the thread has without inheritance. */
    public int ownPrio() {
        return ownPrio;
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public String name() {
        return name.text();
    }

    @Override
    public int specIndex() {
        return name.specIndex();
    }

    @Override
    public int threadNumber() {
        return name.number();
    }

    @Override
    public Policy policy() {
        return attributes.policy();
    }

    @Override
    public String className() {
        return slot.name();
    }

    @Override
    public int prio() {
        return donor.ownPrio;
    }

    @Override
    public int cpu() {
        return cpu.number;
    }

    @Override
    public CpuSet affinity() {
        return affinity;
    }

    @Override
    public int utilization() {
        return load.utilization();
    }

    @Override
    public int estimatedUtilization() {
        return load.estimate();
    }

    @Override
    public int demand() {
        return machine.signal.demand(this);
    }

    @Override
    @SuppressWarnings("unchecked") // Each value is kept under its own option.
    public <T> T setting(Option<T> option) {
        if (settings == null) {
            settings = new IdentityHashMap<>();
        }
        Object value = settings.get(option);
        if (value == null) {
            value = machine.settingOf(this, option);
            settings.put(option, value);
        }
        return (T) value;
    }

    @Override
    public OptionalInt initialUtilization() {
        return specIndex() < 0 ? OptionalInt.of(0) : machine.specOf(this).initialUtilization();
    }

    @Override
    public int clampMin() {
        return clampMin;
    }

    @Override
    public int clampMax() {
        return clampMax;
    }

    @Override
    public String cgroup() {
        return attributes.group();
    }

    @Override
    public boolean isWaitingForIo() {
        return waitsForIo;
    }

    @Override
    public long wakeUpDelayNs() {
        return wakeUpDelayNs;
    }

    @Override
    public String clampMinOrigin() {
        if (clampMinSetter != null) {
            return clampMinSetter.clampOrigin(this, true);
        }
        return machine.clampLimits.originOfMin(
                attributes.utilMin(), attributes.policy().isRealTime(), attributes.group());
    }

    @Override
    public String clampMaxOrigin() {
        if (clampMaxSetter != null) {
            return clampMaxSetter.clampOrigin(this, false);
        }
        return machine.clampLimits.originOfMax(attributes.utilMax().orElse(Capacity.SCALE), attributes.group());
    }

    @Override
    public String affinityOrigin(int barred) {
        if (allowedCpus.contains(barred)) {
            return machine.pauses.originOf(barred);
        }
        if (requestedCpus.contains(barred) || !requestedCpus.intersects(allowedCpus)) {
            return "the cpuset of cgroup "
                    + machine.cgroups.nearestCpuset(attributes.group()).path();
        }
        return requestedCpus.equals(machine.housekeepingCpus) ? "isolcpus" : "";
    }

    @Override
    public int priority() {
        return attributes.priority();
    }

    @Override
    public Reservation reservation() {
        return attributes.reservation();
    }

    @Override
    public KernelThread donor() {
        return donor;
    }

    @Override
    public int weight() {
        return weight;
    }

    @Override
    public SchedClass schedClass() {
        return slot.schedClass();
    }

    @Override
    public boolean isQueued() {
        return state != State.OUTSIDE;
    }

    @Override
    public boolean isRunning() {
        return cpu.current == this;
    }

    @Override
    public boolean isRetained() {
        return state == State.RETAINED;
    }

    @Override
    public TaskPelt pelt() {
        return load;
    }

    @Override
    public String toString() {
        return name.text();
    }

    /** Returns its affinity with the paused CPUs, which a program does not know to be paused. */
    public CpuSet allowedCpus() {
        return allowedCpus;
    }
}
