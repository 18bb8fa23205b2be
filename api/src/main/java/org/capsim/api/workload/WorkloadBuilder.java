package org.capsim.api.workload;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.capsim.api.InputException;

/**
 * Builds a workload in code, with the defaults of an rt-app file.
 *
 * <pre>{@code
 * Workload workload = WorkloadBuilder.named("frames")
 *         .duration(Duration.ofSeconds(2))
 *         .task("ui", task -> task.utilMin(512).run(Duration.ofMillis(4)).every(Duration.ofMillis(16)))
 *         .task("loader", task -> task.loops(1)
 *                 .phase("burst", phase -> phase.loops(10).run(Duration.ofMillis(30)))
 *                 .phase("rest", phase -> phase.sleep(Duration.ofSeconds(1))))
 *         .build();
 * }</pre>
 */
public final class WorkloadBuilder {
    private final String name;
    private final List<TaskSpec> tasks = new ArrayList<>();
    private Optional<Duration> duration = Optional.empty();
    private OptionalInt calibrationCpu = OptionalInt.empty();
    private boolean priorityInheritance;

    private WorkloadBuilder(String name) {
        this.name = name;
    }

    /** Starts a workload; the name is what messages call it. */
    public static WorkloadBuilder named(String name) {
        return new WorkloadBuilder(name);
    }

    /** Ends the run after a time, instead of when every thread has finished. */
    public WorkloadBuilder duration(Duration value) {
        if (value.isNegative() || value.isZero()) {
            throw new InputException(name + ": the duration is not positive; give a longer one, or none");
        }
        duration = Optional.of(value);
        return this;
    }

    /** Measures work by the top speed of this CPU, instead of the fastest one's. */
    public WorkloadBuilder calibrationCpu(int cpu) {
        calibrationCpu = OptionalInt.of(cpu);
        return this;
    }

    /** Lets the holder of a mutex inherit the priority of its waiters. */
    public WorkloadBuilder priorityInheritance() {
        priorityInheritance = true;
        return this;
    }

    /** Adds a task, which {@code definition} describes. */
    public WorkloadBuilder task(String taskName, Consumer<TaskBuilder> definition) {
        TaskBuilder task = new TaskBuilder(taskName);
        definition.accept(task);
        tasks.add(task.build());
        return this;
    }

    /** Returns the workload. */
    public Workload build() {
        return new Workload(
                name, tasks, duration, calibrationCpu, priorityInheritance, Workload.Logging.DEFAULT, List.of());
    }
}
