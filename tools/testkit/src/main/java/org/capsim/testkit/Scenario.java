package org.capsim.testkit;

import java.time.Duration;
import java.util.function.Consumer;
import org.capsim.api.workload.TaskBuilder;
import org.capsim.api.workload.Workload;
import org.capsim.api.workload.WorkloadBuilder;
import org.capsim.kernel.Simulation;

/**
 * A few tasks on a simulation, and what became of them.
 *
 * <pre>{@code
 * Scenario.on(Simulation.on(Boards.BIG_LITTLE))
 *         .task("light", task -> task.run(ms(1)).every(ms(10)))
 *         .runFor(ms(1000))
 *         .after(ms(200))
 *         .task("light")
 *         .ranOnlyOn(0, 1);
 * }</pre>
 *
 * <p>Every run also fails with an {@link AssertionError} if a thread is on two CPUs, on an offline one or outside its
 * affinity, or if the result's CPU time is not the time for which the CPUs ran its threads.
 */
public final class Scenario {
    private final Simulation simulation;
    private final WorkloadBuilder workload = WorkloadBuilder.named("scenario");

    private Scenario(Simulation simulation) {
        this.simulation = simulation;
    }

    /** Starts a scenario without tasks. */
    public static Scenario on(Simulation simulation) {
        return new Scenario(simulation);
    }

    /** Returns a time in milliseconds. */
    public static Duration ms(double millis) {
        return Duration.ofNanos(Math.round(millis * 1e6));
    }

    /** Adds a task. */
    public Scenario task(String name, Consumer<TaskBuilder> definition) {
        workload.task(name, definition);
        return this;
    }

    /** Runs the tasks for a time. */
    public Outcome runFor(Duration duration) {
        return run(simulation, workload.build().withDuration(duration));
    }

    /** Runs a workload that was made elsewhere, with the same checks. */
    public static Outcome run(Simulation simulation, Workload workload) {
        Recording recording = new Recording();
        Outcome outcome =
                new Outcome(simulation.listener(recording).explain(recording).run(workload), recording, 0);
        recording.check(outcome.result());
        return outcome;
    }
}
