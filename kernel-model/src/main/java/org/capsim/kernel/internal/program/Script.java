package org.capsim.kernel.internal.program;

import java.util.List;
import org.capsim.api.workload.TaskSpec;

/**
 * The compiled program of one task, which all its threads share.
 *
 * @param privateTimers how many timers each thread has for itself
 */
record Script(TaskSpec spec, List<Step> steps, int privateTimers) {}
