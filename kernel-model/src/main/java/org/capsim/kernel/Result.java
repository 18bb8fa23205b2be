package org.capsim.kernel;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.capsim.api.Settings;
import org.capsim.api.plugin.PluginMetric;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Frame;
import org.capsim.api.workload.Workload;
import org.capsim.kernel.internal.engine.Engine;

/**
 * The figures of one run, from its start to its end or to the moment at which they were asked for.
 *
 * @param topology the board as Linux saw it
 * @param workload what ran
 * @param duration the simulated time, all of which the figures cover unless there is a {@link #warmUp}
 * @param seed the seed of the run
 * @param tasks each task that had a thread, its threads pooled, in the workload's order
 * @param threads each thread of the workload, in the order of creation
 * @param clusters each cluster with an online CPU, by first CPU
 * @param overutilized the time for which any root domain was over-utilized; Linux tracks it only while EAS is on
 * @param pluginFigures the figures that plugins added, by name
 * @param warnings what was asked for and is not modelled, or is probably a mistake
 * @param spans how long the spans that the workload marks took, such as its frames, by name up to any colon
 * @param throttling how much each cgroup with a quota was held back, by its path, and the threads of a class, by its name
 * @param settings the settings of the run, with the name and the choices of its kernel
 * @param setup what the run was given, from which it can be made again
 * @param pluginMetrics the value of each metric that a plugin has measured, in the order of their names
 * @param frames the frames of all recorded apps, in the order in which they ended
 * @param heat the temperature and the throttling, if the settings have heat
 */
public record Result(
        Topology topology,
        Workload workload,
        Duration duration,
        long seed,
        List<TaskResult> tasks,
        List<TaskResult> threads,
        List<ClusterResult> clusters,
        Duration overutilized,
        Map<String, Long> pluginFigures,
        List<String> warnings,
        Map<String, TaskResult.Latency> spans,
        Map<String, Throttling> throttling,
        Settings settings,
        Setup setup,
        Map<PluginMetric, Double> pluginMetrics,
        @API(status = EXPERIMENTAL, since = "0.2.0") List<Frame> frames,
        @API(status = EXPERIMENTAL, since = "0.2.0") Optional<Heat> heat) {

    /** Copies the collections. */
    public Result {
        tasks = List.copyOf(tasks);
        threads = List.copyOf(threads);
        clusters = List.copyOf(clusters);
        pluginFigures = Collections.unmodifiableMap(new TreeMap<>(pluginFigures));
        warnings = List.copyOf(warnings);
        frames = List.copyOf(frames);
        spans = Collections.unmodifiableMap(new TreeMap<>(spans));
        throttling = Collections.unmodifiableMap(new TreeMap<>(throttling));
        Map<PluginMetric, Double> byName = new TreeMap<>(Comparator.comparing(PluginMetric::name));
        byName.putAll(pluginMetrics);
        pluginMetrics = Collections.unmodifiableMap(byName);
    }

    /** Makes the result of a run without frames, in which no plugin has measured a metric. */
    public Result(
            Topology topology,
            Workload workload,
            Duration duration,
            long seed,
            List<TaskResult> tasks,
            List<TaskResult> threads,
            List<ClusterResult> clusters,
            Duration overutilized,
            Map<String, Long> pluginFigures,
            List<String> warnings,
            Map<String, TaskResult.Latency> spans,
            Map<String, Throttling> throttling,
            Settings settings,
            Setup setup) {
        this(
                topology,
                workload,
                duration,
                seed,
                tasks,
                threads,
                clusters,
                overutilized,
                pluginFigures,
                warnings,
                spans,
                throttling,
                settings,
                setup,
                Map.of(),
                List.of(),
                Optional.empty());
    }

    /** Makes the result of a run under the default settings whose workload marks no spans. */
    public Result(
            Topology topology,
            Workload workload,
            Duration duration,
            long seed,
            List<TaskResult> tasks,
            List<TaskResult> threads,
            List<ClusterResult> clusters,
            Duration overutilized,
            Map<String, Long> pluginFigures,
            List<String> warnings) {
        this(
                topology,
                workload,
                duration,
                seed,
                tasks,
                threads,
                clusters,
                overutilized,
                pluginFigures,
                warnings,
                Map.of(),
                Map.of(),
                Settings.DEFAULT,
                new Setup(Settings.DEFAULT, Map.of()));
    }

    /**
     * Returns the pooled figures of a task, such as {@code ui}, or else those of a thread, such as {@code ui-0}.
     *
     * @throws IllegalArgumentException if no task or thread of that name ran
     */
    public TaskResult task(String name) {
        return findTask(name)
                .orElseThrow(() -> new IllegalArgumentException("no task or thread named '" + name + "' ran"));
    }

    /** Returns how much of the start the figures leave out, as {@code warmup_us} asks. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Duration warmUp() {
        Duration asked = Duration.ofNanos(1000 * settings.get(Engine.WARM_UP));
        return asked.compareTo(duration) > 0 ? Duration.ZERO : asked;
    }

    /** Returns the time that the figures cover. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Duration measured() {
        return duration.minus(warmUp());
    }

    /** Like {@link #task}, but empty if no task or thread of that name ran. */
    public Optional<TaskResult> findTask(String name) {
        for (List<TaskResult> table : List.of(tasks, threads)) {
            for (TaskResult row : table) {
                if (row.name().equals(name)) {
                    return Optional.of(row);
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the active energy in millijoules: the workload's busy time multiplied by the energy model's power at the
     * frequency of the moment. It is empty unless the energy model covers every cluster.
     */
    public OptionalDouble energyMj() {
        double sum = 0;
        for (ClusterResult cluster : clusters) {
            if (cluster.energyMj().isEmpty()) {
                return OptionalDouble.empty();
            }
            sum += cluster.energyMj().getAsDouble();
        }
        return OptionalDouble.of(sum);
    }

    /** Returns the energy spent in idle states, in millijoules; empty unless the board gives the power of them all. */
    public OptionalDouble idleEnergyMj() {
        return clusters.stream().allMatch(cluster -> cluster.idleEnergyMj().isPresent())
                ? OptionalDouble.of(clusters.stream()
                        .mapToDouble(cluster -> cluster.idleEnergyMj().orElseThrow())
                        .sum())
                : OptionalDouble.empty();
    }

    /**
     * What a run is given besides its board, workload and seed.
     *
     * @param settings the settings as they were given, without the choices of their kernel
     * @param plugins the {@linkplain Plugins.Description#origin origin} of each plugin, by name
     * @param edits the changes that had been made to the board and the workload, each as {@code KEY=VALUE}
     */
    public record Setup(Settings settings, Map<String, String> plugins, List<String> edits) {
        /** Copies the collections. */
        public Setup {
            plugins = Collections.unmodifiableMap(new TreeMap<>(plugins));
            edits = List.copyOf(edits);
        }

        /** Makes the setup of a run whose board and workload are as they were read. */
        public Setup(Settings settings, Map<String, String> plugins) {
            this(settings, plugins, List.of());
        }

        /** Returns this setup with other edits. */
        @API(status = EXPERIMENTAL, since = "0.2.0")
        public Setup noting(List<String> changes) {
            return new Setup(settings, plugins, changes);
        }

        /** Returns the setup of a run with these settings and plugins. */
        public static Setup of(Settings settings, Plugins plugins) {
            Map<String, String> origins = new TreeMap<>();
            for (Plugins.Description plugin : plugins.list()) {
                origins.put(plugin.name(), plugin.origin());
            }
            return new Setup(settings, origins);
        }
    }
}
