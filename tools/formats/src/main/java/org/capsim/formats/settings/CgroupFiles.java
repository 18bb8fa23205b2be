package org.capsim.formats.settings;

import static org.capsim.formats.internal.text.Messages.quote;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.capsim.api.Capacity;
import org.capsim.api.CpuQuota;
import org.capsim.api.CpuSet;
import org.capsim.api.InputException;
import org.capsim.api.Suggestions;
import org.capsim.api.TaskGroup;

/** The files of the cpu and cpuset controllers, under the names of both versions of cgroups. */
public final class CgroupFiles {
    /** The files that are modelled, in an order in which they can be written: a quota before its burst. */
    public static final List<String> NAMES = List.of(
            "cpu.uclamp.min",
            "cpu.uclamp.max",
            "cpu.idle",
            "cpu.weight",
            "cpu.shares",
            "cpu.max",
            "cpu.cfs_quota_us",
            "cpu.cfs_period_us",
            "cpu.max.burst",
            "cpu.cfs_burst_us",
            "cpuset.cpus");

    private static final int DEFAULT_WEIGHT = 100;
    private static final int MOST_WEIGHT = 10_000;
    private static final int LEAST_SHARES = 2;
    private static final int MOST_SHARES = 1 << 18;

    private CgroupFiles() {}

    /**
     * Returns a group as it is after text has been written to one of its files.
     *
     * @throws InputException if the file is not one of {@link #NAMES}, or Linux would refuse the text
     */
    public static TaskGroup write(TaskGroup group, String file, String text) {
        TaskGroup.checkDepth(group.path());
        String value = text.strip();
        return switch (file) {
            case "cpu.uclamp.min" -> group.withClamps(SettingText.cgroupClamp(value), group.utilMax());
            case "cpu.uclamp.max" -> group.withClamps(group.utilMin(), SettingText.cgroupClamp(value));
            case "cpu.weight" ->
                withShares(group, file, (int)
                        ((number(file, value, 1, MOST_WEIGHT) * TaskGroup.DEFAULT_SHARES + DEFAULT_WEIGHT / 2)
                                / DEFAULT_WEIGHT));
            case "cpu.shares" -> withShares(group, file, (int) number(file, value, LEAST_SHARES, MOST_SHARES));
            case "cpu.idle" ->
                withIdle(group, value.equals("true") || (!value.equals("false") && number(file, value, 0, 1) == 1));
            case "cpu.max", "cpu.cfs_quota_us" -> withQuota(group, file, value);
            case "cpu.cfs_period_us" -> group.withBandwidth(quotaOf(group), microseconds(file, value), group.burstUs());
            case "cpu.max.burst", "cpu.cfs_burst_us" ->
                group.withBandwidth(quotaOf(group), group.periodUs(), microseconds(file, value));
            case "cpuset.cpus" ->
                group.withCpus(value.isEmpty() || value.equals("all") ? CpuSet.EMPTY : CpuSet.parse(value));
            default ->
                throw new InputException(unmodelled(file)
                        .orElse("there is no cgroup file " + quote(file) + "; " + Suggestions.cure(file, NAMES)));
        };
    }

    /** Returns what a group's files hold: its clamps, and any other that is not Linux's default. */
    static Map<String, Object> read(TaskGroup group) {
        Map<String, Object> files = new LinkedHashMap<>();
        files.put("cpu.uclamp.min", percent(group.utilMin()));
        files.put("cpu.uclamp.max", percent(group.utilMax()));
        if (group.shares() != TaskGroup.DEFAULT_SHARES && !group.idle()) {
            files.put("cpu.shares", BigDecimal.valueOf(group.shares()));
        }
        if (group.idle()) {
            files.put("cpu.idle", BigDecimal.ONE);
        }
        if (group.quota().isPresent() || group.periodUs() != CpuQuota.DEFAULT_PERIOD_US) {
            files.put(
                    "cpu.max",
                    group.quota().map(quota -> Long.toString(quota.quotaUs())).orElse("max") + " " + group.periodUs());
        }
        if (group.burstUs() > 0) {
            files.put("cpu.max.burst", BigDecimal.valueOf(group.burstUs()));
        }
        if (!group.cpus().isEmpty()) {
            files.put("cpuset.cpus", group.cpus().toString());
        }
        return files;
    }

    /** Returns the last entry for each path. */
    static Collection<TaskGroup> latest(List<TaskGroup> groups) {
        Map<String, TaskGroup> latest = new LinkedHashMap<>();
        groups.forEach(group -> latest.put(group.path(), group));
        return latest.values();
    }

    private static BigDecimal percent(int clamp) {
        return BigDecimal.valueOf(100L * clamp).divide(BigDecimal.valueOf(Capacity.SCALE), 2, RoundingMode.HALF_UP);
    }

    /** Says what a file is, if some kernel has it but capsim does not model it. */
    static Optional<String> unmodelled(String file) {
        String note;
        if (file.matches(
                "cpu\\.uclamp\\.(sched_boost_no_override|colocate)|schedtune\\.sched_boost_.*|cpu\\.(notify_on_migrate|upmigrate_discourage|boost)")) {
            note =
                    " exists only in Android's and vendors' kernels, not in mainline Linux, and is not modelled; under --kernel walt, schedtune.boost, schedtune.colocate and sched_boost_enabled come nearest";
        } else if (file.matches("cpu\\.uclamp\\.latency_sensitive|schedtune\\..*")) {
            note = " exists only in Android's and vendors' kernels, not in mainline Linux";
        } else if (file.startsWith("cpu.rt_")) {
            note =
                    " belongs to real-time group scheduling, which is not modelled; sched_rt_runtime_us limits all real-time tasks";
        } else if (file.matches("cpuset\\.(cpus\\.partition|cpus\\.exclusive|cpu_exclusive|sched_load_balance)")) {
            note = " is not modelled for a cgroup; give partitions under the key 'cpuset'";
        } else if (file.equals("cpu.weight.nice")) {
            note = " is not modelled; give the cpu.weight that Linux shows for it";
        } else if (file.startsWith("cpuset.mem")) {
            note = " concerns memory, which is not modelled";
        } else {
            return Optional.empty();
        }
        return Optional.of(quote(file) + note);
    }

    /** Reads a quota and perhaps a period, as in {@code 50000 100000}; what is not given stays. */
    private static TaskGroup withQuota(TaskGroup group, String file, String text) {
        String[] words = text.split("[\\s/]+", 2);
        boolean unlimited = words[0].equals("max") || words[0].equals("-1");
        return group.withBandwidth(
                unlimited ? OptionalLong.empty() : OptionalLong.of(microseconds(file, words[0])),
                words.length > 1 ? microseconds(file, words[1]) : group.periodUs(),
                group.burstUs());
    }

    private static OptionalLong quotaOf(TaskGroup group) {
        return group.quota().stream().mapToLong(CpuQuota::quotaUs).findAny();
    }

    /** After {@code sched_group_set_shares}. */
    private static TaskGroup withShares(TaskGroup group, String file, int shares) {
        if (group.idle()) {
            throw new InputException("Linux refuses " + file + " for a cgroup with cpu.idle; leave out one of the two");
        }
        return group.withShares(shares);
    }

    /** A change takes the weight with it: {@code sched_group_set_idle}. */
    private static TaskGroup withIdle(TaskGroup group, boolean idle) {
        return idle == group.idle() ? group : group.withIdle(idle).withShares(TaskGroup.DEFAULT_SHARES);
    }

    private static long microseconds(String file, String text) {
        if (!text.matches("\\d{1,18}")) {
            throw new InputException(file + " cannot take " + quote(text) + "; give whole microseconds"
                    + (file.equals("cpu.max") ? ", as in \"50000 100000\", or max" : ""));
        }
        return Long.parseLong(text);
    }

    private static long number(String file, String text, long min, long max) {
        long value = text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
        if (value < min || value > max) {
            throw new InputException(
                    file + " cannot be " + quote(text) + "; give a whole number from " + min + " to " + max);
        }
        return value;
    }
}
