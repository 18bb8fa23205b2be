package org.capsim.kernel.internal.core;

import java.util.OptionalInt;
import org.capsim.api.TaskGroup;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.capsim.api.workload.SchedRequest;

/**
 * What a thread has asked of the scheduler. A forked thread inherits it.
 *
 * @param priority nice, or the real-time priority
 * @param utilMin the requested uclamp.min, if any
 * @param utilMax the requested uclamp.max, if any
 * @param group the path of the CPU cgroup
 */
public record Attributes(
        Policy policy, int priority, Reservation reservation, OptionalInt utilMin, OptionalInt utilMax, String group) {

    /** The kernel priority at which the time-sharing range begins. */
    public static final int FIRST_FAIR_PRIO = 100;

    static final int NICE_0_PRIO = 120;

    static final Attributes DEFAULT =
            new Attributes(Policy.OTHER, 0, Reservation.NONE, OptionalInt.empty(), OptionalInt.empty(), TaskGroup.ROOT);

    private static final int DEFAULT_RT_PRIORITY = 10;
    private static final int MIN_NICE = -20;
    private static final int MAX_NICE = 19;
    private static final int IDLE_WEIGHT = 3;

    /** By nice, from -20 on. Each step is worth about a tenth of the CPU between two busy tasks. */
    private static final int[] WEIGHTS = {
        88761, 71755, 56483, 46273, 36291, 29154, 23254, 18705, 14949, 11916, 9548, 7620, 6100, 4904, 3906, 3121, 2501,
        1991, 1586, 1277, 1024, 820, 655, 526, 423, 335, 272, 215, 172, 137, 110, 87, 70, 56, 45, 36, 29, 23, 18, 15
    };

    /** Returns the attributes with the request's policy, priority and reservation. */
    Attributes withPolicyOf(SchedRequest request) {
        Policy next = request.policy().orElse(policy);
        int nextPriority = request.priority().orElse(next.isRealTime() ? DEFAULT_RT_PRIORITY : 0);
        // As in rt-app, a priority given alone leaves a deadline task's reservation as it is.
        boolean keeps = next.equals(Policy.DEADLINE)
                && request.policy().isEmpty()
                && request.reservation().equals(Reservation.NONE);
        return new Attributes(next, nextPriority, keeps ? reservation : request.reservation(), utilMin, utilMax, group);
    }

    /** Returns the attributes with the request's clamps and cgroup. */
    Attributes withClampsOf(SchedRequest request) {
        return new Attributes(
                policy,
                priority,
                reservation,
                request.utilMin().isPresent() ? request.utilMin() : utilMin,
                request.utilMax().isPresent() ? request.utilMax() : utilMax,
                request.taskGroup()
                        .filter(path -> !path.isEmpty())
                        .map(TaskGroup::normalize)
                        .orElse(group));
    }

    /** Whether the policy, the priority and the reservation are those of other attributes. */
    boolean hasPolicyOf(Attributes other) {
        return policy.equals(other.policy) && priority == other.priority && reservation.equals(other.reservation);
    }

    int prio() {
        if (policy.equals(Policy.DEADLINE)) {
            return -1;
        }
        return policy.isRealTime() ? FIRST_FAIR_PRIO - 1 - priority : NICE_0_PRIO + nice();
    }

    int weight() {
        return policy.equals(Policy.IDLE) ? IDLE_WEIGHT : WEIGHTS[nice() - MIN_NICE];
    }

    private int nice() {
        boolean hasNice = !policy.isRealTime() && !policy.equals(Policy.DEADLINE) && !policy.equals(Policy.IDLE);
        return hasNice ? Math.max(MIN_NICE, Math.min(priority, MAX_NICE)) : 0;
    }
}
