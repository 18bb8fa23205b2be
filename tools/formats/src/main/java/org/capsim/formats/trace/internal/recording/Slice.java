package org.capsim.formats.trace.internal.recording;

/**
 * A stretch of running on one CPU.
 *
 * @param sharesCore whether an SMT sibling was busy meanwhile
 */
public record Slice(int cpu, long startNs, long endNs, boolean sharesCore) {
    public long lengthNs() {
        return endNs - startNs;
    }

    /** Returns a part of this slice. */
    public Slice between(long fromNs, long toNs) {
        return new Slice(cpu, fromNs, toNs, sharesCore);
    }
}
