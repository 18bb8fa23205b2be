package org.capsim.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import org.capsim.api.InputException;

/** Keeps an output from taking the place of an input. */
public final class InputProtection {
    private InputProtection() {}

    /**
     * Refuses a target that is one of the inputs, under whatever name.
     *
     * @param shownName what the message calls the target
     */
    public static void check(Path target, String shownName, Collection<Path> inputs) throws IOException {
        if (!Files.isRegularFile(target)) {
            return;
        }
        for (Path input : inputs) {
            if (Files.exists(input) && Files.isSameFile(input, target)) {
                throw new InputException(
                        shownName + ": is an input, and would be overwritten; send the output elsewhere");
            }
        }
    }
}
