package org.capsim.formats.internal.release;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The series of a kernel, such as 5.10. */
public record KernelRelease(int major, int minor) {
    public static final String OLDEST_MODELLED = "5.10";

    private static final Pattern VERSION = Pattern.compile("(\\d{1,3})\\.(\\d{1,3})");

    /** Reads the start of what {@code uname -r} prints. */
    public static Optional<KernelRelease> of(String text) {
        Matcher parts = VERSION.matcher(text);
        return parts.lookingAt()
                ? Optional.of(new KernelRelease(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))))
                : Optional.empty();
    }

    /** Every series from the oldest on can be composed. */
    public String nearestModelled() {
        return major > 5 || (major == 5 && minor >= 10) ? toString() : OLDEST_MODELLED;
    }

    public boolean isModelled() {
        return toString().equals(nearestModelled());
    }

    @Override
    public String toString() {
        return major + "." + minor;
    }
}
