package org.capsim.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.capsim.analysis.sweep.SweepRow;

/** Shows how far a sweep is, and tells one who interrupts it how to go on. */
final class SweepProgress implements Consumer<SweepRow>, AutoCloseable {
    private final ProgressBar bar;
    private final int total;
    private final AtomicInteger done;
    private final Thread onInterrupt;

    SweepProgress(Console console, int resumed, int total, Optional<Path> file) {
        this.total = total;
        done = new AtomicInteger(resumed);
        bar = ProgressBar.from(console, (double) resumed / total, words());
        onInterrupt = new Thread(() -> {
            bar.clear();
            console.message("interrupted after " + done + " of " + total + " points; "
                    + file.map(path -> "they are in " + path + ", and the same command resumes the sweep")
                            .orElse("with --out FILE, a sweep keeps its rows and can resume"));
        });
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    @Override
    public void accept(SweepRow row) {
        bar.show((double) done.incrementAndGet() / total, words());
    }

    @Override
    public void close() {
        bar.close();
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        } catch (IllegalStateException beingInterrupted) {
            // The hook is running.
        }
    }

    private String words() {
        return done + "/" + total + " points";
    }
}
