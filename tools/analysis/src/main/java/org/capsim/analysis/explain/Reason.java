package org.capsim.analysis.explain;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import org.capsim.analysis.account.Constraint;
import org.capsim.api.CpuSet;
import org.capsim.api.sched.Rule;

/**
 * All the decisions of one rule for one cluster that had the same first cause, summed up.
 *
 * @param rule the rule
 * @param cluster the cluster to which they sent the task, on which they throttled it, or whose frequency they set
 * @param onBehalfOf for a frequency, the task that it was set for
 * @param decisions how many there were
 * @param cpuTime for how long the task ran on the CPU, or at the frequency, that one of them had chosen
 * @param meanKhz for a frequency, the mean of the real clock over that time
 * @param latest the last of them, which also says whether they were overruled
 * @param constraint the first cause, if they had one beside the rule
 */
public record Reason(
        Rule rule,
        CpuSet cluster,
        Optional<String> onBehalfOf,
        long decisions,
        Duration cpuTime,
        OptionalDouble meanKhz,
        Step latest,
        Optional<Constraint> constraint) {

    /** Makes a sum of decisions that had no cause beside their rule. */
    public Reason(
            Rule rule,
            CpuSet cluster,
            Optional<String> onBehalfOf,
            long decisions,
            Duration cpuTime,
            OptionalDouble meanKhz,
            Step latest) {
        this(rule, cluster, onBehalfOf, decisions, cpuTime, meanKhz, latest, Optional.empty());
    }
}
