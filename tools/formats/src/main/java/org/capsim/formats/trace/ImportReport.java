package org.capsim.formats.trace;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.capsim.formats.internal.text.Messages;

/** Tells the user what an import found and assumed. */
final class ImportReport {
    private static final int MOST_ROWS = 10;

    private ImportReport() {}

    static String of(ImportedTrace trace) {
        List<ImportedTrace.Recorded> threads = trace.threads();
        StringBuilder text = new StringBuilder("Imported " + threads.size())
                .append(threads.size() == 1 ? " thread over " : " threads over ")
                .append(Messages.seconds(trace.length().toNanos()))
                .append(threads.size() > MOST_ROWS ? "; the busiest are:\n\n" : ":\n\n")
                .append(row("pid", "CPU ms", "work ms", "wake-ups", "by tasks", "period ms", "task"));
        threads.stream()
                .sorted(Comparator.comparing(ImportedTrace.Recorded::cpuTime).reversed())
                .limit(MOST_ROWS)
                .forEach(thread -> text.append(row(
                        thread.pid(),
                        millis(thread.cpuTime()),
                        millis(thread.work()),
                        thread.wakeUps(),
                        thread.dependentWakeUps(),
                        thread.period().map(ImportReport::millis).orElse("-"),
                        Messages.oneLine(thread.task()))));
        text.append("\nAssumed:\n");
        trace.assumptions().forEach(line -> text.append("- ").append(line).append('\n'));
        return text.toString();
    }

    private static String row(Object... cells) {
        return String.format(Locale.ROOT, "%8s %10s %10s %9s %9s %10s  %s\n", cells);
    }

    private static String millis(Duration time) {
        return String.format(Locale.ROOT, "%.3f", time.toNanos() / 1e6);
    }
}
