package org.capsim.formats.trace.internal.event;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** What SurfaceFlinger expected of each frame of an app, and how it judged the outcome. Times are the trace's own. */
public final class FrameTimeline {
    private static final int MOST_SLICES = 2_000_000;

    /** One layer's part in a frame. Perfetto's processor counts each as a frame.
     *
     * @param token the number of the vsync, which the app's sections bear too
     * @param jank the reasons for which it was not shown on time, as a mask of Perfetto's {@code JankType}
     * @param endNs when the CPUs and the GPU were done with it
     * @param expected its vsync and its deadline */
    public record SurfaceFrame(
            int process, long token, int jank, long startNs, OptionalLong endNs, Optional<Expected> expected) {
        private static final int APP_DEADLINE_MISSED = 64;

        /** SurfaceFlinger woke late, its forecast of the vsync was off, or the display, its CPU work or its GPU work was late. */
        private static final int LATE_AFTER_THE_APP = 2 | 4 | 8 | 16 | 32;

        public boolean isMissedByApp() {
            return (jank & APP_DEADLINE_MISSED) != 0;
        }

        public boolean isMissedByDisplay() {
            return !isMissedByApp() && (jank & LATE_AFTER_THE_APP) != 0;
        }
    }

    /** The time that a frame was given. */
    public record Expected(long vsyncNs, long deadlineNs) {}

    /** The start of a slice. The cookie ties it to its end. */
    public record Start(long cookie, int process, long token, int jank, long timeNs) {}

    private record Key(int process, long token) {}

    private final List<Start> actual = new ArrayList<>();
    private final Map<Key, Start> expected = new HashMap<>();
    private final Map<Long, Long> endOfCookie = new HashMap<>();

    public void expect(Start start) {
        if (expected.size() < MOST_SLICES) {
            expected.putIfAbsent(new Key(start.process, start.token), start);
        }
    }

    public void start(Start start) {
        if (actual.size() < MOST_SLICES) {
            actual.add(start);
        }
    }

    public void end(long cookie, long timeNs) {
        if (endOfCookie.size() < 4 * MOST_SLICES) {
            endOfCookie.put(cookie, timeNs);
        }
    }

    /** Returns the frames in the order in which they started, with their times counted from a zero. */
    public List<SurfaceFrame> frames(long zeroNs) {
        return actual.stream()
                .sorted(Comparator.comparingLong(Start::timeNs))
                .map(start -> new SurfaceFrame(
                        start.process,
                        start.token,
                        start.jank,
                        start.timeNs - zeroNs,
                        endOf(start, zeroNs),
                        expectedOf(start, zeroNs)))
                .toList();
    }

    private Optional<Expected> expectedOf(Start frame, long zeroNs) {
        return Optional.ofNullable(expected.get(new Key(frame.process, frame.token)))
                .filter(start -> endOf(start, zeroNs).isPresent())
                .map(start ->
                        new Expected(start.timeNs - zeroNs, endOf(start, zeroNs).orElseThrow()));
    }

    private OptionalLong endOf(Start start, long zeroNs) {
        Long end = endOfCookie.get(start.cookie);
        return end == null || end < start.timeNs ? OptionalLong.empty() : OptionalLong.of(end - zeroNs);
    }
}
