package org.capsim.sched.cfs.internal.placement;

import java.util.Arrays;
import org.capsim.api.sched.Kernel;
import org.capsim.api.sched.PerTask;
import org.capsim.api.sched.RunQueue;
import org.capsim.api.sched.Task;
import org.capsim.sched.cfs.internal.state.Domain;
import org.capsim.sched.cfs.internal.state.Domains;
import org.capsim.sched.cfs.internal.state.FairQueue;
import org.capsim.sched.cfs.internal.state.FairState;

/** Decides whether the search for an idle CPU starts at the waker's CPU or at the task's own: {@code wake_affine}. */
final class WakeAffinity {
    private final Kernel kernel;
    private final FairState state;
    private final Domains domains;
    private final long jiffiesASecond;
    private final PerTask<Partners> partners = new PerTask<>(task -> new Partners());

    /** A timer on an idle CPU wakes tasks in the name of that CPU's idle task. */
    private final Partners[] idlePartners;

    WakeAffinity(Kernel kernel, FairState state, Domains domains) {
        this.kernel = kernel;
        this.state = state;
        this.domains = domains;
        jiffiesASecond = 1_000_000_000 / kernel.tickNs();
        idlePartners = new Partners[state.cpuCount()];
        Arrays.setAll(idlePartners, cpu -> new Partners());
    }

    /** After {@code record_wakee}. */
    void noteWakeUp(RunQueue here, Task task) {
        Partners waker = wakerOn(here);
        if (kernel.jiffies() > waker.halvedAt + jiffiesASecond) {
            waker.changes /= 2;
            waker.halvedAt = kernel.jiffies();
        }
        if (waker.lastWoken != task.id()) {
            waker.lastWoken = task.id();
            waker.changes++;
        }
    }

    private Partners wakerOn(RunQueue here) {
        Task current = here.current();
        return current == null ? idlePartners[here.cpu()] : partners.get(current);
    }

    /** Futexes and timers never promise that the waker will sleep, so Linux's synchronous cases do not arise. */
    int target(RunQueue here, Task task) {
        int cpu = here.cpu();
        int previous = task.cpu();
        Domain common = cpu == previous ? null : domains.spanning(cpu, previous);
        if (common == null || !task.affinity().contains(cpu) || wakesTooMany(here, task)) {
            return previous;
        }
        FairQueue own = state.queue(previous);
        if (own.rq.isIdle()) {
            return previous;
        }
        if (here.isIdle() && domains.shareCache(cpu, previous)) {
            return cpu;
        }
        return isLighterWithTask(state.queue(cpu), own, task, common) ? cpu : previous;
    }

    /** One-to-many wake-ups would crowd the waker's cache: {@code wake_wide}. */
    private boolean wakesTooMany(RunQueue here, Task task) {
        long waker = wakerOn(here).changes;
        long woken = partners.get(task).changes;
        int cacheCpus = domains.cache(here.cpu()).cpus.size();
        long fewer = Math.min(waker, woken);
        return fewer >= cacheCpus && Math.max(waker, woken) >= fewer * cacheCpus;
    }

    /** Compares load for capacity, with half the domain's margin in favour of moving: {@code wake_affine_weight}. */
    private static boolean isLighterWithTask(FairQueue here, FairQueue own, Task task, Domain domain) {
        long load = task.pelt().load();
        int margin = 100 + (domain.imbalancePercent - 100) / 2;
        return (here.pelt.load() + load) * 100 * own.capacity() < (own.pelt.load() - load) * margin * here.capacity();
    }

    /** How often a task has lately woken another task than the time before. */
    private static final class Partners {
        private int lastWoken = -1;
        private long changes;
        private long halvedAt;
    }
}
