package org.capsim.analysis.internal.metric;

import static org.capsim.analysis.internal.metric.Definition.count;
import static org.capsim.analysis.internal.metric.Definition.time;
import static org.capsim.api.plugin.PluginMetric.Better.HIGHER;
import static org.capsim.api.plugin.PluginMetric.Better.LOWER;
import static org.capsim.api.plugin.PluginMetric.Better.NEITHER;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.capsim.analysis.internal.metric.Definition.Among;
import org.capsim.analysis.internal.metric.Definition.Total;
import org.capsim.api.TaskGroup;
import org.capsim.api.plugin.PluginException;
import org.capsim.api.plugin.PluginMetric;
import org.capsim.formats.io.Printable;
import org.capsim.kernel.ClusterResult;
import org.capsim.kernel.Heat;
import org.capsim.kernel.Result;
import org.capsim.kernel.TaskResult;
import org.capsim.kernel.TaskResult.Latency;
import org.capsim.kernel.Throttling;
import org.jspecify.annotations.Nullable;

/**
 * The one list of metrics. An entry is all that conditions, comparisons, sweeps, suggestions and the reference page need, and
 * it says where the summary and the report show it. It has a constant only if a view treats it in a way of its own. The
 * order of a scope's entries is that of its keys in JSON.
 */
public final class Metrics {
    private static final String NO_ENERGY_MODEL = "the board has no energy model";
    private static final String NO_IDLE_POWER = "the board gives no power for its idle states, or they are not in use";

    public static final Definition<Result> ENERGY = new Definition<>("energy", Reading.MILLIJOULES, Result::energyMj)
            .means(LOWER, "The active energy: busy time multiplied by the energy model's power at the real frequency.")
            .unknownAs(NO_ENERGY_MODEL)
            .inJson("energyMj");

    private static final String NO_HEAT = "the settings have no heat";

    /** The metrics that only a run with heat has. */
    public static final List<Definition<Result>> OF_HEAT = List.of(
            new Definition<>("temperature.max", Reading.CELSIUS, Measures.ofHeat(Heat::peakC))
                    .means(LOWER, "The chip's highest temperature.")
                    .unknownAs(NO_HEAT)
                    .usualIf(run -> run.heat().isPresent())
                    .inJson("heat.peakC")
                    .inReport("Peak temperature"),
            new Definition<>("temperature.final", Reading.CELSIUS, Measures.ofHeat(Heat::finalC))
                    .means(LOWER, "Its temperature at the end.")
                    .unknownAs(NO_HEAT)
                    .inJson("heat.finalC")
                    .inReport("Final temperature"),
            new Definition<>("thermal-throttled", Reading.NANOSECONDS, Measures.ofHeat(heat ->
                            (double) heat.throttled().toNanos()))
                    .means(LOWER, "The time for which a thermal zone limited any clock.")
                    .unknownAs(NO_HEAT)
                    .usualIf(run -> run.heat().isPresent())
                    .inJson("heat.throttledNs")
                    .inReport("Throttled by heat"),
            new Definition<>("first-throttled", Reading.NANOSECONDS, Measures::firstThrottled)
                    .means(HIGHER, "When a thermal zone first limited a clock.")
                    .unknownAs("no thermal zone limited a clock")
                    .usualIf(run -> run.heat().isPresent())
                    .inJson("heat.firstThrottledNs")
                    .inReport("First throttled"));

    /** The metrics of a whole run, whose names have no subject. */
    public static final List<Definition<Result>> OF_RUN = Stream.concat(
                    Stream.of(
                            ENERGY,
                            new Definition<>("overutilized", Reading.PERCENT, Measures::overutilized)
                                    .means(LOWER, "The share of the time for which the system was over-utilized.")
                                    .unknownIf(
                                            run -> !run.topology().energyAware(),
                                            "Linux tracks it only while EAS is on")
                                    .usualIf(run -> true),
                            new Definition<>("throttled", Reading.MICROSECONDS, Measures::throttledMicros)
                                    .means(
                                            LOWER,
                                            "The time for which quotas and real-time throttling held tasks back, summed over the CPUs.")
                                    .usualIf(run -> !run.throttling().isEmpty()),
                            new Definition<>("idle-energy", Reading.MILLIJOULES, Result::idleEnergyMj)
                                    .means(LOWER, "The energy spent in idle states.")
                                    .unknownAs(NO_IDLE_POWER)
                                    .usualIf(run -> run.idleEnergyMj().isPresent())
                                    .inJson("idleEnergyMj", ""),
                            new Definition<>("total-energy", Reading.MILLIJOULES, Measures::totalEnergy)
                                    .means(LOWER, "The active and the idle energy together.")
                                    .unknownAs("it needs an energy model, and idle states with their power"),
                            new Definition<>("deep-idle", Reading.PERCENT, Measures::deepIdle)
                                    .means(
                                            NEITHER,
                                            "The share of the CPUs' time spent in idle states deeper than WFI or C1.")
                                    .unknownAs("no idle states are in use")),
                    OF_HEAT.stream())
            .toList();

    public static final Definition<TaskResult> CPU_TIME = time("cpu-time", TaskResult::cpuTime)
            .means(NEITHER, "The time on a CPU.")
            .inJson("cpuTimeNs")
            .inText("CPU", "time")
            .inReport("CPU time");
    public static final Definition<TaskResult> LOOPS = count("loops", TaskResult::loops)
            .means(HIGHER, "The loops that were finished.")
            .inJson("loops")
            .inReport("Loops");
    public static final Definition<TaskResult> LATE_LOOPS = timed(count("late-loops", TaskResult::lateLoops), Total.SUM)
            .means(LOWER, "The loops that reached their timer after it had expired.")
            .counts("late loops")
            .inJson("lateLoops")
            .inText("Late", "loops")
            .inReport("Late");
    static final Definition<TaskResult> LATE = timed(
                    new Definition<>("late", Reading.PERCENT, task -> Measures.percent(task.lateLoops(), task.loops())),
                    Total.HIGHEST)
            .means(LOWER, "The share of the finished loops that were late.");
    public static final Definition<TaskResult> LATENESS = timed(
                    time("lateness", TaskResult::worstLateness), Total.HIGHEST)
            .means(LOWER, "By how much the latest loop was late.")
            .inJson("worstLatenessNs")
            .inReport("Worst lateness");
    public static final Definition<TaskResult> MISSED_DEADLINES = count("missed-deadlines", TaskResult::missedDeadlines)
            .means(LOWER, "The jobs that had not ended `dl-deadline` after their release.")
            .unknownIf(task -> task.jobs() == 0, "no job ran under SCHED_DEADLINE")
            .total(Total.SUM, Among.WITH_DEADLINES)
            .counts("missed deadlines")
            .inJson("missedDeadlines")
            .inTextIfKnown("Missed", "deadlines");
    public static final Definition<TaskResult> WAIT_TIME = time("wait-time", TaskResult::waitingTime)
            .means(LOWER, "The time for which it was runnable but not on a CPU, whether it was queued or throttled.")
            .inJson("waitTimeNs")
            .inText("Wait", "time");
    public static final Definition<TaskResult> FINISH_TIME = new Definition<>(
                    "finish-time", Reading.NANOSECONDS, Measures::finishTime)
            .means(LOWER, "When its last thread exited.")
            .unknownAs("a thread had not exited when the run ended")
            .total(Total.HIGHEST, Among.ALL)
            .inJson("finishTimeNs");
    static final Definition<TaskResult> MIGRATIONS = count("migrations", TaskResult::migrations)
            .means(LOWER, "How often a thread ran on another CPU than the time before.")
            .inJson("migrations")
            .inText("", "Migrations")
            .inReport("Migrations");
    public static final Definition<TaskResult> MISFIT = time("misfit", TaskResult::misfitTime)
            .means(LOWER, "The time on a CPU that the kernel had found too small for it.")
            .inJson("misfitNs")
            .inText("", "Misfit")
            .inReport("Misfit time");

    public static final Scope<TaskResult> TASK = new Scope<>(
            "TASK",
            Pattern.compile("(?s).*"),
            Result::findTask,
            task -> "no thread of " + Printable.quoted(task) + " ran",
            List.of(
                    CPU_TIME,
                    new Definition<>("util", Reading.COUNT, TaskResult::utilization)
                            .means(NEITHER, "`util_avg`, averaged over the CPU time.")
                            .unknownAs("only the fair class tracks it")
                            .highest()
                            .inJson("utilization")
                            .inText("", "Util")
                            .inReport("Mean util"),
                    LOOPS,
                    LATE_LOOPS,
                    LATE,
                    LATENESS,
                    count("jobs", TaskResult::jobs)
                            .means(
                                    NEITHER,
                                    "The jobs under `SCHED_DEADLINE` that have ended, or whose deadline has passed.")
                            .inJson("jobs"),
                    MISSED_DEADLINES,
                    WAIT_TIME,
                    FINISH_TIME,
                    count(
                                    "latency.count",
                                    (TaskResult task) -> task.wakeUpLatency().count())
                            .means(NEITHER, "The number of wake-ups.")
                            .inJson("wakeUpLatency.count"),
                    latency("median", Latency::median)
                            .means(LOWER, "The median time from a wake-up to running, to within about 3%.")
                            .inReport("Median latency"),
                    latency("p99", Latency::p99)
                            .means(LOWER, "The 99th percentile of the wake-up latency, to within about 3%.")
                            .inReport("p99 latency")
                            .usualIf(task -> true),
                    latency("max", Latency::max)
                            .means(LOWER, "The longest wake-up latency.")
                            .inReport("Longest latency"),
                    MIGRATIONS,
                    MISFIT,
                    new Definition<>("energy", Reading.MILLIJOULES, TaskResult::energyMj)
                            .means(LOWER, "Its part of the active energy.")
                            .unknownAs(NO_ENERGY_MODEL)
                            .inJson("energyMj")
                            .inTextIfKnown("", "Energy")
                            .inReport("Energy"),
                    onTier("on-big", true)
                            .means(
                                    NEITHER,
                                    "The share of the CPU time on the highest capacity or, if the kernel takes all CPUs for equal, on the fastest.")
                            .usualIf(Measures::hasTiers),
                    onTier("on-little", false)
                            .means(NEITHER, "The same on the lowest capacity, or on the slowest CPUs.")));

    public static final Definition<ClusterResult> BUSY_TIME = time("busy-time", ClusterResult::busyTime)
            .means(NEITHER, "The workload's CPU time on the cluster.")
            .inJson("busyNs")
            .inReport("Busy time");
    public static final Definition<ClusterResult> LOAD = new Definition<ClusterResult>(
                    "load", Reading.SHARE, cluster -> OptionalDouble.of(cluster.load()))
            .means(NEITHER, "The workload's share of the cluster's time.")
            .inJson("load")
            .inText("", "Load")
            .inReport("Load");
    public static final Definition<ClusterResult> CLUSTER_ENERGY = new Definition<>(
                    "active-energy", Reading.MILLIJOULES, ClusterResult::energyMj)
            .means(LOWER, "The cluster's part of the active energy.")
            .unknownAs("the CPU is not online, or has no energy model")
            .inJson("energyMj")
            .inTextIfKnown("", "Energy")
            .inReport("Energy");

    public static final Scope<ClusterResult> CLUSTER = new Scope<>(
            "cpuN",
            Pattern.compile("cpu\\d{1,4}"),
            Metrics::clusterOf,
            cpu -> "the CPU is not online",
            List.of(
                    BUSY_TIME,
                    LOAD,
                    new Definition<>("frequency", Reading.KILOHERTZ, ClusterResult::meanBusyKhz)
                            .means(NEITHER, "The mean frequency at which the workload ran.")
                            .unknownAs("the CPU is not online, has a fixed clock, or its cluster ran nothing")
                            .inJson("meanBusyKhz", "the cluster has a fixed clock, or ran nothing")
                            .inText("", "Mean clock")
                            .inReport("Mean clock"),
                    CLUSTER_ENERGY,
                    new Definition<>("idle-energy", Reading.MILLIJOULES, ClusterResult::idleEnergyMj)
                            .means(LOWER, "The energy spent in its idle states.")
                            .unknownAs(NO_IDLE_POWER)
                            .inJson("idleEnergyMj", "")));

    public static final Scope<Throttling> CGROUP = new Scope<>(
            "/GROUP",
            Pattern.compile("(?s)/.*"),
            Metrics::cgroupOf,
            path -> "the settings name no cgroup " + Printable.quoted(TaskGroup.normalize(path)),
            List.of(
                    count("nr_periods", Throttling::periods)
                            .means(NEITHER, "The periods of its quota in which the cgroup was active.")
                            .inJson("periods")
                            .inReport("Periods"),
                    count("nr_throttled", Throttling::throttledPeriods)
                            .means(LOWER, "The periods in which it was throttled.")
                            .inJson("throttledPeriods")
                            .inReport("Throttled periods"),
                    time("throttled", Throttling::time)
                            .means(LOWER, "The time for which it was throttled, summed over the CPUs.")
                            .inJson("throttledNs")
                            .inReport("Throttled time"),
                    count("nr_bursts", Throttling::bursts)
                            .means(NEITHER, "The periods in which it used more than its quota, out of its burst.")
                            .inJson("bursts")
                            .inReport("Bursts"),
                    time("burst", Throttling::burstTime)
                            .means(NEITHER, "The time that it used beyond its quota in those periods.")
                            .inJson("burstNs")
                            .inReport("Burst time")));

    public static final Scope<Latency> SPAN = new Scope<>(
            "SPAN",
            Pattern.compile(".+"),
            (run, span) -> Optional.ofNullable(run.spans().get(span))
                    .or(() -> AppFrames.named(run, span).map(AppFrames::times)),
            span -> "no span of that name ended",
            List.of(
                    count("time.count", Latency::count)
                            .means(NEITHER, "How many spans of that name ended.")
                            .inJson("count"),
                    time("time.median", Latency::median)
                            .means(LOWER, "Their median length.")
                            .usualIf(span -> true)
                            .inJson("medianNs"),
                    time("time.p99", Latency::p99)
                            .means(LOWER, "The 99th percentile of their lengths.")
                            .usualIf(span -> true)
                            .inJson("p99Ns"),
                    time("time.max", Latency::max)
                            .means(LOWER, "The length of the longest.")
                            .inJson("maxNs")));

    public static final Scope<AppFrames> FRAMES = new Scope<>(
            "[PROCESS.]frame",
            Pattern.compile("(?s)(.+\\.)?frame"),
            AppFrames::named,
            app -> app.equals("frame") ? "no app drew a frame" : "no process of that name or id drew a frame",
            List.of(
                    count("missed", AppFrames::missed)
                            .means(LOWER, "The frames that ended after they were due.")
                            .usualIf(app -> true)
                            .counts("missed frames")
                            .inJson("missed"),
                    new Definition<AppFrames>(
                                    "missed-share", Reading.PERCENT, app -> OptionalDouble.of(app.missedPercent()))
                            .means(LOWER, "Their share of all the app's frames.")
                            .inJson("missedPercent")));

    /** Every scope, in the order in which a name is tried. */
    public static final List<Scope<?>> SCOPES = List.of(CLUSTER, TASK, CGROUP, SPAN, FRAMES);

    private Metrics() {}

    /** Returns the metrics of a whole run, and after them those that its plugins have measured. */
    public static List<Definition<Result>> ofRun(Result run) {
        return Stream.concat(
                        OF_RUN.stream(), run.pluginMetrics().keySet().stream().map(Metrics::ofPlugin))
                .toList();
    }

    /** Returns the entry of a metric that a plugin declares. */
    public static Definition<Result> ofPlugin(PluginMetric declared) {
        String name = declared.name();
        if (Stream.concat(OF_RUN.stream(), TASK.metrics().stream())
                .anyMatch(metric -> metric.name().equals(name))) {
            throw new PluginException("a plugin declares the metric " + Printable.quoted(name)
                    + ", which is one of capsim's own; begin the name with the plugin's");
        }
        return new Definition<Result>(
                        name,
                        Reading.valueOf(declared.unit().name()),
                        run -> valueOf(run.pluginMetrics().get(declared)))
                .means(declared.better(), declared.description())
                .unknownAs("its plugin did not measure it")
                .usualIf(run -> true)
                .inText("", name)
                .inReport(name);
    }

    /** Returns the entry of a number that a plugin adds without declaring it. */
    static Definition<Result> ofPluginFigure(String name, String figure) {
        return new Definition<Result>(
                        name, Reading.COUNT, run -> valueOf(run.pluginFigures().get(figure)))
                .means(NEITHER, "A number that a plugin adds.")
                .unknownAs("no plugin gave such a figure");
    }

    private static OptionalDouble valueOf(@Nullable Number value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value.doubleValue());
    }

    /** A task that is starved has no late loops, and must not pass for one that is on time. */
    private static Definition<TaskResult> timed(Definition<TaskResult> metric, Total total) {
        return metric.unknownIf(task -> task.loops() == 0, "a task with a timer finished no loop")
                .total(total, Among.WITH_A_TIMER);
    }

    private static Definition<TaskResult> latency(String quantile, Function<Latency, Duration> time) {
        return time("latency." + quantile, time.compose(TaskResult::wakeUpLatency))
                .unknownIf(task -> task.wakeUpLatency().count() == 0, "there was no wake-up")
                .highest()
                .inJson("wakeUpLatency." + quantile + "Ns")
                .inText("Wake-up latency", quantile);
    }

    private static Definition<TaskResult> onTier(String name, boolean biggest) {
        return new Definition<TaskResult>(name, Reading.PERCENT, task -> Measures.shareOnTier(task, biggest))
                .unknownAs("there was no CPU time")
                .highest();
    }

    private static Optional<ClusterResult> clusterOf(Result run, String cpu) {
        int number = Integer.parseInt(cpu.substring("cpu".length()));
        return run.clusters().stream()
                .filter(cluster -> cluster.cpus().contains(number))
                .findFirst();
    }

    private static Optional<Throttling> cgroupOf(Result run, String name) {
        String path = TaskGroup.normalize(name);
        return run.settings().taskGroups().stream()
                        .anyMatch(group -> TaskGroup.normalize(group.path()).equals(path))
                ? Optional.of(run.throttling().getOrDefault(path, new Throttling(0, 0, Duration.ZERO)))
                : Optional.empty();
    }
}
