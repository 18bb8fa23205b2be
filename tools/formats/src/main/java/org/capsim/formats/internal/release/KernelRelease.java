package org.capsim.formats.internal.release;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The series of a kernel, such as 5.10. */
public record KernelRelease(int major, int minor) {
    public static final String OLDEST_MODELLED = "5.10";

    private static final Pattern VERSION = Pattern.compile("(\\d{1,3})\\.(\\d{1,3})");

    private static final List<KernelRelease> ANDROID = List.of(
            new KernelRelease(5, 10),
            new KernelRelease(5, 15),
            new KernelRelease(6, 1),
            new KernelRelease(6, 6),
            new KernelRelease(6, 12));

    /** Reads the start of what {@code uname -r} prints. */
    public static Optional<KernelRelease> of(String text) {
        Matcher parts = VERSION.matcher(text);
        return parts.lookingAt()
                ? Optional.of(new KernelRelease(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))))
                : Optional.empty();
    }

    /** Every series from the oldest on can be composed. */
    public String nearestModelled() {
        return reaches(ANDROID.get(0)) ? toString() : OLDEST_MODELLED;
    }

    /** Returns the newest modelled series of Android's common kernel that is no newer than this one, or else the oldest. */
    public KernelRelease androidSeries() {
        return ANDROID.stream().filter(this::reaches).reduce(ANDROID.get(0), (older, newer) -> newer);
    }

    public boolean reaches(KernelRelease series) {
        return major > series.major || (major == series.major && minor >= series.minor);
    }

    public boolean isModelled() {
        return toString().equals(nearestModelled());
    }

    @Override
    public String toString() {
        return major + "." + minor;
    }
}
