package org.capsim.kernel.internal.program;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.capsim.api.CpuSet;
import org.capsim.api.Option;
import org.capsim.api.sched.Kernel;
import org.capsim.api.topology.FrequencyPolicy;
import org.capsim.api.topology.Topology;
import org.capsim.kernel.internal.core.KernelThread;
import org.capsim.kernel.internal.core.Program;
import org.capsim.kernel.internal.core.Syscalls;
import org.capsim.kernel.internal.core.ThreadName;
import org.capsim.kernel.internal.time.SimTime;

/**
 * How the workload comes to run. A shell starts rt-app, whose main thread forks the workload's threads and sleeps. Each
 * new process leaves its first, generous utilization behind on its CPU, which steers the forks that follow; without
 * EAS, a thread can keep that first CPU for good. All this takes only microseconds.
 */
public final class Launch {
    public static final Option<Boolean> WATCHDOG = Option.flag(
            "launch_watchdog",
            true,
            "Starts rt-app under a watchdog such as timeout, whose two short-lived processes load two more CPUs at the start.");

    /** About what a shell's utilization estimate is, with schedutil's headroom. */
    private static final int SHELL_DEMAND = 90;

    private final AppProcess process;
    private final Syscalls kernel;
    private final Kernel machine;

    Launch(AppProcess process, Kernel machine) {
        this.process = process;
        this.kernel = process.kernel;
        this.machine = machine;
    }

    /** Queues the shell. The steps are those with which rt-app forks its threads; without any, nothing is launched. */
    void start(List<Step> forks, boolean watchdog) {
        if (forks.isEmpty()) {
            return;
        }
        List<Step> main = new ArrayList<>();
        if (watchdog) {
            main.add(this::startWatchdog);
        }
        // Loading rt-app takes long enough for the watchdog to have gone to sleep.
        main.add(launcher -> kernel.compute(launcher.task, process.costs.switchNs, 0, SimTime.NEVER));
        main.addAll(forks);
        main.add(this::sleep);
        CpuSet cpus = shellCpus();
        kernel.resume(
                cpus.get(machine.random().nextInt(cpus.size())),
                0,
                named("sh"),
                program(List.of(shell -> fork(shell, "rt-app", main), this::sleep)));
    }

    /** The watchdog detaches itself by forking twice, while its parent waits. */
    private void startWatchdog(AppThread parent) {
        fork(parent, "timeout", List.of(child -> fork(child, "timeout", List.of(this::sleep)), child -> {
            kernel.wake(parent.task, child.task, false, 0);
            kernel.exit(child.task);
        }));
        sleep(parent);
    }

    private void fork(AppThread parent, String name, List<Step> steps) {
        kernel.fork(parent.task, named(name), program(steps));
    }

    private void sleep(AppThread thread) {
        kernel.block(thread.task);
    }

    private Function<KernelThread, Program> program(List<Step> steps) {
        return task -> new AppThread(process, task, steps.toArray(Step[]::new), 0);
    }

    private static ThreadName named(String name) {
        return new ThreadName(name, -1, -1);
    }

    /**
     * Returns where a long-lived shell has ended up. With an energy model, that is where a small task is cheapest.
     * Without one, its work at boot took it off the smallest CPUs, and nothing has brought it back.
     */
    private CpuSet shellCpus() {
        Topology topology = machine.topology();
        CpuSet online = kernel.defaultCpus();
        int smallest = online.stream()
                .map(cpu -> topology.cpus().get(cpu).capacity())
                .min()
                .orElseThrow();
        CpuSet bigger = CpuSet.of(online.stream()
                .filter(cpu -> topology.cpus().get(cpu).capacity() > smallest)
                .toArray());
        if (bigger.isEmpty()) {
            return online;
        }
        List<FrequencyPolicy> policies = topology.policies().stream()
                .filter(policy -> policy.cpus().intersects(online))
                .toList();
        if (policies.isEmpty()
                || !policies.stream().allMatch(policy -> policy.states().get(0).cost() > 0)) {
            return bigger;
        }
        long least = policies.stream().mapToLong(Launch::shellCost).min().orElseThrow();
        return policies.stream()
                .filter(policy -> shellCost(policy) == least)
                .map(FrequencyPolicy::cpus)
                .reduce(CpuSet.EMPTY, CpuSet::or)
                .and(online);
    }

    private static long shellCost(FrequencyPolicy policy) {
        return policy.states().stream()
                .filter(state -> state.performance() >= SHELL_DEMAND)
                .mapToLong(FrequencyPolicy.State::cost)
                .min()
                .orElse(Long.MAX_VALUE);
    }
}
