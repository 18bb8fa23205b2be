package org.capsim.testrig;

import java.time.Duration;
import java.util.function.Consumer;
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

    private Rig() {}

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
