package org.capsim.formats.internal.release;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The series of a kernel, such as 5.10. */
public record KernelRelease(int major, int minor) {
    public static final String OLDEST_MODELLED = "6.1";

    private static final Pattern VERSION = Pattern.compile("(\\d{1,3})\\.(\\d{1,3})");

    /** Reads the start of what {@code uname -r} prints. */
    public static Optional<KernelRelease> of(String text) {
        Matcher parts = VERSION.matcher(text);
        return parts.lookingAt()
                ? Optional.of(new KernelRelease(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))))
                : Optional.empty();
    }

    /** Linux 6.6 replaced CFS with EEVDF, which matters more than any other difference. */
    public String nearestModelled() {
        return major > 6 || (major == 6 && minor >= 6) ? "6.12" : OLDEST_MODELLED;
    }

    public boolean isModelled() {
        return toString().equals(nearestModelled());
    }

    @Override
    public String toString() {
        return major + "." + minor;
    }
}
