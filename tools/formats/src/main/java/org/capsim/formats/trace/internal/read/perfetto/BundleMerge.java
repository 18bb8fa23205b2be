package org.capsim.formats.trace.internal.read.perfetto;

import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.capsim.formats.trace.internal.event.TraceEvent;
import org.capsim.formats.trace.internal.event.TraceSink;

/** The second pass: merges the bundles' events by time. Only the bundles that overlap the present are decoded. */
final class BundleMerge {
    /** A bundle whose events are being delivered. Of events at one instant, those of the earlier bundle go first. */
    private static final class Cursor implements Comparable<Cursor> {
        private final List<TraceEvent> events;
        private final int rank;
        private int next;

        Cursor(List<TraceEvent> events, int rank) {
            this.events = events;
            this.rank = rank;
        }

        long timeNs() {
            return events.get(next).origin().timeNs();
        }

        @Override
        public int compareTo(Cursor other) {
            int byTime = Long.compare(timeNs(), other.timeNs());
            return byTime != 0 ? byTime : Integer.compare(rank, other.rank);
        }
    }

    private final TraceSink sink;
    private final Queue<Cursor> open = new PriorityQueue<>();
    private final BitSet cpus = new BitSet();

    private BundleMerge(TraceSink sink) {
        this.sink = sink;
    }

    /**
     * Delivers all events, and returns how many bundles were too damaged for that.
     *
     * @param whole whether the trace has its end; if not, some CPUs' events stop well before the others'
     */
    static int play(BundleStore bundles, TraceSink sink, boolean whole) throws IOException {
        BundleMerge merge = new BundleMerge(sink);
        int damaged = 0;
        int rank = 0;
        for (BundleStore.Entry entry : bundles.inOrder()) {
            if (!merge.deliverUpTo(entry.startNs())) {
                return damaged;
            }
            try {
                merge.add(Bundle.events(bundles.load(entry)), rank++);
            } catch (InvalidProtocolBufferException e) {
                damaged++;
            }
        }
        if (merge.deliverUpTo(Long.MAX_VALUE) && !whole) {
            merge.cpus.stream().forEach(cpu -> sink.accept(TraceEvent.Loss.on(cpu, 0)));
        }
        return damaged;
    }

    private void add(List<TraceEvent> events, int rank) {
        if (!events.isEmpty()) {
            cpus.set(events.get(0).origin().cpu());
            open.add(new Cursor(events, rank));
        }
    }

    /** Returns whether the sink wants more. */
    private boolean deliverUpTo(long timeNs) {
        for (Cursor first = open.peek(); first != null && first.timeNs() <= timeNs; first = open.peek()) {
            open.remove();
            if (!sink.accept(first.events.get(first.next++))) {
                return false;
            }
            if (first.next < first.events.size()) {
                open.add(first);
            }
        }
        return true;
    }
}
