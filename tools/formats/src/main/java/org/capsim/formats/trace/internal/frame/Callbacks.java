package org.capsim.formats.trace.internal.frame;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.capsim.formats.trace.internal.recording.FrameMarks;
import org.capsim.formats.trace.internal.recording.FrameMarks.Section;
import org.capsim.formats.trace.internal.recording.Moment;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** Ties the drawing in one process to the callbacks for which it was done. */
final class Callbacks {
    /** Drawing that begins longer than this after a callback is not for that one. */
    private static final long LONGEST_HANDOVER_NS = 100_000_000;

    /** In the order in which they began. */
    private final List<Callback> all = new ArrayList<>();

    private final Map<TracedThread, Callback> latestOfThread = new LinkedHashMap<>();
    private final Map<Long, Callback> byToken = new HashMap<>();
    private final Set<TracedThread> renderThreads = new HashSet<>();
    private final Map<TracedThread, Moment> dequeued = new HashMap<>();
    private final List<Swap> swaps = new ArrayList<>();

    /** A thread other than the toolkit's has filled a buffer. */
    private record Swap(Moment begin, Moment end) {}

    private Callbacks() {}

    /** Takes a process's sections, in the order in which they began. */
    static List<Callback> in(List<Section> sections) {
        Callbacks callbacks = new Callbacks();
        sections.forEach(callbacks::take);
        callbacks.assignSwaps();
        return callbacks.all;
    }

    private void take(Section section) {
        Callback own = latestOfThread.get(section.thread());
        switch (section.kind()) {
            case CALLBACK -> {
                Callback callback = new Callback(
                        section, own == null ? -1 : own.section.end().timeNs());
                all.add(callback);
                latestOfThread.put(section.thread(), callback);
                byToken.put(section.token(), callback);
            }
            case VIEWS -> {
                if (own != null && own.isOpenAt(section.begin().timeNs())) {
                    own.drawsViews = true;
                }
            }
            case RENDERING -> render(section);
            case DEQUEUE -> dequeued.put(section.thread(), section.begin());
            case QUEUE -> {
                Moment begin = dequeued.remove(section.thread());
                if (own != null && own.isOpenAt(section.begin().timeNs())) {
                    own.drawsViews = true;
                } else if (!renderThreads.contains(section.thread())) {
                    swaps.add(new Swap(begin == null ? section.begin() : begin, section.end()));
                }
            }
        }
    }

    /** The UI thread waits inside its callback until the render thread has taken the frame over. */
    private void render(Section section) {
        renderThreads.add(section.thread());
        long time = section.begin().timeNs();
        Optional.ofNullable(section.token() == FrameMarks.NO_TOKEN ? null : byToken.get(section.token()))
                .or(() -> latestOfThread.values().stream()
                        .filter(callback -> callback.isOpenAt(time)
                                || (callback.drawn == null && time - callback.beginNs() < LONGEST_HANDOVER_NS))
                        .max(Comparator.comparing((Callback callback) -> callback.isOpenAt(time))
                                .thenComparing(callback -> callback.drawsViews)
                                .thenComparing(Callback::beginNs)))
                .ifPresent(callback -> {
                    callback.drawnBy(section.begin(), section.end());
                    callback.token = section.token() == FrameMarks.NO_TOKEN ? callback.token : section.token();
                });
    }

    /** An engine such as Flutter draws on threads of its own, and may be a callback behind. Going back in time, each buffer therefore takes the last callback before it that no later buffer has. */
    private void assignSwaps() {
        int next = all.size() - 1;
        for (int index = swaps.size() - 1; index >= 0; index--) {
            Swap swap = swaps.get(index);
            while (next >= 0 && (all.get(next).draws() || all.get(next).beginNs() > swap.begin.timeNs())) {
                next--;
            }
            if (next >= 0
                    && !renderThreads.contains(swap.end.thread())
                    && swap.begin.timeNs() - all.get(next).beginNs() < LONGEST_HANDOVER_NS) {
                all.get(next).drawnBy(swap.begin, swap.end);
            }
        }
    }
}
