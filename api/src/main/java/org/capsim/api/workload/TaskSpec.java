package org.capsim.api.workload;

import java.util.List;

/**
 * One task of a workload, which any number of threads run.
 *
 * @param name the task's name; its threads are called {@code name-N}, with N counted across the workload
 * @param instances the threads that exist at the start; 0 for a task that is only forked
 * @param delayNs how long after time zero the first phase starts
 * @param loops how often the list of phases runs, or {@link #FOREVER}
 * @param request the settings that a thread takes before its first phase
 * @param phases what the task does
 */
public record TaskSpec(String name, int instances, long delayNs, long loops, SchedRequest request, List<Phase> phases) {
    /** A number of loops without end. */
    public static final long FOREVER = -1;

    /** Copies the phases. */
    public TaskSpec {
        phases = List.copyOf(phases);
    }
}
