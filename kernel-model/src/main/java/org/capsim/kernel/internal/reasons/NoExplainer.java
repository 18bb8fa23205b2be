package org.capsim.kernel.internal.reasons;

import org.capsim.api.sched.Rule;
import org.capsim.api.sched.Task;
import org.jspecify.annotations.Nullable;

/** The explainer of a run that nobody asks about. The JIT compiler removes the calls to it. */
final class NoExplainer implements KernelExplainer {
    @Override
    public boolean wanted() {
        return false;
    }

    @Override
    public void figure(String name, long value) {}

    @Override
    public void candidate(int cpu, String verdict) {}

    @Override
    public void figure(int cpu, String name, long value) {}

    @Override
    public void discard() {}

    @Override
    public int decided(Rule rule, @Nullable Task task, int cpu) {
        return cpu;
    }
}
