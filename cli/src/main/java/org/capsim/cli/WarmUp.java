package org.capsim.cli;

import java.nio.file.Path;

/**
 * The commands from which the launcher learns which classes to keep ready: runs on each common kind of board, a report, and
 * what-ifs on a trace under each vendor's kernel. They share a process, as Java takes only one list of classes.
 */
final class WarmUp {
    private WarmUp() {}

    /** The arguments are the folder that holds {@code warm-up.json} and {@code warm-up.dtb}, and one for output. */
    public static void main(String[] args) {
        Path folder = Path.of(args[0]);
        String trace = Path.of(args[1], "trace.txt").toString();
        run(
                folder,
                "run",
                "warm-up.json",
                "--platform",
                "warm-up.dtb",
                "--governor",
                "performance",
                "--cpuidle",
                "none");
        run(folder, "run", "warm-up.json", "--platform", "rk3399", "--json");
        run(folder, "run", "warm-up.json", "--platform", "rk3399", "--out", args[1], "--ftrace", "--duration", "200ms");
        run(folder, "replay", trace, "--platform", "rk3399", "--kernel", "pixel", "--no-inference");
        run(folder, "compare", trace, "--platform", "rk3399", "--kernel", "walt", "--against", "governor=performance");
    }

    private static void run(Path folder, String... args) {
        Main.run(folder, System.out, System.err, args);
    }
}
