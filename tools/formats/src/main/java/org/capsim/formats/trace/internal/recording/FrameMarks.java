package org.capsim.formats.trace.internal.recording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.capsim.formats.trace.internal.event.TraceEvent;
import org.capsim.formats.trace.internal.recording.Frame.Moment;
import org.jspecify.annotations.Nullable;

/** Finds frames among the sections that Android's threads mark. */
final class FrameMarks {
    /** The section on the UI thread. Since Android 12, the frame's number follows this name and the next. */
    private static final String ON_UI_THREAD = "Choreographer#doFrame";

    /** The section on the render thread, which begins while the UI thread waits inside its own. */
    private static final String ON_RENDER_THREAD = "DrawFrame";

    private static final class Draft {
        final Moment begin;
        final int process;
        final String number;

        @Nullable
        Moment end;

        Draft(Moment begin, int process, String number) {
            this.begin = begin;
            this.process = process;
            this.number = number;
        }
    }

    /** A thread's part in a frame, and how many other sections are open inside it. */
    private static final class Part {
        final Draft frame;
        int nested;

        Part(Draft frame) {
            this.frame = frame;
        }
    }

    private final List<Draft> drafts = new ArrayList<>();
    private final Map<TracedThread, Part> open = new LinkedHashMap<>();

    void begin(TraceEvent.SectionBegin section, TracedThread thread, Supplier<@Nullable Moment> now) {
        Part part = open.get(thread);
        String name = section.name();
        if (part != null) {
            part.nested++;
        } else if (name.startsWith(ON_UI_THREAD)) {
            Moment begin = now.get();
            if (begin != null) {
                Draft frame = new Draft(begin, section.tgid(), number(name));
                drafts.add(frame);
                open.put(thread, new Part(frame));
            }
        } else if (name.startsWith(ON_RENDER_THREAD)) {
            open.values().stream()
                    .map(other -> other.frame)
                    .filter(frame -> frame.process == section.tgid())
                    .max(Comparator.comparing(frame -> frame.number.equals(number(name))))
                    .ifPresent(frame -> open.put(thread, new Part(frame)));
        }
    }

    /** A frame ends with the later of its two sections. */
    void end(TracedThread thread, Supplier<@Nullable Moment> now) {
        Part part = open.get(thread);
        if (part != null && part.nested-- == 0) {
            open.remove(thread);
            Moment end = now.get();
            part.frame.end = end == null ? part.frame.end : end;
        }
    }

    /** Returns the frames that have ended, in the order in which they began. */
    List<Frame> frames() {
        open.values().forEach(part -> part.frame.end = null);
        List<Frame> frames = new ArrayList<>();
        for (Draft draft : drafts) {
            if (draft.end != null) {
                frames.add(new Frame(draft.begin, draft.end));
            }
        }
        return frames;
    }

    private static String number(String section) {
        return section.substring(section.indexOf(' ') + 1);
    }
}
