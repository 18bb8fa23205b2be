package org.capsim.formats.trace.internal.recording;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.capsim.formats.trace.internal.event.TraceEvent;
import org.jspecify.annotations.Nullable;

/** Collects what Android's threads mark of their frames: the callbacks, the drawing, and the vsyncs. */
public final class FrameMarks {
    /** Stands for the number that Android has given to each vsync only since version 12. */
    public static final long NO_TOKEN = -1;

    private static final Pattern CALLBACK = Pattern.compile("Choreographer#doFrame(?: (-?\\d{1,18}+))?");
    private static final Pattern RENDERING = Pattern.compile("DrawFrames?(?: (-?\\d{1,18}+))?");

    /** What a section is for. */
    public enum Kind {
        /** The UI thread answers a vsync. */
        CALLBACK,
        /** The UI thread draws its views, or records how to. */
        VIEWS,
        /** The render thread draws what the UI thread has handed over. */
        RENDERING,
        /** A thread takes a buffer to draw in. */
        DEQUEUE,
        /** A thread sends a buffer to the display. */
        QUEUE
    }

    /** A section that has ended. */
    public record Section(Kind kind, int process, long token, Moment begin, Moment end) {
        public TracedThread thread() {
            return begin.thread();
        }
    }

    private record Open(Kind kind, int process, long token, Moment begin, int depth) {}

    /** A thread's open sections. Those that are not about frames are only counted. */
    private static final class Nesting {
        final Deque<Open> open = new ArrayDeque<>();
        int depth;
    }

    private final Map<TracedThread, Nesting> nestings = new HashMap<>();
    private final List<Section> sections = new ArrayList<>();
    private final List<Long> vsyncs = new ArrayList<>();

    /** Returns the sections in the order in which they began. */
    public List<Section> sections() {
        return sections.stream()
                .sorted(Comparator.comparingLong(section -> section.begin.timeNs()))
                .toList();
    }

    /** Returns the times at which the display told the apps to draw, in order. */
    public long[] vsyncs() {
        return vsyncs.stream().mapToLong(time -> time).toArray();
    }

    void vsync(long now) {
        vsyncs.add(now);
    }

    void begin(TraceEvent.SectionBegin section, TracedThread thread, Supplier<@Nullable Moment> now) {
        Nesting nesting = nestings.computeIfAbsent(thread, unused -> new Nesting());
        nesting.depth++;
        String name = section.name();
        Kind kind = kindOf(name);
        Moment begin = kind == null ? null : now.get();
        if (kind != null && begin != null) {
            // No kind nests in itself, so the end of one that is still open was lost.
            nesting.open.removeIf(other -> other.kind == kind);
            int space = name.indexOf(' ');
            nesting.open.push(new Open(
                    kind,
                    section.tgid(),
                    space < 0 ? NO_TOKEN : Long.parseLong(name.substring(space + 1)),
                    begin,
                    nesting.depth));
        }
    }

    void end(TracedThread thread, Supplier<@Nullable Moment> now) {
        Nesting nesting = nestings.get(thread);
        if (nesting == null) {
            return;
        }
        if (!nesting.open.isEmpty() && nesting.open.element().depth == nesting.depth) {
            Open ended = nesting.open.pop();
            Moment end = now.get();
            if (end != null) {
                sections.add(new Section(ended.kind, ended.process, ended.token, ended.begin, end));
            }
        }
        nesting.depth--;
    }

    private static @Nullable Kind kindOf(String name) {
        if (name.startsWith("Chor") && CALLBACK.matcher(name).matches()) {
            return Kind.CALLBACK;
        }
        if (name.startsWith("Draw") && RENDERING.matcher(name).matches()) {
            return Kind.RENDERING;
        }
        if (name.equals("draw") || (name.startsWith("draw-VRI") && name.indexOf(' ') < 0)) {
            return Kind.VIEWS;
        }
        return name.equals("dequeueBuffer") ? Kind.DEQUEUE : name.equals("queueBuffer") ? Kind.QUEUE : null;
    }
}
