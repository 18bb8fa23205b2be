package org.capsim.analysis.internal.change;

import java.nio.file.Path;
import java.util.Optional;
import org.capsim.api.InputException;
import org.capsim.api.board.Platform;
import org.capsim.formats.io.Printable;
import org.capsim.formats.settings.SettingEntry;

/**
 * One key with its value. What the value names has been read.
 *
 * @param origin the flag or the place in a file that gave it; empty if that is not known
 * @param entry what a settings file has made of it, if it comes from one
 * @param board the board that the value names
 * @param plugin the jar or folder that the value names, unless plugins are not to be loaded
 */
public record Assignment(
        String key,
        String value,
        String origin,
        Optional<SettingEntry> entry,
        Optional<Platform> board,
        Optional<Path> plugin) {
    /** Returns a fault with the origin before it. */
    public InputException located(InputException fault) {
        return origin.isEmpty() ? fault : new InputException(Printable.line(origin + ": " + fault.getMessage()), fault);
    }
}
