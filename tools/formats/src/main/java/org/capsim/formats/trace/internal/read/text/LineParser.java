package org.capsim.formats.trace.internal.read.text;

import java.util.regex.Pattern;
import org.capsim.formats.trace.internal.event.TraceEvent;
import org.capsim.formats.trace.internal.event.TraceEvent.Origin;
import org.capsim.formats.trace.internal.event.TracedSystem;
import org.jspecify.annotations.Nullable;

/** Finds the event in a line: first its name, then the layout of what comes before it, and then its fields. */
final class LineParser {
    private static final Pattern MODIFIERS = Pattern.compile("[ukhIGHpPSDWebR]{1,8}+");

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
            int end = endOfName(line, colon);
            int start = startOfWord(line, end);
            String name = line.substring(start, end);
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

    /** perf prints an event with the terms and modifiers that it was recorded with: {@code sched_switch/call-graph=no/:k}. */
    private static int endOfName(String line, int colon) {
        int end = colon;
        int start = startOfWord(line, end);
        if (start > 0
                && line.charAt(start - 1) == ':'
                && MODIFIERS.matcher(line).region(start, end).matches()) {
            end = start - 1;
            start = startOfWord(line, end);
        }
        while (start < end && line.charAt(start) != '/') {
            start++;
        }
        return start;
    }

    private static int startOfWord(String line, int end) {
        int start = end;
        while (start > 0 && line.charAt(start - 1) > ' ' && line.charAt(start - 1) != ':') {
            start--;
        }
        return start;
    }
}
