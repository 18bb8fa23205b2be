package org.capsim.formats.trace.internal.read.perfetto;

import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;
import org.capsim.formats.trace.internal.event.TraceEvent;
import org.capsim.formats.trace.internal.event.TraceSink;

/** The second pass: merges the bundles' events by time. Only the bundles that overlap the present are decoded. */
final class BundleMerge {
    private static final int MOST_AT_ONE_INSTANT = 1000;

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

    /** The bundle that each event of the present instant came from. */
    private final Map<TraceEvent, Cursor> present = new HashMap<>();

    private long presentNs;

    private BundleMerge(TraceSink sink) {
        this.sink = sink;
    }

    /**
     * Delivers all events, and returns how many bundles were too damaged for that.
     *
     * @param cutShort tells the CPUs whose events stop before the trace does
     */
    static int play(BundleStore bundles, TraceSink sink, IntPredicate cutShort) throws IOException {
        BundleMerge merge = new BundleMerge(sink);
        int damaged = 0;
        int rank = 0;
        for (BundleStore.Entry entry : bundles.inOrder()) {
            if (!merge.deliverUpTo(entry.startNs() - 1)) {
                return damaged;
            }
            if (entry.followsLoss()) {
                sink.accept(TraceEvent.Loss.on(entry.cpu()));
            }
            try {
                merge.add(Bundle.events(bundles.load(entry)), rank++);
            } catch (InvalidProtocolBufferException e) {
                sink.accept(TraceEvent.Loss.on(entry.cpu()));
                damaged++;
            }
        }
        if (merge.deliverUpTo(Long.MAX_VALUE)) {
            merge.cpus.stream().filter(cutShort).forEach(cpu -> sink.accept(TraceEvent.Loss.on(cpu)));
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
            TraceEvent event = first.events.get(first.next++);
            if (!isCopy(event, first) && !sink.accept(event)) {
                return false;
            }
            if (first.next < first.events.size()) {
                open.add(first);
            }
        }
        return true;
    }

    /** A recording with two ftrace sources has each event twice that both of them ask for. */
    private boolean isCopy(TraceEvent event, Cursor source) {
        if (event.origin().timeNs() != presentNs || present.size() > MOST_AT_ONE_INSTANT) {
            presentNs = event.origin().timeNs();
            present.clear();
        }
        // Nearly always, no other bundle has anything at this instant.
        Cursor next = open.peek();
        if (present.isEmpty() && (next == null || next.timeNs() != presentNs)) {
            return false;
        }
        return !source.equals(present.computeIfAbsent(event, unused -> source));
    }
}
