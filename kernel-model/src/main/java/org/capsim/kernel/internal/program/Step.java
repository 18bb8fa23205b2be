package org.capsim.kernel.internal.program;

/** One instruction of a thread's program. */
@FunctionalInterface
interface Step {
    void take(AppThread thread);
}
