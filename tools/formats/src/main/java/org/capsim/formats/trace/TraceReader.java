package org.capsim.formats.trace;

import static org.capsim.formats.internal.text.Messages.quote;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.capsim.api.InputException;
import org.capsim.formats.internal.text.InputFiles;
import org.capsim.formats.internal.text.Text;

/** Streams the events of a trace file into a {@link Recorder}, and puts the place in front of what that refuses. */
final class TraceReader {
    /** Ends the search through a huge file that is no trace. A systrace page's viewer takes under a tenth of this. */
    private static final long LONGEST_GAP_CHARS = 128L << 20;

    private static final Pattern LOSS =
            Pattern.compile("#+ CPU \\d+ buffer started|CPU:\\d+ \\[(LOST|(\\d+ )?EVENTS DROPPED)");

    private final String name;
    private final Recorder recorder;
    private final Assumptions assumptions;
    private String firstUnreadable = "";

    private TraceReader(String name, Recorder recorder, Assumptions assumptions) {
        this.name = name;
        this.recorder = recorder;
        this.assumptions = assumptions;
    }

    static void read(Path file, String traceCmd, Recorder recorder, Assumptions assumptions) {
        TraceReader reader = new TraceReader(InputFiles.name(file), recorder, assumptions);
        try (TraceSource source = new TraceSource(file)) {
            if (reader.readToEnd(new TraceLines(Text.reader(source.text(traceCmd))))) {
                source.checkIsComplete();
            }
        } catch (EOFException | ZipException e) {
            throw new InputException(reader.name + ": the packed file is cut short or damaged; copy it again", e);
        } catch (IOException e) {
            throw InputFiles.unreadable(file, e);
        }
        reader.conclude();
    }

    /** Returns false if it could stop early, at the end of the time window. */
    private boolean readToEnd(TraceLines lines) throws IOException {
        long lastEventAt = 0;
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (lines.isBinary()) {
                throw new InputException(name + ": holds binary data of no known kind; give the text of a trace");
            }
            TraceEvent event = TraceParser.mayMatter(line) ? TraceParser.parse(line) : null;
            if (event != null) {
                lastEventAt = lines.consumed();
                if (!record(event, lines.number())) {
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

    private boolean record(TraceEvent event, long line) {
        try {
            return recorder.record(event);
        } catch (InputException e) {
            throw new InputException(name + ":" + line + ": " + e.getMessage(), e);
        }
    }

    private void passOver(String line, long number) {
        if (line.contains("sched_switch: ") && !line.startsWith("#")) {
            assumptions.count(Assumptions.Kind.UNREADABLE_LINES);
            if (firstUnreadable.isEmpty()) {
                firstUnreadable = name + ":" + number + ": cannot read " + quote(line.strip());
            }
        } else if (LOSS.matcher(line).lookingAt()) {
            recorder.eventsWereLost();
        }
    }

    private void conclude() {
        if (recorder.sawSwitch()) {
            return;
        }
        if (!firstUnreadable.isEmpty()) {
            throw new InputException(
                    firstUnreadable + "; a line needs a pid, a CPU, a time in seconds and the fields of sched_switch");
        }
        throw new InputException(name + ": has no sched_switch events; record them, for instance with"
                + " 'trace-cmd record -e sched -e cpu_frequency' or 'atrace sched freq'");
    }
}
