package org.capsim.cli;

import java.nio.file.Path;
import java.util.List;

/**
 * The runs from which the launcher learns which classes to keep ready: one for each common kind of board, and one for JSON. They share a
 * process, as Java takes only one list of classes.
 */
final class WarmUp {
    private WarmUp() {}

    /** The argument is the folder that holds {@code warm-up.json} and {@code warm-up.dtb}. */
    public static void main(String[] args) {
        for (String board : List.of("rk3399", "warm-up.dtb")) {
            Main.run(Path.of(args[0]), System.out, System.err, "run", "warm-up.json", "--platform", board);
        }
        Main.run(Path.of(args[0]), System.out, System.err, "run", "warm-up.json", "--platform", "rk3399", "--json");
    }
}
