package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import org.capsim.api.CpuSet;
import org.capsim.api.sched.Rule;

/**
 * All the decisions of one rule for one cluster, summed up.
 *
 * @param rule the rule
 * @param cluster the cluster to which they sent the task, on which they throttled it, or whose frequency they set
 * @param onBehalfOf for a frequency, the task behind the CPU that asked for most
 * @param decisions how many there were
 * @param cpuTime for how long the task ran on the CPU, or at the frequency, that one of them had chosen
 * @param meanKhz for a frequency, its mean over that time
 * @param latest the last of them
 */
public record Reason(
        Rule rule,
        CpuSet cluster,
        Optional<String> onBehalfOf,
        long decisions,
        Duration cpuTime,
        OptionalDouble meanKhz,
        Step latest) {}
