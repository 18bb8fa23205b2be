package org.capsim.testrig;

import java.time.Duration;
import java.util.function.Consumer;
import org.capsim.api.board.IdleState;
import org.capsim.api.board.Platform;
import org.capsim.api.board.PlatformBuilder;
import org.capsim.api.workload.Policy;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.formats.Platforms;
import org.capsim.kernel.Simulation;
import org.capsim.testkit.Outcome;
import org.capsim.testkit.Scenario;

/** What the tests of Linux's rules share. */
public final class Rig {
    public static final Simulation SINGLE = on("single");
    public static final Simulation SMP4 = on("smp4");

    /** CPUs 0 to 3 have a capacity of 381, and CPUs 4 and 5 of 1024. */
    public static final Simulation RK3399 = on("rk3399");

    /**
     * Three pairs of CPUs of capacity 256, 512 and 1024, at 200 to 2000 MHz in steps of 200. Work always costs less on a smaller one, and a CPU
     * that will be idle for 2 ms takes a deep state.
     */
    public static final Simulation PHONE = Simulation.on(Platform.builder("phone")
            .cluster(2, cpus -> rate(cpus, 256))
            .cluster(2, cpus -> rate(cpus, 512))
            .cluster(2, cpus -> rate(cpus, 1024))
            .sharedCache()
            .build());

    private Rig() {}

    private static void rate(PlatformBuilder.Cluster cpus, int capacity) {
        cpus.capacityDmipsMhz(capacity).idleStates(IdleState.WFI, new IdleState("deep", 10, 20, 2000));
        for (int step = 1; step <= 10; step++) {
            cpus.point(step * 200_000, (long) capacity * capacity * step * (10 + step) / 128);
        }
    }

    /** Runs tasks for a second, and returns what happened in its second half. */
    public static Outcome settled(Scenario scenario) {
        return scenario.runFor(Scenario.ms(1000)).after(Scenario.ms(500));
    }

    /** Adds a task that wakes the task {@code wakee} synchronously every 10 ms, and that one. */
    public static Scenario handingOver(
            Simulation simulation, Consumer<TaskBuilder> waker, Consumer<TaskBuilder> wakee) {
        return Scenario.on(simulation)
                .task(
                        "waker",
                        waker.andThen(task ->
                                task.run(Scenario.ms(0.1)).syncPost("pipe").every(Scenario.ms(10))))
                .task("wakee", wakee.andThen(task -> task.semWait("pipe").run(Scenario.ms(0.1))));
    }

    /** Adds a task {@code guest} that always wakes while CPU 0 runs a light one, and the other CPUs sleep. */
    public static Scenario wakingBesideWork(Simulation simulation, Consumer<TaskBuilder> guest) {
        return Scenario.on(simulation)
                .task("host", onCpus(0).andThen(periodic(0.5, 10)))
                .task("guest", guest.andThen(task -> task.delay(Scenario.ms(1))).andThen(periodic(0.05, 10)));
    }

    public static Consumer<TaskBuilder> inGroup(String path) {
        return task -> task.taskGroup(path);
    }

    public static Consumer<TaskBuilder> atLeast(int utilMin) {
        return task -> task.utilMin(utilMin);
    }

    public static Consumer<TaskBuilder> plain() {
        return task -> {};
    }

    /** Returns a board whose CPUs wake at once, so that a test sees one rule at a time. */
    public static Simulation on(String board) {
        return Simulation.on(Platforms.find(board)).decision("cpuidle", "none");
    }

    public static Consumer<TaskBuilder> busy() {
        return task -> task.run(Scenario.ms(10));
    }

    public static Consumer<TaskBuilder> periodic(double runMs, double periodMs) {
        return task -> task.run(Scenario.ms(runMs)).every(Scenario.ms(periodMs));
    }

    public static Consumer<TaskBuilder> fifo(int priority) {
        return task -> task.policy(Policy.FIFO).priority(priority);
    }

    public static Consumer<TaskBuilder> reserving(double runtimeMs, double periodMs) {
        return task -> task.deadline(Scenario.ms(runtimeMs), Scenario.ms(periodMs));
    }

    public static Consumer<TaskBuilder> onCpus(int... cpus) {
        return task -> task.cpus(cpus);
    }

    public static double utilization(Outcome outcome, String task) {
        return outcome.result().task(task).utilization().orElseThrow();
    }

    public static Duration worstLatency(Outcome outcome, String task) {
        return outcome.result().task(task).wakeUpLatency().max();
    }

    /** Returns the mean frequency at which a CPU's cluster did its work. */
    public static double busyKhz(Outcome outcome, int cpu) {
        return outcome.result().clusters().stream()
                .filter(cluster -> cluster.cpus().contains(cpu))
                .findFirst()
                .orElseThrow()
                .meanBusyKhz()
                .orElseThrow();
    }
}
