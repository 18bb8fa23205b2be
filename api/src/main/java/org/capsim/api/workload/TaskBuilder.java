package org.capsim.api.workload;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Describes a task, either by actions of its own or by phases. It runs for ever unless {@link #loops} says otherwise. */
public final class TaskBuilder extends StepsBuilder<TaskBuilder> {
    private final List<Phase> phases = new ArrayList<>();
    private int instances = 1;
    private long delayNs;

    TaskBuilder(String name) {
        super(name, TaskSpec.FOREVER, SchedRequest.NONE.withPolicy(Policy.OTHER));
    }

    /** Starts this many threads instead of one; 0 for a task that is only forked. */
    public TaskBuilder instances(int count) {
        if (count < 0) {
            throw mistake("has " + count + " instances; give 0 or more");
        }
        instances = count;
        return this;
    }

    /** Starts the first phase this long after time zero. */
    public TaskBuilder delay(Duration delay) {
        delayNs = nanos(delay);
        return this;
    }

    /** Adds a phase, which {@code definition} describes. */
    public TaskBuilder phase(String phaseName, Consumer<PhaseBuilder> definition) {
        PhaseBuilder phase = new PhaseBuilder(phaseName);
        definition.accept(phase);
        phases.add(phase.toPhase(phase.request));
        return this;
    }

    @Override
    TaskBuilder self() {
        return this;
    }

    TaskSpec build() {
        if (phases.isEmpty()) {
            return new TaskSpec(name, instances, delayNs, 1, request, List.of(toPhase(SchedRequest.NONE)));
        }
        if (!actions.isEmpty()) {
            throw mistake("has both phases and actions of its own; move the actions into a phase");
        }
        return new TaskSpec(name, instances, delayNs, loops, request, phases);
    }
}
