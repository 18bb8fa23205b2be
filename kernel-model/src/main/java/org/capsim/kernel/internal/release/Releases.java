package org.capsim.kernel.internal.release;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.capsim.api.plugin.Extension;
import org.capsim.api.plugin.ExtensionPoint;

/** The built-in kernels, and the answer to one who asks for another release. */
public final class Releases {
    public static final List<Extension<?>> EXTENSIONS = List.of(
            ExtensionPoint.KERNEL
                    .offer("6.12", Linux612.class, "Linux 6.12: Debian 13 and Android 16.")
                    .asDefault(),
            ExtensionPoint.KERNEL.offer("6.1", Linux61.class, "Linux 6.1: Debian 12 and Android 14."));

    private static final int OLDER = number(6, 1);
    private static final int NEWER = number(6, 12);

    /** From this release on, the fair class is EEVDF, which matters more than any other difference. */
    private static final int FIRST_WITH_EEVDF = number(6, 6);

    private static final Pattern VERSION = Pattern.compile("(?i)(?:linux-?|v)?(\\d{1,2})\\.(\\d{1,3})(?:[-.+_].*)?");

    /** The main changes in mainline, with the flags that take each out of the modelled kernel that follows it. */
    private static final List<Arrival> HISTORY = List.of(
            new Arrival(number(5, 0), "EAS", "--set sched_energy_aware=0"),
            new Arrival(number(5, 3), "utilization clamps", ""),
            new Arrival(number(5, 5), "the present load balancer", ""),
            new Arrival(number(5, 10), "capacity-aware real-time and deadline placement", ""),
            new Arrival(
                    number(5, 16), "the skipping of inefficient frequencies", "--set skip_inefficient_frequencies=0"),
            new Arrival(number(5, 16), "cluster domains", "--set sched_cluster=0"),
            new Arrival(number(6, 0), "the limit on idle scans", "--set SIS_UTIL=0"),
            new Arrival(OLDER, "the fit check that tells clamps from utilization", ""),
            new Arrival(number(6, 7), "cluster-aware wake-ups", "--set cluster_aware_wakeup=0"),
            new Arrival(
                    number(6, 8),
                    "headroom before the clamps",
                    "--set headroom_order=after-clamps --set dl_bandwidth_use=added"),
            new Arrival(number(6, 10), "cpufreq pressure", "--set cpufreq_pressure=0"),
            new Arrival(number(6, 10), "misfits only below a bigger CPU", "--set misfit_needs_bigger_cpu=0"),
            new Arrival(NEWER, "delayed dequeue", "--set DELAY_DEQUEUE=0"),
            new Arrival(NEWER, "the fair server", "--set rt_protection=throttling"),
            new Arrival(NEWER, "hybrid x86 capacities", "--set x86_hybrid_capacity=0"));

    private record Arrival(int release, String what, String undo) {}

    private Releases() {}

    private static int number(int major, int minor) {
        return 1000 * major + minor;
    }

    /** Returns the series of a version such as {@code 6.1.75-android14}, or the text itself if it is no version. */
    public static String series(String version) {
        Matcher parts = VERSION.matcher(version);
        return parts.matches() ? parts.group(1) + "." + parts.group(2) : version;
    }

    /** Names the nearest modelled kernel and what differs, if the text is a version. */
    public static Optional<String> nearestTo(String version) {
        Matcher parts = VERSION.matcher(version);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int asked = number(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
        int nearest = asked < FIRST_WITH_EEVDF ? OLDER : NEWER;
        String name = nearest == OLDER ? "6.1" : "6.12";
        String opening = "kernel " + series(version) + " is not modelled; the nearest is " + name + ", which ";
        if (asked > nearest) {
            String later = nearest == OLDER
                    ? "the runnable boost and the newer SMT balancing of 6.5"
                    : "all later changes, such as EAS on Intel's hybrid parts";
            return Optional.of(opening + "lacks " + later + "; give --kernel " + name);
        }
        List<Arrival> since = HISTORY.stream()
                .filter(change -> change.release > asked && change.release <= nearest)
                .toList();
        return Optional.of(opening + "adds " + since.stream().map(Arrival::what).collect(Collectors.joining(", "))
                + "; come closest with --kernel " + name
                + since.stream()
                        .map(change -> change.undo.isEmpty() ? "" : " " + change.undo)
                        .collect(Collectors.joining()));
    }
}
