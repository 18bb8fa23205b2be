package org.capsim.cli;

import picocli.CommandLine.Option;

/** The one flag that turns a command's answer into all that it knows. */
final class DetailOption {
    @Option(
            names = "--details",
            description = "Show all tables and notes, and not only the answer and what it rests on.")
    private boolean wanted;

    boolean wanted() {
        return wanted;
    }
}
