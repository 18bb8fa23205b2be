package org.capsim.testkit;

/**
 * An unbroken stay of a thread on a CPU.
 *
 * @param task the name of the task, such as {@code ui}
 * @param thread the name of the thread, such as {@code ui-0}
 * @param cpu the CPU
 * @param startNs when the thread got the CPU
 * @param endNs when it left it, or the end of the run
 */
public record Slice(String task, String thread, int cpu, long startNs, long endNs) {
    /** Returns the length in nanoseconds. */
    public long nanos() {
        return endNs - startNs;
    }
}
