package org.capsim.kernel;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.capsim.api.CpuQuota;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.TaskGroup;
import org.capsim.api.board.Platform;
import org.capsim.api.event.DecisionListener;
import org.capsim.api.event.SimulationListener;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.internal.engine.Boot;
import org.capsim.kernel.internal.engine.Engine;

/**
 * A board with its settings and plugins, ready to run workloads.
 *
 * <pre>{@code
 * Result result = Simulation.on(board).classes("dl", "rt", "cfs").governor("performance").run(workload);
 * }</pre>
 *
 * <p>A simulation is immutable: each method that sets something returns a new one. Runs share no state but the
 * listeners given here, so any number of threads may run the same simulation.
 *
 * <p>{@link #boot}, {@link #run} and {@link #start} throw an {@link InputException} for an unknown name or an
 * impossible setting or workload, and a {@link PluginException} for the fault of a plugin.
 */
public final class Simulation {
    /** The seed that holds unless {@link #seed} gives another. */
    public static final long DEFAULT_SEED = 1;

    private final Platform platform;
    private final Settings settings;
    private final Plugins plugins;
    private final long seed;
    private final Optional<Duration> duration;
    private final List<SimulationListener> listeners;
    private final List<DecisionListener> explainers;
    private final List<String> edits;

    private Simulation(
            Platform platform,
            Settings settings,
            Plugins plugins,
            long seed,
            Optional<Duration> duration,
            List<SimulationListener> listeners,
            List<DecisionListener> explainers,
            List<String> edits) {
        this.platform = platform;
        this.settings = settings;
        this.plugins = plugins;
        this.seed = seed;
        this.duration = duration;
        this.listeners = listeners;
        this.explainers = explainers;
        this.edits = edits;
    }

    /** Starts from Linux's defaults and the built-in plugins. */
    public static Simulation on(Platform platform) {
        return new Simulation(
                platform,
                Settings.DEFAULT,
                Plugins.builtIn(),
                DEFAULT_SEED,
                Optional.empty(),
                List.of(),
                List.of(),
                List.of());
    }

    /** Replaces all settings, those made through {@link #classes}, {@link #option} and their like included. */
    public Simulation settings(Settings value) {
        return new Simulation(platform, value, plugins, seed, duration, listeners, explainers, edits);
    }

    /** Replaces the plugins to pick from. */
    public Simulation plugins(Plugins value) {
        return new Simulation(platform, settings, value, seed, duration, listeners, explainers, edits);
    }

    /** Picks the scheduling classes, highest first. */
    public Simulation classes(String... names) {
        return settings(settings.withClasses(List.of(names)));
    }

    /** Picks the kernel, such as {@code 6.1}, whose choices hold for all that the settings leave open. */
    public Simulation kernel(String name) {
        return settings(settings.withKernel(name));
    }

    /** Picks the cpufreq governor. */
    public Simulation governor(String name) {
        return settings(settings.withGovernor(name));
    }

    /** Overrides the architecture that the board implies. */
    public Simulation architecture(String name) {
        return settings(settings.withArchitecture(name));
    }

    /** Picks the implementation of a replaceable decision, such as {@code wake-placement}. */
    public Simulation decision(String decision, String name) {
        return settings(settings.withDecision(decision, name));
    }

    /** Sets a sysctl or a plugin's option. */
    public Simulation option(String name, String value) {
        return settings(settings.withOption(name, value));
    }

    /** Sets the seed of all that varies on a real board from run to run, such as the phase of the tick. */
    public Simulation seed(long value) {
        return new Simulation(platform, settings, plugins, value, duration, listeners, explainers, edits);
    }

    /**
     * Sets how long runs last, whatever their workloads say.
     *
     * @throws InputException unless the time is positive
     */
    public Simulation duration(Duration value) {
        if (value.isNegative() || value.isZero()) {
            throw new InputException("the duration must be above zero; give a time such as 2s");
        }
        return new Simulation(platform, settings, plugins, seed, Optional.of(value), listeners, explainers, edits);
    }

    /** Adds an observer of events. Listeners are called in the order in which they were added. */
    public Simulation listener(SimulationListener listener) {
        return new Simulation(
                platform, settings, plugins, seed, duration, plus(listeners, listener), explainers, edits);
    }

    /** Adds an observer of the reasons for decisions. Reasons are worked out only when there is one. */
    public Simulation explain(DecisionListener listener) {
        return new Simulation(
                platform, settings, plugins, seed, duration, listeners, plus(explainers, listener), edits);
    }

    /** Notes, for the result's {@link Result.Setup}, the changes that have been made to the board and the workload. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Simulation noting(List<String> changes) {
        return new Simulation(platform, settings, plugins, seed, duration, listeners, explainers, List.copyOf(changes));
    }

    /** Returns the board as Linux sees it after boot, without running anything. */
    public Topology boot() {
        return new Boot(plugins.catalog(), platform, settings, seed, List.of()).topology();
    }

    /** Runs a workload to its end. */
    public Result run(Workload workload) {
        return start(workload).finish();
    }

    /** Returns a run of the workload that stands at time zero, to be stepped through. */
    public Run start(Workload workload) {
        Boot boot = new Boot(plugins.catalog(), platform, withQuotasOf(workload), seed, explainers);
        StatisticsCollector statistics = new StatisticsCollector();
        Workload timed = duration.map(workload::withDuration).orElse(workload);
        return new Run(
                new Engine(boot, timed, statistics, listeners),
                statistics,
                seed,
                Result.Setup.of(settings, plugins).noting(edits));
    }

    /** Gives each cgroup the quota that the workload has for it, unless the settings have one. */
    private Settings withQuotasOf(Workload workload) {
        Settings merged = settings;
        for (Map.Entry<String, CpuQuota> quota : workload.quotas().entrySet()) {
            TaskGroup group = settings.taskGroups().stream()
                    .filter(candidate -> candidate.path().equals(quota.getKey()))
                    .reduce(TaskGroup.of(quota.getKey()), (earlier, later) -> later);
            if (group.quota().isEmpty()) {
                merged = merged.withTaskGroup(group.withQuota(Optional.of(quota.getValue())));
            }
        }
        return merged;
    }

    private static <T> List<T> plus(List<T> list, T item) {
        List<T> longer = new ArrayList<>(list);
        longer.add(item);
        return List.copyOf(longer);
    }
}
