package org.capsim.kernel.internal.release;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A series of Linux, such as 6.6. It stands for its latest stable release that was read. */
record Series(int major, int minor) implements Comparable<Series> {
    private static final Pattern VERSION = Pattern.compile("(?i)(?:linux-?|v)?(\\d{1,2})\\.(\\d{1,3})(?:[-.+_].*)?");

    /** Reads a version such as {@code 6.1.75-android14}. */
    static Optional<Series> parse(String version) {
        Matcher parts = VERSION.matcher(version);
        return parts.matches()
                ? Optional.of(new Series(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))))
                : Optional.empty();
    }

    static Series of(String version) {
        return parse(version).orElseThrow();
    }

    boolean isBefore(Series other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(Series other) {
        return major != other.major ? major - other.major : minor - other.minor;
    }

    @Override
    public String toString() {
        return major + "." + minor;
    }

    /** Written out, like {@link #hashCode}, as Java takes a twentieth of a short run to link a record's own. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Series that && compareTo(that) == 0;
    }

    @Override
    public int hashCode() {
        return 1000 * major + minor;
    }
}
