package org.capsim.cli;

import java.time.Duration;

/** A line on standard error that shows how far a command is. It is drawn only for a person at a terminal. */
final class ProgressBar implements AutoCloseable {
    static final String CLEAR_LINE = "\r\033[K";

    private static final int WIDTH = 30;
    private static final Duration REDRAW = Duration.ofMillis(100);

    /** Work that is over sooner needs no bar. */
    private static final Duration PATIENCE = Duration.ofMillis(500);

    private final Console console;
    private final double shareAtStart;
    private final long start = System.nanoTime();
    private long nextDraw;
    private boolean drawn;

    private ProgressBar(Console console, double shareAtStart, Duration delay) {
        this.console = console;
        this.shareAtStart = shareAtStart;
        nextDraw = start + delay.toNanos();
    }

    /** Returns a bar that appears only if the work turns out to be long. */
    static ProgressBar ifLong(Console console) {
        return new ProgressBar(console, 0, PATIENCE);
    }

    /** Returns a bar that is there at once, for work of which a share may be done already. */
    static ProgressBar from(Console console, double share, String words) {
        ProgressBar bar = new ProgressBar(console, share, Duration.ZERO);
        bar.show(share, words);
        return bar;
    }

    /** Shows the share that is done, from 0 to 1, and how long the rest should take. */
    void show(double share, String words) {
        int filled = (int) (WIDTH * share);
        show("[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + words + estimate(share));
    }

    /** Shows words alone, for work whose end is not known. */
    void show(String words) {
        long now = System.nanoTime();
        if (console.isTerminal() && now - nextDraw >= 0) {
            nextDraw = now + REDRAW.toNanos();
            drawn = true;
            console.printAside(CLEAR_LINE + words);
        }
    }

    /** Takes the line away until it is next shown. */
    void clear() {
        if (drawn) {
            drawn = false;
            console.printAside(CLEAR_LINE);
        }
    }

    @Override
    public void close() {
        clear();
    }

    private String estimate(double share) {
        if (share <= shareAtStart || share >= 1) {
            return "";
        }
        long seconds = (long) ((double) (System.nanoTime() - start) / 1e9 * (1 - share) / (share - shareAtStart));
        return ", " + (seconds < 120 ? seconds + 1 + " s" : seconds / 60 + " min") + " left";
    }
}
