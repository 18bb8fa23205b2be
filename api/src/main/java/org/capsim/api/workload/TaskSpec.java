package org.capsim.api.workload;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apiguardian.api.API;

/**
 * One task of a workload, which any number of threads run.
 *
 * @param name the task's name; its threads are called {@code name-N}, with N counted across the workload
 * @param instances the threads that exist at the start; 0 for a task that is only forked
 * @param delayNs how long after time zero the first phase starts
 * @param loops how often the list of phases runs, or {@link #FOREVER}
 * @param request the settings that a thread takes before its first phase
 * @param phases what the task does
 * @param recorded the thread that the task stands for, if it comes from a trace
 * @param initialUtilization the utilization, from 0 to 1024, of a thread that is older than the run. If it is empty, the
 *     thread is new, and starts with what Linux gives to a fork
 */
public record TaskSpec(
        String name,
        int instances,
        long delayNs,
        long loops,
        SchedRequest request,
        List<Phase> phases,
        @API(status = EXPERIMENTAL, since = "0.2.0") Optional<RecordedThread> recorded,
        @API(status = EXPERIMENTAL, since = "0.2.0") OptionalInt initialUtilization) {
    /** A number of loops without end. */
    public static final long FOREVER = -1;

    /** Copies the phases. */
    public TaskSpec {
        phases = List.copyOf(phases);
    }

    /** Makes a task that does not come from a trace, and whose threads are new. */
    public TaskSpec(String name, int instances, long delayNs, long loops, SchedRequest request, List<Phase> phases) {
        this(name, instances, delayNs, loops, request, phases, Optional.empty(), OptionalInt.empty());
    }

    /** Returns this task with another number of threads at the start. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public TaskSpec withInstances(int value) {
        return new TaskSpec(name, value, delayNs, loops, request, phases, recorded, initialUtilization);
    }

    /** Returns this task with another delay. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public TaskSpec withDelayNs(long value) {
        return new TaskSpec(name, instances, value, loops, request, phases, recorded, initialUtilization);
    }

    /** Returns this task with other settings. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public TaskSpec withRequest(SchedRequest value) {
        return new TaskSpec(name, instances, delayNs, loops, value, phases, recorded, initialUtilization);
    }

    /** Returns this task with other phases. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public TaskSpec withPhases(List<Phase> value) {
        return new TaskSpec(name, instances, delayNs, loops, request, value, recorded, initialUtilization);
    }
}
