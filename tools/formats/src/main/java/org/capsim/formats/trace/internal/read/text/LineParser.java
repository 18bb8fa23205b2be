package org.capsim.formats.trace.internal.read.text;

import org.capsim.formats.trace.internal.event.TraceEvent;
import org.capsim.formats.trace.internal.event.TraceEvent.Origin;
import org.capsim.formats.trace.internal.event.TracedSystem;
import org.jspecify.annotations.Nullable;

/** Finds the event in a line: first its name, then the layout of what comes before it, and then its fields. */
final class LineParser {
    private final TracedSystem system;

    /** The layout of the last event, which the next one is all but sure to have. */
    private Layout usual = Layout.STANDARD;

    LineParser(TracedSystem system) {
        this.system = system;
    }

    /** Returns a line's event, or null if it has none that is of use. */
    @Nullable
    TraceEvent parse(String line) {
        for (int colon = line.indexOf(": "); colon >= 0; colon = line.indexOf(": ", colon + 1)) {
            int start = startOfWord(line, colon);
            String name = line.substring(start, colon);
            EventParsers.Parser parser = EventParsers.named(name);
            Origin origin = parser == null ? null : origin(line, start);
            if (parser != null && origin != null) {
                return event(
                        parser, origin, new Fields(line.substring(colon + 1).strip()));
            }
            if (name.indexOf('_') > 0) {
                system.noteEvent(name);
            }
        }
        return null;
    }

    private @Nullable TraceEvent event(EventParsers.Parser parser, Origin origin, Fields fields) {
        try {
            TraceEvent event = parser.parse(origin, fields);
            system.hasOldEvents |=
                    event instanceof TraceEvent.Wake && fields.has("success") && fields.has("target_cpu");
            return event;
        } catch (Fields.Unreadable e) {
            return null;
        }
    }

    private @Nullable Origin origin(String line, int end) {
        Origin origin = usual.origin(line, end);
        if (origin != null) {
            return origin;
        }
        for (Layout layout : Layout.values()) {
            origin = layout.origin(line, end);
            if (origin != null) {
                usual = layout;
                return origin;
            }
        }
        return null;
    }

    private static int startOfWord(String line, int end) {
        int start = end;
        while (start > 0 && line.charAt(start - 1) > ' ' && line.charAt(start - 1) != ':') {
            start--;
        }
        return start;
    }
}
