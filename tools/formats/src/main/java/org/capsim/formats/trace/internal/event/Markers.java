package org.capsim.formats.trace.internal.event;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.formats.trace.internal.event.TraceEvent.Origin;
import org.jspecify.annotations.Nullable;

/** Reads what programs write into the trace themselves. */
public final class Markers {
    private static final Pattern BEGIN = Pattern.compile("B\\|(\\d{1,9}+)\\|");

    /** LISA and devlib write each CPU's frequency, since the kernel reports only changes. */
    private static final Pattern FREQUENCY =
            Pattern.compile("cpu_frequency(?:_devlib)?:\\s++state=(\\d{1,9}+) cpu_id=(\\d{1,6}+)");

    /** A counter that flips at each vsync. Early versions of Android had one for the apps and the compositor. */
    private static final Pattern VSYNC = Pattern.compile("C\\|\\d++\\|VSYNC(?:-app)?\\|");

    private Markers() {}

    /** Returns a marker's event, or null if it is of no use. */
    public static @Nullable TraceEvent parse(Origin origin, String text) {
        String marker = text.strip();
        if (marker.equals("E") || marker.startsWith("E|")) {
            return new TraceEvent.SectionEnd(origin);
        }
        Matcher begin = BEGIN.matcher(marker);
        if (begin.lookingAt()) {
            return new TraceEvent.SectionBegin(origin, Integer.parseInt(begin.group(1)), marker.substring(begin.end()));
        }
        if (VSYNC.matcher(marker).lookingAt()) {
            return new TraceEvent.Vsync(origin);
        }
        Matcher frequency = FREQUENCY.matcher(marker);
        return frequency.lookingAt()
                ? new TraceEvent.Frequency(
                        origin, Integer.parseInt(frequency.group(2)), Integer.parseInt(frequency.group(1)))
                : null;
    }
}
