package org.capsim.formats.trace.internal.read.text;

import static org.capsim.formats.internal.text.Messages.quote;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.capsim.api.InputException;
import org.capsim.formats.internal.text.Text;
import org.capsim.formats.trace.internal.event.TraceEvent;
import org.capsim.formats.trace.internal.event.TraceSink;
import org.capsim.formats.trace.internal.notes.Assumptions;

/** Streams the events of a text into a sink, and puts the line's number in front of what that refuses. */
public final class TextReader {
    /** Ends the search through a huge file that is no trace. A systrace page's viewer takes under a tenth of this. */
    private static final long LONGEST_GAP_CHARS = 128L << 20;

    private static final Pattern LOSS =
            Pattern.compile("(?:#++ CPU |CPU:)(\\d{1,4}+) (?:buffer started|\\[LOST|\\[(?:\\d++ )?EVENTS DROPPED)");
    private static final Pattern PERF_LOSS = Pattern.compile("\\[(\\d{1,4}+)\\].{0,60}PERF_RECORD_LOST");
    private static final Pattern CPU_COUNT = Pattern.compile("(?:^cpus=|#P:|^# nrcpus avail : )(\\d{1,4}+)");
    private static final Pattern RELEASE =
            Pattern.compile("# (?:os release : |\\w++ latency trace v[\\d.]++ on )(\\S++)");

    private final String name;
    private final TraceSink sink;
    private final Assumptions assumptions;
    private final LineParser parser;
    private String firstUnreadable = "";

    public TextReader(String name, TraceSink sink, Assumptions assumptions) {
        this.name = name;
        this.sink = sink;
        this.assumptions = assumptions;
        this.parser = new LineParser(sink.system());
    }

    /** Returns false if it could stop early, at the end of the time window. */
    public boolean readToEnd(InputStream text) throws IOException {
        TraceLines lines = new TraceLines(Text.reader(text));
        long lastEventAt = 0;
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (lines.isBinary()) {
                throw new InputException(
                        name
                                + ": holds binary data of no known kind; give a Perfetto trace, a trace.dat or the text of a trace");
            }
            TraceEvent event = parser.parse(line);
            if (event != null) {
                lastEventAt = lines.consumed();
                if (!deliver(event, lines.number())) {
                    return false;
                }
            } else if (lines.consumed() - lastEventAt > LONGEST_GAP_CHARS) {
                throw new InputException(name + ":" + lines.number() + ": no scheduler event within the limit of "
                        + (LONGEST_GAP_CHARS >> 20) + " MiB; check that it is the right file");
            } else {
                passOver(line, lines.number());
            }
        }
        return true;
    }

    /** Refuses a text whose switches were all unreadable, with the first of them. */
    public void checkWasReadable() {
        if (!sink.sawSwitch() && !firstUnreadable.isEmpty()) {
            throw new InputException(
                    firstUnreadable + "; a line needs a CPU, a time in seconds, and the name and the fields of"
                            + " sched_switch, so record with the trace_clock 'local' or 'boot', and print all of these");
        }
    }

    private boolean deliver(TraceEvent event, long line) {
        try {
            return sink.accept(event);
        } catch (InputException e) {
            throw new InputException(name + ":" + line + ": " + e.getMessage(), e);
        }
    }

    private void passOver(String line, long number) {
        if ((line.contains("sched_switch: ") || line.contains(" ==> ")) && !line.startsWith("#")) {
            assumptions.count(Assumptions.Kind.UNREADABLE_LINES);
            if (firstUnreadable.isEmpty()) {
                firstUnreadable = name + ":" + number + ": cannot read " + quote(line.strip());
            }
        } else if (line.startsWith("#") || line.startsWith("CPU:") || line.startsWith("cpus=")) {
            find(LOSS, line).ifPresent(cpu -> reportLoss(cpu, number));
            find(CPU_COUNT, line).ifPresent(count -> sink.system().noteCpuCount(Integer.parseInt(count)));
            find(RELEASE, line).ifPresent(release -> sink.system().release = release);
        } else if (line.contains("PERF_RECORD_LOST")) {
            find(PERF_LOSS, line).ifPresent(cpu -> reportLoss(cpu, number));
        }
    }

    private void reportLoss(String cpu, long line) {
        deliver(TraceEvent.Loss.on(Integer.parseInt(cpu)), line);
    }

    private static Optional<String> find(Pattern pattern, String line) {
        Matcher found = pattern.matcher(line);
        return found.find() ? Optional.of(found.group(1)) : Optional.empty();
    }
}
