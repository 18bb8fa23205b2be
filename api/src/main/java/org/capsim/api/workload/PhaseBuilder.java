package org.capsim.api.workload;

/** Describes a phase. Its actions run once unless {@link #loops} says otherwise. */
public final class PhaseBuilder extends StepsBuilder<PhaseBuilder> {
    PhaseBuilder(String name) {
        super(name, 1, SchedRequest.NONE);
    }

    @Override
    PhaseBuilder self() {
        return this;
    }
}
