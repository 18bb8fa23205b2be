package org.capsim.cli;

import java.time.Duration;

/** A line on standard error that shows how far a sweep is. It is drawn only for a person at a terminal. */
final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;
    private static final long REDRAW_NS = Duration.ofMillis(100).toNanos();
    private static final String CLEAR_LINE = "\r\033[K";

    private final Console console;
    private final int total;
    private final int doneAtStart;
    private final long start = System.nanoTime();
    private long drawnAt = start;
    private int done;

    ProgressBar(Console console, int done, int total) {
        this.console = console;
        this.total = total;
        this.done = done;
        doneAtStart = done;
        draw("");
    }

    void advance() {
        done++;
        long now = System.nanoTime();
        if (now - drawnAt >= REDRAW_NS) {
            drawnAt = now;
            Duration left =
                    Duration.ofNanos(now - start).dividedBy(done - doneAtStart).multipliedBy(total - done);
            draw(", " + (left.toMinutes() < 2 ? left.toSeconds() + 1 + " s" : left.toMinutes() + " min") + " left");
        }
    }

    @Override
    public void close() {
        if (console.isTerminal()) {
            console.printAside(CLEAR_LINE);
        }
    }

    private void draw(String estimate) {
        if (console.isTerminal()) {
            int filled = WIDTH * done / total;
            console.printAside(CLEAR_LINE + "[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + done + "/"
                    + total + " points" + estimate);
        }
    }
}
