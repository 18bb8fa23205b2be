package org.capsim.formats.trace.internal.recording;

import java.util.ArrayList;
import java.util.List;

/**
 * All jobs and their slices, as columns of numbers: 32 bytes for a job and 20 for a slice. As objects, the millions in a
 * phone's trace would take several times that. A {@link Job} is a view of one row.
 */
public final class JobTable {
    static final int NONE = -1;

    /** Stands in a slice's CPU for a busy SMT sibling. */
    private static final int SHARES_CORE = 1 << 30;

    final List<TracedThread> threads = new ArrayList<>();
    final IntColumn thread = new IntColumn();
    final LongColumn wakeNs = new LongColumn();
    final LongColumn endNs = new LongColumn();
    final IntColumn waker = new IntColumn();
    final IntColumn traits = new IntColumn();

    private final IntColumn firstSlice = new IntColumn();
    private final LongColumn sliceStartNs = new LongColumn();
    private final IntColumn sliceLengthNs = new IntColumn();
    private final IntColumn sliceCpu = new IntColumn();
    private final IntColumn nextSlice = new IntColumn();

    /** Returns the number of jobs, dropped ones included. Their ids count from 0. */
    public int size() {
        return thread.size();
    }

    public Job get(int id) {
        return new Job(this, id);
    }

    int sliceCount() {
        return nextSlice.size();
    }

    TracedThread addThread(int pid, String name) {
        TracedThread added = new TracedThread(this, threads.size(), pid, name);
        threads.add(added);
        return added;
    }

    Job addJob(TracedThread owner, long startNs) {
        Job job = get(size());
        thread.add(owner.index());
        wakeNs.add(startNs);
        endNs.add(startNs);
        waker.add(NONE);
        traits.add(0);
        firstSlice.add(NONE);
        owner.add(job);
        return job;
    }

    /** Adds to a job whose last slice is given, or {@link #NONE}, and returns its last slice afterwards. */
    int addSlice(Job job, int lastSlice, Slice slice) {
        int last = lastSlice;
        // A length takes 32 bits, so a slice of more than two seconds is stored in parts.
        for (long start = slice.startNs(); start < slice.endNs(); start += Integer.MAX_VALUE) {
            int added = sliceCount();
            sliceStartNs.add(start);
            sliceLengthNs.add((int) Math.min(slice.endNs() - start, Integer.MAX_VALUE));
            sliceCpu.add(slice.cpu() | (slice.sharesCore() ? SHARES_CORE : 0));
            nextSlice.add(NONE);
            if (last == NONE) {
                firstSlice.set(job.id(), added);
            } else {
                nextSlice.set(last, added);
            }
            last = added;
        }
        endNs.set(job.id(), slice.endNs());
        return last;
    }

    List<Slice> slices(int job) {
        List<Slice> slices = new ArrayList<>(2);
        for (int row = firstSlice.get(job); row != NONE; row = nextSlice.get(row)) {
            long start = sliceStartNs.get(row);
            int cpu = sliceCpu.get(row);
            slices.add(new Slice(cpu & ~SHARES_CORE, start, start + sliceLengthNs.get(row), cpu >= SHARES_CORE));
        }
        return slices;
    }
}
