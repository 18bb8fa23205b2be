package org.capsim.sched.dl.internal;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.capsim.api.Capacity;
import org.capsim.api.InputException;
import org.capsim.api.Settings;
import org.capsim.api.kernel.Tunables;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.Partition;
import org.capsim.api.sched.PerTask;
import org.capsim.api.sched.Task;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.Reservation;
import org.jspecify.annotations.Nullable;

/**
 * Refuses reservations beyond a share of a root domain's summed capacity: {@code sched_dl_overflow}. The fair servers'
 * reservations count too, but Linux forgets them when it rebuilds a root domain in place, which a cpufreq driver
 * commonly makes it do. So on a board with cpufreq they are left out, with a warning where that matters.
 */
final class Admission {
    private static final long LEAST_RUNTIME_NS = 1 << 10;
    private static final long SHORTEST_PERIOD_NS = 100_000;
    private static final long LONGEST_PERIOD_NS = 1000L << 22;

    private final Kernel kernel;
    private final boolean enabled;
    private final long shareOfACpu;
    private final long serverBandwidth;
    private final boolean countsServers;
    private final Map<Partition, Ledger> ledgers = new HashMap<>();
    private final PerTask<Grant> grants = new PerTask<>(task -> new Grant());

    Admission(Kernel kernel, Settings settings, long serverBandwidth) {
        this.serverBandwidth = serverBandwidth;
        countsServers = kernel.topology().policies().isEmpty();
        this.kernel = kernel;
        if (settings.get(Tunables.RT_RUNTIME) > settings.get(Tunables.RT_PERIOD)) {
            throw new InputException("setting sched_rt_runtime_us is above sched_rt_period_us; lower it, or give -1");
        }
        enabled = settings.get(Tunables.RT_RUNTIME) >= 0;
        shareOfACpu = Bandwidth.of(settings.get(Tunables.RT_RUNTIME), settings.get(Tunables.RT_PERIOD));
    }

    void admit(Task task, Reservation terms) {
        if (terms.runtimeNs() < LEAST_RUNTIME_NS
                || terms.runtimeNs() > terms.deadlineNs()
                || terms.deadlineNs() > terms.periodNs()) {
            throw new InputException(
                    "Linux refuses " + describe(terms) + "; give 2 us <= dl-runtime <= dl-deadline <= dl-period");
        }
        if (terms.periodNs() < SHORTEST_PERIOD_NS || terms.periodNs() > LONGEST_PERIOD_NS) {
            throw new InputException("Linux refuses " + describe(terms) + "; give a dl-period from 100 to "
                    + LONGEST_PERIOD_NS / 1000 + " us");
        }
        book(task, Bandwidth.of(terms.runtimeNs(), terms.periodNs()), task.cpu());
    }

    private static String describe(Reservation terms) {
        return "runtime " + terms.runtimeNs() / 1000 + " us, deadline " + terms.deadlineNs() / 1000 + " us and period "
                + terms.periodNs() / 1000 + " us";
    }

    /** Takes a task's reservation along to another partition. */
    void move(Task task, int destination) {
        if (kernel.runQueue(destination).partition()
                != kernel.runQueue(task.cpu()).partition()) {
            book(task, grants.get(task).bandwidth, destination);
        }
    }

    void release(Task task) {
        Grant grant = grants.get(task);
        if (grant.ledger != null) {
            grant.ledger.reserved -= grant.bandwidth;
            grant.ledger = null;
            grant.bandwidth = 0;
        }
    }

    /** Returns the share of each CPU that tasks may reserve. */
    long limitOfACpu() {
        return enabled ? shareOfACpu : Bandwidth.WHOLE_CPU;
    }

    /**
     * Returns each CPU's part of what reclaiming takes to be reserved in a task's partition. Linux subtracts a fair server
     * from the spare bandwidth in the root domain of the boot, and again in the one that replaces it.
     */
    long reservedOfACpu(Task task) {
        Ledger ledger = grants.get(task).ledger;
        int cpus = kernel.runQueue(task.cpu()).partition().cpus().size();
        return (ledger == null ? 0 : ledger.reserved / cpus) + 2 * serverBandwidth;
    }

    void checkAffinity(Task task) {
        if (enabled
                && task.policy().equals(Policy.DEADLINE)
                && !task.affinity()
                        .containsAll(kernel.runQueue(task.affinity().get(0))
                                .partition()
                                .cpus()
                                .without(kernel.pausedCpus()))) {
            kernel.warn(
                    "a SCHED_DEADLINE task is restricted to some CPUs of its root domain; capsim honours that, but Linux"
                            + " refuses it unless sched_rt_runtime_us is -1; use --cpuset to give it a partition");
        }
    }

    private void book(Task task, long bandwidth, int cpu) {
        release(task);
        Partition partition = kernel.runQueue(cpu).partition();
        Ledger ledger = ledgers.computeIfAbsent(partition, this::openLedger);
        long limit = Capacity.scale(shareOfACpu, ledger.capacity);
        long servers = serverBandwidth * partition.cpus().size();
        long reserved = ledger.reserved + (countsServers ? servers : 0);
        if (enabled && reserved + bandwidth > limit) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "admission control refuses its %.1f%% of a CPU: CPUs %s have %.1f%% reserved%s and allow %.1f%%"
                            + " (%.0f%% of their summed capacity, %d); reserve less, or give --sysctl sched_rt_runtime_us=-1",
                    percent(bandwidth),
                    partition.cpus(),
                    percent(reserved),
                    countsServers && servers > 0 ? ", the fair servers' included," : "",
                    percent(limit),
                    percent(shareOfACpu),
                    ledger.capacity));
        }
        if (enabled && ledger.reserved + bandwidth + servers > limit) {
            kernel.warn(String.format(
                    Locale.ROOT,
                    "the reservations on CPUs %s fit only without the fair servers' %.0f%% of each CPU; whether Linux counts those depends on the board, so it may refuse the last ones",
                    partition.cpus(),
                    percent(serverBandwidth)));
        }
        ledger.reserved += bandwidth;
        Grant grant = grants.get(task);
        grant.ledger = ledger;
        grant.bandwidth = bandwidth;
    }

    private Ledger openLedger(Partition partition) {
        return new Ledger(partition.cpus().stream()
                .map(cpu -> kernel.runQueue(cpu).capacity())
                .sum());
    }

    private static double percent(long bandwidth) {
        return 100.0 * (double) bandwidth / (1 << Bandwidth.SHIFT);
    }

    private static final class Ledger {
        private final int capacity;
        private long reserved;

        Ledger(int capacity) {
            this.capacity = capacity;
        }
    }

    private static final class Grant {
        private @Nullable Ledger ledger;
        private long bandwidth;
    }
}
