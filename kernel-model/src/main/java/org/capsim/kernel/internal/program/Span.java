package org.capsim.kernel.internal.program;

import java.util.Arrays;
import org.capsim.api.event.SimulationListener;

/** Times what lies between the marks of one name. Several may be open at once, and they end in the order they began. */
final class Span {
    /** A workload that begins spans and never ends them must not fill the memory; beyond this, beginnings are lost. */
    private static final int MOST_OPEN = 1 << 16;

    private final String pool;
    private final SimulationListener events;
    private long[] beginnings = new long[2];
    private int first;
    private int end;

    Span(String name, SimulationListener events) {
        this.pool = name.split(":", 2)[0];
        this.events = events;
    }

    void begin(AppThread thread) {
        if (end - first == MOST_OPEN) {
            return;
        }
        if (end == beginnings.length) {
            beginnings = Arrays.copyOfRange(beginnings, first, first + 2 * (end - first));
            end -= first;
            first = 0;
        }
        beginnings[end++] = thread.now();
    }

    void end(AppThread thread) {
        if (first < end) {
            events.spanEnded(thread.now(), thread.task, pool, beginnings[first++]);
        }
        if (first == end) {
            first = 0;
            end = 0;
        }
    }
}
