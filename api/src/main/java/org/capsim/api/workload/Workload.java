package org.capsim.api.workload;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.capsim.api.CpuQuota;

/**
 * What runs on a board.
 *
 * @param name what messages call the workload, normally its file
 * @param tasks the tasks, in the order in which their threads are numbered
 * @param duration how long the run lasts; if empty, until every thread has finished
 * @param calibrationCpu the CPU whose top speed defines {@link Action.Run}; if empty, the fastest
 * @param priorityInheritance whether the holder of a mutex inherits the priority of its waiters
 * @param logging how rt-app's logs are written
 * @param warnings what the source of the workload asked for that capsim does not model
 * @param quotas the {@code cpu.max} of cgroups by their paths, which holds where the settings give none
 */
public record Workload(
        String name,
        List<TaskSpec> tasks,
        Optional<Duration> duration,
        OptionalInt calibrationCpu,
        boolean priorityInheritance,
        Logging logging,
        List<String> warnings,
        Map<String, CpuQuota> quotas) {

    /** Copies the collections. */
    public Workload {
        tasks = List.copyOf(tasks);
        warnings = List.copyOf(warnings);
        quotas = Collections.unmodifiableMap(new TreeMap<>(quotas));
    }

    /** Makes a workload that sets no quotas. */
    public Workload(
            String name,
            List<TaskSpec> tasks,
            Optional<Duration> duration,
            OptionalInt calibrationCpu,
            boolean priorityInheritance,
            Logging logging,
            List<String> warnings) {
        this(name, tasks, duration, calibrationCpu, priorityInheritance, logging, warnings, Map.of());
    }

    /** Returns a workload with rt-app's defaults and no duration. */
    public static Workload of(String name, List<TaskSpec> tasks) {
        return new Workload(name, tasks, Optional.empty(), OptionalInt.empty(), false, Logging.DEFAULT, List.of());
    }

    /** Returns this workload with another duration. */
    public Workload withDuration(Duration value) {
        return new Workload(
                name, tasks, Optional.of(value), calibrationCpu, priorityInheritance, logging, warnings, quotas);
    }

    /** Returns this workload with other tasks. */
    public Workload withTasks(List<TaskSpec> value) {
        return new Workload(name, value, duration, calibrationCpu, priorityInheritance, logging, warnings, quotas);
    }

    /** Returns this workload with other warnings. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Workload withWarnings(List<String> value) {
        return new Workload(name, tasks, duration, calibrationCpu, priorityInheritance, logging, value, quotas);
    }

    /** Returns this workload with its work measured on another CPU or, if that is empty, on the fastest. */
    public Workload withCalibrationCpu(OptionalInt value) {
        return new Workload(name, tasks, duration, value, priorityInheritance, logging, warnings, quotas);
    }

    /**
     * The settings of rt-app's logs.
     *
     * @param basename the start of each log's file name
     * @param cumulativeSlack whether a loop's slack is the sum over its timers, instead of the last one's
     * @param nanosPerIteration the calibration figure from which the {@code perf} column is worked out
     */
    public record Logging(String basename, boolean cumulativeSlack, int nanosPerIteration) {
        /** What a file gets that says nothing about logs. */
        public static final Logging DEFAULT = new Logging("rt-app", false, 100);
    }
}
