package org.capsim.kernel.internal.core;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.capsim.api.CpuSet;
import org.capsim.api.FrequencyCap;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.arch.Architecture;
import org.capsim.api.cpuidle.IdleGovernor;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.sched.ClassPlace;
import org.capsim.api.sched.Departure;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.sched.SchedulerHooks;
import org.capsim.api.sched.Task;
import org.capsim.api.sched.Timer;
import org.capsim.api.topology.RootDomain;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.TaskSpec;
import org.capsim.kernel.internal.cgroup.CgroupTree;
import org.capsim.kernel.internal.pelt.PeltSignal;
import org.capsim.kernel.internal.pelt.TaskLoadRules;
import org.capsim.kernel.internal.plugin.BuiltExtension;
import org.capsim.kernel.internal.reasons.KernelExplainer;
import org.capsim.kernel.internal.thermal.ThermalHost;
import org.capsim.kernel.internal.time.HrTimer;
import org.capsim.kernel.internal.time.SimTime;
import org.capsim.kernel.internal.uclamp.ClampLimits;
import org.jspecify.annotations.Nullable;

/** A booted kernel. It holds the parts of the core together, and is the {@link Kernel} that plugins see. */
public final class Machine implements ThermalHost {
    public static final List<Option<?>> OPTIONS = List.of(
            EffectiveCpuPerformance.HEADROOM_ORDER,
            Pressure.FROM_CPUFREQ,
            Pressure.HARDWARE_IN_FIT,
            Queues.CLAMP_ORDER,
            TaskLoadRules.FORK_WEIGHT,
            TaskLoadRules.HOLDS_WHILE_WAITING,
            TaskLoadRules.HOLDS_ABOVE_CAPACITY,
            PeltSignal.BOOST_MOVES,
            CgroupTree.KEEPS_AFFINITY,
            WakeUps.TTWU_QUEUE,
            PolicySetup.TRANSITION,
            PolicySetup.CPUFREQ_DT,
            PolicySetup.DELAY_RULE,
            CpuSleep.LATENCY_LIMIT,
            TaskProfiles.PROFILE);

    final SimTime time;
    final SimulationListener events;
    final KernelExplainer why;
    final Cpu[] cpus;
    final FrequencyBelief belief;
    final EventLoop loop;
    final CpuRotation rotation;
    final Queues queues;
    final WakeUps wakeUps;
    final Dispatcher dispatcher = new Dispatcher(this);
    final Syscalls syscalls;
    final CgroupTree cgroups;
    final CpuSet housekeepingCpus;
    final ClampLimits clampLimits;
    final Hooks hooks = new Hooks();
    final PausedCpus pauses = new PausedCpus(this);
    final TaskLoadRules loadRules;

    /** Whether any cap of the run may be reported as hardware pressure, whose mean must then be kept. */
    final boolean hasHardwarePressure;

    /** The classes need the kernel to be built, so they come later, in {@link #start}. */
    SchedClasses classes = new SchedClasses(List.of(), Map.of(), false);

    @SuppressWarnings("NullAway.Init") // It needs the kernel to be built too, and comes before the classes.
    LoadSignal signal;

    Cpu here;

    private final BootEnvironment environment;
    private final Topology topology;
    private final boolean clampsInUse;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<Cpu, KernelWorker> workers = new HashMap<>();
    private final List<RankedPlace> places = new ArrayList<>();
    private final List<TaskSpec> tasks;
    private final List<PolicySetup> policies;
    private final List<FrequencyDomainState> clocks = new ArrayList<>();
    private Map<String, String> fairDecisions = Map.of();
    private boolean frequencyFollowsLoad;
    private int overutilizedPartitions;

    public Machine(
            BootEnvironment environment,
            Topology topology,
            BuiltExtension<Architecture> architecture,
            SimulationListener events,
            KernelExplainer why,
            List<PolicySetup> policies,
            List<TaskSpec> tasks,
            boolean workloadClamps,
            boolean heats) {
        this.tasks = tasks;
        this.policies = policies;
        this.environment = environment;
        this.topology = topology;
        this.events = events;
        this.why = why;
        time = environment.time();
        Settings settings = environment.settings();
        queues = new Queues(this, settings);
        wakeUps = new WakeUps(this, settings);

        loadRules = TaskLoadRules.of(settings);
        hasHardwarePressure = heats
                || settings.caps().stream()
                        .anyMatch(cap -> cap.source() == FrequencyCap.Source.HARDWARE
                                || cap.source() == FrequencyCap.Source.THERMAL);
        belief = new FrequencyBelief(architecture, time, hooks);
        syscalls = new Syscalls(this, settings);
        cgroups = new CgroupTree(settings, topology.online());
        housekeepingCpus = topology.online().without(settings.get(Tunables.ISOLATED));
        clampLimits = new ClampLimits(settings, cgroups);
        clampsInUse = workloadClamps || clampLimits.isConfigured();
        environment.hardware().powerOn(topology, environment.interruptShare());
        cpus = new Cpu[topology.cpus().size()];
        List<RootDomain> partitions = new ArrayList<>(topology.rootDomains());
        partitions.add(
                new RootDomain(CpuSet.range(0, cpus.length - 1).without(topology.online()), Optional.of("offline")));
        boolean energyAware = topology.energyAware();
        for (RootDomain domain : partitions) {
            RootState root = new RootState(this, domain, energyAware);
            // Which CPU went idle last steers forks, and depends on what the machine did before.
            domain.cpus().stream()
                    .forEach(cpu -> cpus[cpu] = new Cpu(this, cpu, root, environment, -1 - random().nextInt(1 << 30)));
        }
        here = cpus[topology.online().get(0)];
        rotation = new CpuRotation(topology, random().nextInt(cpus.length));
        loop = new EventLoop(this, environment);
    }

    public void install(LoadSignal chosen) {
        signal = chosen;
        for (Cpu cpu : cpus) {
            cpu.signal = chosen;
        }
    }

    /** Returns the place that a class of the run will have. */
    public ClassPlace placeOf(String className) {
        RankedPlace place = new RankedPlace(className);
        places.add(place);
        return place;
    }

    /** Installs the classes and the governors. The machine is then idle, at time zero. */
    public void start(
            List<BuiltExtension<SchedClass>> chosen,
            Map<SchedClass, String> placeNames,
            Map<String, String> fairDecisionsByCall) {
        classes = new SchedClasses(chosen, placeNames, policies.stream().anyMatch(policy -> policy.transitionUs() > 0));
        places.forEach(place -> place.rank = classes.rankOf(place.name));
        fairDecisions = fairDecisionsByCall;
        frequencyFollowsLoad =
                policies.stream().anyMatch(policy -> !policy.governor().ignoresUtilization());
        for (Cpu cpu : cpus) {
            cpu.install(classes);
            belief.read(cpu);
        }

        for (int policy = 0; policy < topology.policies().size(); policy++) {
            clocks.add(new FrequencyDomainState(this, policies.get(policy), policy));
        }
        FrequencyDomainState.link(clocks, topology);
        clocks.forEach(FrequencyDomainState::start);
    }

    /** Puts each online CPU that has idle states into one. */
    public void startIdling(BuiltExtension<IdleGovernor> governor) {
        for (Cpu cpu : cpus) {
            if (topology.online().contains(cpu.number)
                    && !topology.cpus().get(cpu.number).idleStates().isEmpty()) {
                cpu.sleep = new CpuSleep(this, cpu, environment, governor);
                cpu.sleep.enter();
            }
        }
    }

    public Syscalls syscalls() {
        return syscalls;
    }

    KernelWorker workerOf(Cpu cpu) {
        return workers.computeIfAbsent(cpu, unused -> KernelWorker.ofWorkqueue(this, cpu));
    }

    public EventLoop loop() {
        return loop;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    PluginException violation(ClassSlot slot, String call, String fault) {
        String culprit = slot.tracksLoad() ? fairDecisions.getOrDefault(call, slot.label()) : slot.label();
        return ContractViolation.of(culprit, call, time, fault);
    }

    TaskSpec specOf(KernelThread thread) {
        return tasks.get(thread.specIndex());
    }

    <T> T settingOf(KernelThread thread, Option<T> option) {
        return thread.specIndex() < 0
                ? environment.settings().forCgroup(option, thread.cgroup())
                : TaskProfiles.valueOf(option, environment.settings(), specOf(thread), thread.cgroup());
    }

    void countOverutilized(boolean overutilized) {
        overutilizedPartitions += overutilized ? 1 : -1;
        if (overutilizedPartitions == (overutilized ? 1 : 0)) {
            events.overutilizedChanged(now(), overutilized);
        }
    }

    @Override
    public long now() {
        return time.now();
    }

    @Override
    public long jiffies() {
        return time.jiffies();
    }

    @Override
    public long tickNs() {
        return time.tickNs();
    }

    @Override
    public Topology topology() {
        return topology;
    }

    @Override
    public RunQueue runQueue(int cpu) {
        return cpus[cpu];
    }

    @Override
    public RunQueue thisCpu() {
        return here;
    }

    @Override
    public boolean clampsInUse() {
        return clampsInUse;
    }

    @Override
    public boolean frequencyFollowsLoad() {
        return frequencyFollowsLoad;
    }

    @Override
    public Timer newTimer(Runnable action) {
        return newTimer(action, () -> here);
    }

    @Override
    public Timer newDeviceTimer(Runnable action) {
        Cpu first = cpus[topology.online().get(0)];
        return newTimer(action, () -> first);
    }

    @Override
    public void runInWorker(Runnable job) {
        workerOf(here).submit(job);
    }

    @Override
    public long timeOfJiffy(long jiffy) {
        return time.nextTick() + (jiffy - time.jiffies() - 1) * time.tickNs();
    }

    @Override
    public int utilization(int cpu) {
        return cpus[cpu].totalUtilization(signal.utilization(cpus[cpu]));
    }

    @Override
    public int khz(int policy) {
        return clocks.get(policy).switchedKhz();
    }

    @Override
    public void cool(int policy, int khz, String origin) {
        clocks.get(policy).cool(khz, origin);
    }

    private Timer newTimer(Runnable action, Supplier<Cpu> owner) {
        HrTimer timer = new HrTimer(action);
        return new Timer() {
            @Override
            public void start(long when) {
                owner.get().timers.start(timer, Math.max(when, now()), 0);
            }

            @Override
            public void cancel() {
                timer.cancel();
            }

            @Override
            public boolean isPending() {
                return timer.isPending();
            }
        };
    }

    @Override
    public void migrate(Task task, int destination) {
        if (!task.isQueued() || task.isRunning()) {
            throw new IllegalArgumentException(
                    task + " cannot be migrated, as it is " + (task.isRunning() ? "running" : "not queued"));
        }
        if (destination < 0 || !task.affinity().contains(destination)) {
            throw new IllegalArgumentException(
                    "CPU " + destination + " is outside the affinity " + task.affinity() + " of " + task);
        }
        if (destination != task.cpu()) {
            queues.migrate((KernelThread) task, cpus[destination]);
        }
    }

    @Override
    public void release(Task task) {
        if (!task.isRetained()) {
            throw new IllegalArgumentException(task + " cannot be released, as it is not retained");
        }
        queues.dequeue((KernelThread) task, Departure.RELEASE);
    }

    @Override
    public int nearestCpu(Task task, BitSet candidates) {
        return rotation.nearest(task.cpu(), here.number, candidates);
    }

    @Override
    public RandomGenerator random() {
        return environment.random();
    }

    @Override
    public void reportMisfit(int cpu, @Nullable Task task) {
        events.misfitChanged(now(), cpu, task);
    }

    @Override
    public boolean isSynchronousWakeUp() {
        return wakeUps.isSynchronous();
    }

    @Override
    public TaskGroup taskGroup(String path) {
        return cgroups.get(TaskGroup.normalize(path));
    }

    @Override
    public SimulationListener observers() {
        return events;
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void addHooks(SchedulerHooks added) {
        hooks.add(added);
    }

    @Override
    public void pause(int cpu, String origin) {
        pauses.pause(cpu, origin);
    }

    @Override
    public void resume(int cpu) {
        pauses.resume(cpu);
    }

    @Override
    public CpuSet pausedCpus() {
        return pauses.cpus();
    }

    @Override
    public Settings settingsOf(int cpu) {
        return policies.stream()
                .filter(policy -> policy.domain().cpus().contains(cpu))
                .findFirst()
                .map(PolicySetup::settings)
                .orElse(environment.settings());
    }
}
