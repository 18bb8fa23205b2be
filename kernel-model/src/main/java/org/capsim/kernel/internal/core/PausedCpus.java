package org.capsim.kernel.internal.core;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.capsim.api.CpuSet;
import org.capsim.api.event.Cause;
import org.capsim.api.sched.Rule;

/** Takes CPUs out of use and back, by narrowing and widening the affinities of all threads. */
final class PausedCpus {
    private static final String REASON =
            "The task's CPU has been taken out of use, so it goes to the least busy of the others.";
    private static final Rule DRAINED = Rule.migration("cpu-paused", "select_fallback_rq", REASON);
    private static final Rule AVOIDED = Rule.placement("cpu-paused", "select_fallback_rq", REASON);

    private final Machine machine;
    private final Map<Integer, String> origins = new TreeMap<>();
    private CpuSet cpus = CpuSet.EMPTY;

    PausedCpus(Machine machine) {
        this.machine = machine;
    }

    CpuSet cpus() {
        return cpus;
    }

    String originOf(int cpu) {
        return origins.getOrDefault(cpu, "");
    }

    /** Returns those of some CPUs that are in use, or all of them if none is. */
    CpuSet narrow(CpuSet allowed) {
        return cpus.isEmpty() || cpus.containsAll(allowed) ? allowed : allowed.without(cpus);
    }

    void pause(int cpu, String origin) {
        if (cpu < 0 || !machine.topology().online().contains(cpu)) {
            throw new IllegalArgumentException("CPU " + cpu + " cannot be paused, as it is not online");
        }
        machine.here.defer(() -> {
            if (origins.putIfAbsent(cpu, origin) == null) {
                changed(cpu, true);
            }
        });
    }

    void resume(int cpu) {
        machine.here.defer(() -> {
            if (origins.remove(cpu) != null) {
                changed(cpu, false);
            }
        });
    }

    private void changed(int cpu, boolean paused) {
        cpus = CpuSet.of(origins.keySet().stream().mapToInt(Integer::intValue).toArray());
        machine.events.pauseChanged(machine.now(), cpu, paused);
        for (KernelThread thread : machine.syscalls.threads) {
            machine.syscalls.changes.narrowAffinity(thread);
        }
        // A resumed CPU makes others forbidden too: to a thread that has had only paused ones.
        for (int number : origins.keySet()) {
            Cpu source = machine.cpus[number];
            if (source.pendingWork.hasWakeUps() || !strandedOn(source).isEmpty()) {
                source.stopFor(() -> drain(source));
            }
        }
    }

    private List<KernelThread> strandedOn(Cpu cpu) {
        return machine.syscalls.threads.stream()
                .filter(thread -> thread.cpu == cpu && thread.isQueued() && !thread.affinity.contains(cpu.number))
                .toList();
    }

    private void drain(Cpu source) {
        for (KernelThread thread : strandedOn(source)) {
            if (thread.isRetained()) {
                machine.release(thread);
            } else {
                machine.queues.migrate(thread, machine.cpus[decide(DRAINED, thread, source.number)]);
            }
        }
    }

    int placeElsewhere(KernelThread thread, int paused) {
        return decide(AVOIDED, thread, paused);
    }

    private int decide(Rule rule, KernelThread thread, int paused) {
        int capacity = machine.cpus[paused].capacity();
        Cpu best = thread.affinity.stream()
                .mapToObj(cpu -> machine.cpus[cpu])
                .min(Comparator.comparingInt(Cpu::runnable)
                        .thenComparingInt(cpu -> Math.abs(cpu.capacity() - capacity)))
                .orElseThrow();
        if (machine.why.wanted()) {
            machine.why.cause(Cause.affinityOf(thread, paused));
        }
        return machine.why.decided(rule, thread, best.number);
    }
}
