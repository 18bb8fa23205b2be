package org.capsim.kernel.internal.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.capsim.api.InputException;
import org.capsim.api.Option;
import org.capsim.api.Settings;
import org.capsim.api.event.ForwardingListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.plugin.ExtensionPoint;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.plugin.PluginMetric;
import org.capsim.api.rule.NamedRule;
import org.capsim.api.rule.RuleList;
import org.capsim.api.sched.LoadSignal;
import org.capsim.api.sched.SchedClass;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.internal.core.EventLoop;
import org.capsim.kernel.internal.core.Machine;
import org.capsim.kernel.internal.plugin.BuiltExtension;
import org.capsim.kernel.internal.program.AppProcess;
import org.capsim.kernel.internal.program.WorkloadCheck;
import org.capsim.kernel.internal.thermal.HeatTerms;
import org.capsim.kernel.internal.thermal.Thermal;
import org.capsim.kernel.internal.time.SimTime;

/** One run of a workload on a booted kernel. */
public final class Engine {
    public static final Option<Long> WARM_UP = Option.number(
            "warmup_us",
            0,
            0,
            86_400_000_000L,
            "How much of the run's start the figures leave out. The run itself is the same.");

    private final Boot boot;
    private final SimulationListener events;
    private final Machine machine;
    private final EventLoop loop;
    private final AppProcess process;
    private final long end;
    private final Optional<Thermal> thermal;

    /** The time up to which all events have been handled. */
    private long reached;

    private boolean over;

    /** When the figures begin, until that has come. */
    private long warmUpEnd;

    public Engine(Boot boot, Workload workload, SimulationListener statistics, List<SimulationListener> listeners) {
        this.boot = boot;
        end = workload.duration()
                .filter(time -> time.toDays() < 365)
                .map(Duration::toNanos)
                .orElse(SimTime.NEVER);
        long warmUpUs = boot.environment.settings().get(WARM_UP);
        warmUpEnd = warmUpUs == 0 ? SimTime.NEVER : 1000 * warmUpUs;
        if (warmUpUs > 0 && warmUpEnd >= end) {
            throw warmUpTooLong(end);
        }
        Broadcast all = new Broadcast(statistics);
        boot.why.listeners().forEach(all::join);
        listeners.forEach(all::join);
        Optional<HeatTerms> heat = HeatTerms.of(boot.environment.settings(), boot.topology());
        events = all.hasOthers || heat.isPresent() || boot.composition.hasListeners() ? all : statistics;
        machine = new Machine(
                boot.environment,
                boot.topology(),
                boot.architecture,
                events,
                boot.why,
                boot.policies,
                workload.tasks(),
                WorkloadCheck.usesClamps(workload),
                heat.isPresent());
        thermal = heat.map(terms -> new Thermal(terms, boot.board, machine));
        thermal.map(Thermal::chip).ifPresent(all::join);
        boot.kernel = machine;
        loop = machine.loop();
        try {
            LoadSignal signal = boot.composition
                    .decision(ExtensionPoint.LOAD_SIGNAL)
                    .orElseThrow()
                    .instance();
            machine.install(signal);
            boot.composition.listeners().forEach(all::join);
            List<BuiltExtension<SchedClass>> classes = boot.composition.classes(machine::placeOf);
            workload.warnings().forEach(machine::warn);
            WorkloadCheck.check(workload, boot.topology(), classes).forEach(machine::warn);
            Settings settings = boot.environment.settings();
            process = new AppProcess(workload, settings, machine, machine.syscalls(), events);
            boot.why.booted(
                    machine,
                    signal,
                    classes.stream()
                            .flatMap(part -> part.instance().fairServer().stream())
                            .findFirst());
            events.configured(boot.effective);
            events.started(boot.topology(), workload);
            machine.start(classes, boot.composition.placeNames(), fairDecisions(classes));
            thermal.ifPresent(zones -> zones.start(
                    boot.composition
                            .decision(ExtensionPoint.THERMAL_GOVERNOR)
                            .orElseThrow()
                            .instance(),
                    settings));
            boot.composition.decision(ExtensionPoint.CPUIDLE).ifPresent(machine::startIdling);
            process.launch(settings);
        } catch (RuntimeException | LinkageError e) {
            throw boot.blame(e, "at the start");
        }
    }

    /** The fair class only passes on what its decisions say, so their breaches of contract are theirs. */
    private Map<String, String> fairDecisions(List<BuiltExtension<SchedClass>> classes) {
        Map<String, String> labels = new HashMap<>();
        if (classes.stream().anyMatch(part -> part.instance().tracksLoad())) {
            boot.composition
                    .decision(ExtensionPoint.WAKE_PLACEMENT)
                    .ifPresent(part -> labels.put("selectCpu", part.label()));
            boot.composition.decision(ExtensionPoint.NEXT_TASK).ifPresent(part -> labels.put("pick", part.label()));
        }
        return labels;
    }

    public long now() {
        return reached;
    }

    /** Handles the next instant at which anything happens, and returns whether the run goes on. */
    public boolean step() {
        return runUntil(loop.nextInstant());
    }

    /** Handles all events up to and including a time, and returns whether the run goes on. */
    public boolean runUntil(long time) {
        if (over) {
            return false;
        }
        try {
            if (time >= warmUpEnd && warmUpEnd != SimTime.NEVER) {
                warmUp();
            }
            handleUntil(Math.min(time, end - 1));
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            over = true;
            throw boot.blame(e, boot.environment.time().inWords());
        }
        if (endsWithItsThreads()) {
            finish(machine.now());
        } else if (time >= end) {
            finish(end);
        } else {
            reached = Math.max(reached, time);
        }
        return !over;
    }

    /** A timer would wake a CPU, and so change the run. */
    private void warmUp() {
        handleUntil(warmUpEnd - 1);
        if (!endsWithItsThreads()) {
            events.warmedUp(warmUpEnd);
            boot.composition.restartFigures();
            warmUpEnd = SimTime.NEVER;
        }
    }

    private InputException warmUpTooLong(long endNs) {
        return new InputException("the run ends after " + endNs / 1000 + " us, so " + WARM_UP.name() + "="
                + warmUpEnd / 1000 + " leaves nothing to measure; give a shorter warm-up or a longer duration");
    }

    private void handleUntil(long limit) {
        for (long next = loop.nextInstant(); next <= limit && !endsWithItsThreads(); next = loop.nextInstant()) {
            loop.handle(next);
            boot.why.instantEnded();
        }
    }

    private boolean endsWithItsThreads() {
        return end == SimTime.NEVER && process.isFinished();
    }

    private void finish(long time) {
        over = true;
        if (time == SimTime.NEVER) {
            throw new PluginException(
                    "nothing is left to happen " + boot.environment.time().inWords()
                            + " although threads are runnable; a scheduling class must pick the tasks that it has queued");
        }
        if (warmUpEnd != SimTime.NEVER) {
            throw warmUpTooLong(time);
        }
        reached = time;
        process.warnOfStuckThreads();
        events.finished(time);
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(machine.warnings());
        warnings.addAll(boot.unusedSettings());
        return warnings;
    }

    public Optional<Thermal.Figures> heat() {
        return thermal.map(chip -> chip.figuresAt(reached));
    }

    public Settings settings() {
        return boot.effective;
    }

    public Map<RuleList<?>, List<NamedRule>> rules() {
        return boot.composition.rules();
    }

    public Map<String, Long> pluginFigures() {
        return boot.composition.figures();
    }

    public Map<PluginMetric, Double> pluginMetrics() {
        return boot.composition.metrics();
    }

    /** The run's listeners, which those of plugins join once the kernel is there for them to inject. */
    private static final class Broadcast extends ForwardingListener {
        private boolean hasOthers;

        Broadcast(SimulationListener statistics) {
            super(statistics);
        }

        void join(SimulationListener listener) {
            add(listener);
            hasOthers = true;
        }
    }
}
