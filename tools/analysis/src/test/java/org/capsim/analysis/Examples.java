package org.capsim.analysis;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.capsim.api.board.Platform;
import org.capsim.formats.Workloads;

/** Small experiments whose outcome is plain from their numbers. */
public final class Examples {
    /** Two CPUs of capacity 512 and two of 1024, each with two frequencies. */
    public static final Platform BOARD = Platform.builder("tiny")
            .cluster(
                    2,
                    little ->
                            little.capacityDmipsMhz(1024).point(500_000, 20_000).point(1_000_000, 80_000))
            .cluster(
                    2,
                    big -> big.capacityDmipsMhz(1024).point(1_000_000, 300_000).point(2_000_000, 1_000_000))
            .build();

    /** A name that would break a page, a formula, a path, a line and a terminal. */
    public static final String HOSTILE = "=1+1</script>,\"../x\n\033[2J";

    private Examples() {}

    /** Returns 0.3 s of the given members of rt-app's {@code tasks} on {@link #BOARD}. */
    public static Experiment of(String tasks) {
        return Experiment.of(
                Workloads.parse("{'tasks': {" + tasks + "}}", "folder/test.json")
                        .withDuration(Duration.ofMillis(300)),
                BOARD);
    }

    /** Returns a task that does some microseconds of work every 10 ms, with further members. */
    public static String periodic(String name, int work, String more) {
        String quoted = name.replace("\n", "\\n").replace("\033", "\\u001b");
        return "'" + quoted + "': {" + more + " 'run': " + work + ", 'timer': {'ref': 'unique', 'period': 10000}},";
    }

    /** Reads changes that name no file. */
    public static List<Change> changes(String text) {
        return Change.parse(text, Path.of(""));
    }
}
