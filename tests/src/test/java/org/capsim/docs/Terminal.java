package org.capsim.docs;

/** Runs the commands that a page shows. */
interface Terminal {
    /** What a command printed on both of its streams, and its exit status. */
    record Outcome(String output, int status) {}

    Outcome run(String command);
}
