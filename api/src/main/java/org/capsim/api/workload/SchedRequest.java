package org.capsim.api.workload;

import java.util.Optional;
import java.util.OptionalInt;
import org.capsim.api.CpuSet;

/**
 * The scheduling settings that a task or a phase asks for. What is empty stays as it was, except that a phase without
 * CPUs goes back to its task's. Start from {@link #NONE}.
 *
 * @param policy the policy
 * @param priority nice, or the real-time priority; if empty beside a policy, 10 for FIFO and RR and otherwise 0
 * @param reservation the deadline parameters or the slice; applied only together with a policy or a priority
 * @param utilMin uclamp.min on the 1024 scale
 * @param utilMax uclamp.max on the 1024 scale
 * @param cpus the affinity
 * @param taskGroup the path of the CPU cgroup
 */
public record SchedRequest(
        Optional<Policy> policy,
        OptionalInt priority,
        Reservation reservation,
        OptionalInt utilMin,
        OptionalInt utilMax,
        Optional<CpuSet> cpus,
        Optional<String> taskGroup) {

    /** Asks for nothing. */
    public static final SchedRequest NONE = new SchedRequest(
            Optional.empty(),
            OptionalInt.empty(),
            Reservation.NONE,
            OptionalInt.empty(),
            OptionalInt.empty(),
            Optional.empty(),
            Optional.empty());

    /** Asks for a policy. */
    public SchedRequest withPolicy(Policy value) {
        return new SchedRequest(Optional.of(value), priority, reservation, utilMin, utilMax, cpus, taskGroup);
    }

    /** Asks for a nice value or a real-time priority. */
    public SchedRequest withPriority(int value) {
        return new SchedRequest(policy, OptionalInt.of(value), reservation, utilMin, utilMax, cpus, taskGroup);
    }

    /** Asks for deadline parameters or a slice. */
    public SchedRequest withReservation(Reservation value) {
        return new SchedRequest(policy, priority, value, utilMin, utilMax, cpus, taskGroup);
    }

    /** Asks for a uclamp.min. */
    public SchedRequest withUtilMin(int value) {
        return new SchedRequest(policy, priority, reservation, OptionalInt.of(value), utilMax, cpus, taskGroup);
    }

    /** Asks for a uclamp.max. */
    public SchedRequest withUtilMax(int value) {
        return new SchedRequest(policy, priority, reservation, utilMin, OptionalInt.of(value), cpus, taskGroup);
    }

    /** Asks for an affinity. */
    public SchedRequest withCpus(CpuSet value) {
        return new SchedRequest(policy, priority, reservation, utilMin, utilMax, Optional.of(value), taskGroup);
    }

    /** Asks for a CPU cgroup. */
    public SchedRequest withTaskGroup(String path) {
        return new SchedRequest(policy, priority, reservation, utilMin, utilMax, cpus, Optional.of(path));
    }
}
