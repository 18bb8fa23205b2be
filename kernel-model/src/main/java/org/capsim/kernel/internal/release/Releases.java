package org.capsim.kernel.internal.release;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.capsim.api.InputException;
import org.capsim.api.kernel.KernelVariant;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** The built-in kernels: those that recordings check, and any other series from 5.10 on. */
public final class Releases {
    public static final List<Extension<?>> EXTENSIONS = List.of(
            ExtensionPoint.KERNEL
                    .offer("6.12", Release.Linux612.class, "Linux 6.12: Debian 13 and Android 16.")
                    .asDefault(),
            ExtensionPoint.KERNEL.offer("6.1", Release.Linux61.class, "Linux 6.1: Debian 12 and Android 14."),
            ExtensionPoint.KERNEL.offer(
                    "6.6", Release.Linux66.class, "Linux 6.6: Android 15, and the kernels of most boards."),
            ExtensionPoint.KERNEL.offer("6.18", Release.Linux618.class, "Linux 6.18."));

    /** By series, the stable release that was read and recorded. */
    private static final Map<String, String> RECORDED =
            Map.of("6.1", "6.1.195", "6.6", "6.6.63", "6.12", "6.12.121", "6.18", "6.18.9");

    private static final Series OLDEST = Series.of("5.10");
    private static final Series NEWEST = Series.of("6.18");

    private Releases() {}

    /** Returns the series of a version such as {@code 6.1.75-android14}, or the text itself if it is no version. */
    public static String series(String version) {
        return Series.parse(version).map(Series::toString).orElse(version);
    }

    /** Composes the kernel that is nearest to a version, if the text is one. */
    public static Optional<KernelVariant> compose(String version) {
        return Series.parse(version).map(series -> {
            if (series.isBefore(OLDEST)) {
                throw new InputException("kernel " + series + " is not modelled, as capsim's rules go back to " + OLDEST
                        + "; give --kernel " + OLDEST + " to come closest");
            }
            return new Release(NEWEST.isBefore(series) ? NEWEST : series);
        });
    }

    /** Says how far the model may be trusted for a version, unless that is a recorded series or release. */
    public static Optional<String> caveat(String version) {
        return Series.parse(version).flatMap(series -> {
            String recorded = RECORDED.get(series.toString());
            boolean pointRelease = version.contains(series + ".");
            if (recorded == null) {
                return Optional.of(unrecorded(series) + (pointRelease ? "; all its releases are one model" : ""));
            }
            return pointRelease && !version.endsWith(recorded)
                    ? Optional.of("all releases of kernel " + series + " are one model, that of " + recorded
                            + ", so what " + version + " does differently does not show")
                    : Optional.empty();
        });
    }

    private static String unrecorded(Series series) {
        String gaps = VersionTable.GAPS.stream()
                .filter(gap -> gap.concerns(series))
                .map(VersionTable.Gap::what)
                .collect(Collectors.joining(", "));
        return "kernel " + series + " is composed from the version in which each rule came, and no recording checks it"
                + (gaps.isEmpty() ? "" : "; not modelled: " + gaps);
    }
}
