package org.capsim.api;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.Optional;
import java.util.OptionalLong;
import org.apiguardian.api.API;

/**
 * The settings of one cgroup. Start from {@link #of}; a group that the settings do not name has those defaults.
 *
 * @param path the group's path, such as {@code /top-app}
 * @param utilMin {@code cpu.uclamp.min} on the 1024 scale
 * @param utilMax {@code cpu.uclamp.max} on the 1024 scale
 * @param shares its weight among its siblings as {@code cpu.shares} has it, where {@code cpu.weight} 100 is 1024
 * @param idle {@code cpu.idle}: whether it yields to its siblings as a {@code SCHED_IDLE} task does
 * @param quota {@code cpu.max}, unless that is unlimited
 * @param cpus {@code cpuset.cpus}; if empty, those of its parent
 * @param sparePeriodUs while there is no quota, the period that one would get, or 0 for Linux's default
 * @param spareBurstUs the same for the burst
 */
public record TaskGroup(
        String path,
        int utilMin,
        int utilMax,
        int shares,
        boolean idle,
        Optional<CpuQuota> quota,
        CpuSet cpus,
        long sparePeriodUs,
        long spareBurstUs) {
    /** The path of the root cgroup. */
    public static final String ROOT = "/";

    /** The shares of a group that sets none. */
    public static final int DEFAULT_SHARES = 1024;

    /** The limit on the levels of a path, which is far beyond any container's. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static final int MAX_DEPTH = 64;

    private static final int LEAST_SHARES = 2;
    private static final int MOST_SHARES = 1 << 18;

    /** Checks the path and the ranges. */
    public TaskGroup {
        if (!path.startsWith("/")) {
            throw new InputException("task group '" + path + "' is not a cgroup path; start it with /");
        }
        if (Math.min(utilMin, utilMax) < 0 || Math.max(utilMin, utilMax) > Capacity.SCALE) {
            throw new InputException("task group '" + path + "' has a clamp out of range; give 0 to 1024 (0% to 100%)");
        }
        if (shares < LEAST_SHARES || shares > MOST_SHARES) {
            throw new InputException("task group '" + path + "' cannot have " + shares + " shares; give " + LEAST_SHARES
                    + " to " + MOST_SHARES);
        }
    }

    /** Describes a group that has no period or burst but those of its quota. */
    public TaskGroup(
            String path, int utilMin, int utilMax, int shares, boolean idle, Optional<CpuQuota> quota, CpuSet cpus) {
        this(path, utilMin, utilMax, shares, idle, quota, cpus, 0, 0);
    }

    /** Describes a group that has only clamps. */
    public TaskGroup(String path, int utilMin, int utilMax) {
        this(path, utilMin, utilMax, DEFAULT_SHARES, false, Optional.empty(), CpuSet.EMPTY);
    }

    /** Returns a group with Linux's defaults. */
    public static TaskGroup of(String path) {
        return new TaskGroup(path, 0, Capacity.SCALE);
    }

    /** Returns a path with one slash before each name, and none at its end. */
    public static String normalize(String path) {
        if (path.equals(ROOT) || (path.startsWith("/") && !path.endsWith("/") && !path.contains("//"))) {
            return path;
        }
        return ("/" + path).replaceAll("/+", "/").replaceFirst("(?s)(?<=.)/$", "");
    }

    /** Refuses a path with more than {@link #MAX_DEPTH} levels. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public static void checkDepth(String path) {
        if (normalize(path).chars().filter(letter -> letter == '/').count() > MAX_DEPTH) {
            throw new InputException("a cgroup's path has more than the limit of " + MAX_DEPTH + " levels; shorten it");
        }
    }

    /** Returns the path of the group above a group other than the root. */
    public String parent() {
        return path.substring(0, Math.max(1, path.lastIndexOf('/')));
    }

    /** Sets both clamps. */
    public TaskGroup withClamps(int min, int max) {
        return new TaskGroup(path, min, max, shares, idle, quota, cpus, sparePeriodUs, spareBurstUs);
    }

    /** Sets {@code cpu.shares}. */
    public TaskGroup withShares(int value) {
        return new TaskGroup(path, utilMin, utilMax, value, idle, quota, cpus, sparePeriodUs, spareBurstUs);
    }

    /** Sets {@code cpu.idle}. */
    public TaskGroup withIdle(boolean value) {
        return new TaskGroup(path, utilMin, utilMax, shares, value, quota, cpus, sparePeriodUs, spareBurstUs);
    }

    /** Sets {@code cpu.max}, or lifts it. */
    public TaskGroup withQuota(Optional<CpuQuota> value) {
        return new TaskGroup(path, utilMin, utilMax, shares, idle, value, cpus);
    }

    /** Returns the period of {@code cpu.max}, which Linux keeps even while there is no quota. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public long periodUs() {
        return quota.map(CpuQuota::periodUs).orElse(sparePeriodUs > 0 ? sparePeriodUs : CpuQuota.DEFAULT_PERIOD_US);
    }

    /** Returns {@code cpu.max.burst}, likewise. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public long burstUs() {
        return quota.map(CpuQuota::burstUs).orElse(spareBurstUs);
    }

    /** Sets the quota or lifts it, with its period and its burst: {@code tg_set_cfs_bandwidth}. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public TaskGroup withBandwidth(OptionalLong quotaUs, long periodUs, long burstUs) {
        CpuQuota checked = new CpuQuota(quotaUs.orElse(CpuQuota.MOST_QUOTA_US), periodUs, burstUs);
        return quotaUs.isPresent()
                ? withQuota(Optional.of(checked))
                : new TaskGroup(
                        path,
                        utilMin,
                        utilMax,
                        shares,
                        idle,
                        Optional.empty(),
                        cpus,
                        periodUs == CpuQuota.DEFAULT_PERIOD_US ? 0 : periodUs,
                        burstUs);
    }

    /** Sets {@code cpuset.cpus}. */
    public TaskGroup withCpus(CpuSet value) {
        return new TaskGroup(path, utilMin, utilMax, shares, idle, quota, value, sparePeriodUs, spareBurstUs);
    }
}
