package org.capsim.formats.trace.internal.frame;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The beat of the display. Its markers pause while no app asks for a vsync, and a phone may change its rate. */
final class Vsyncs {
    private static final long SIXTY_HERTZ_NS = 16_666_667;
    private static final long SHORTEST_PERIOD_NS = 4_000_000;

    /** The period at a moment is the median of this many intervals on either side. */
    private static final int NEIGHBOURS = 4;

    private final long[] marks;
    private final long unmarkedPeriodNs;

    /** Without markers, the display is taken to run at 60 Hz, unless a thread's callbacks come faster. */
    Vsyncs(long[] marks, List<Callback> callbacks) {
        this.marks = marks;
        long usual = median(
                callbacks.stream()
                        .collect(Collectors.groupingBy(callback -> callback.section.thread()))
                        .values()
                        .stream()
                        .flatMapToLong(own -> IntStream.range(1, own.size())
                                .mapToLong(i ->
                                        own.get(i).beginNs() - own.get(i - 1).beginNs())));
        unmarkedPeriodNs = usual < 0.9 * SIXTY_HERTZ_NS ? usual : SIXTY_HERTZ_NS;
    }

    boolean areMarked() {
        return marks.length > 2;
    }

    long periodAt(long timeNs) {
        if (!areMarked()) {
            return unmarkedPeriodNs;
        }
        int at = indexAt(timeNs);
        long usual =
                median(IntStream.range(Math.max(at - NEIGHBOURS + 1, 1), Math.min(at + NEIGHBOURS + 2, marks.length))
                        .mapToLong(i -> marks[i] - marks[i - 1]));
        // Longer intervals are pauses, as a display at rest returns to 60 Hz or more when an app draws.
        return usual < 1.1 * SIXTY_HERTZ_NS ? usual : SIXTY_HERTZ_NS;
    }

    /** Returns the marked vsync that a moment follows, if that is recent. */
    OptionalLong before(long timeNs) {
        int at = indexAt(timeNs);
        return at >= 0 && timeNs - marks[at] < periodAt(timeNs) ? OptionalLong.of(marks[at]) : OptionalLong.empty();
    }

    private int indexAt(long timeNs) {
        int found = Arrays.binarySearch(marks, timeNs);
        return found >= 0 ? found : -found - 2;
    }

    private static long median(LongStream intervals) {
        long[] sorted =
                intervals.filter(nanos -> nanos >= SHORTEST_PERIOD_NS).sorted().toArray();
        return sorted.length == 0 ? SIXTY_HERTZ_NS : sorted[(sorted.length - 1) / 2];
    }
}
