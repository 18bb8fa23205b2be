package org.capsim.formats.trace.internal.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.capsim.formats.internal.release.KernelRelease;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** Which modelled kernel is nearest to the traced one, and what sets the traced one apart from it. */
public final class TracedKernel {

    /** The lockup detector had a thread on each CPU until Linux 4.19. */
    private static final Pattern OLD_THREAD = Pattern.compile("watchdog/\\d++");

    private static final Pattern ANDROID_THREAD = Pattern.compile("surfaceflinger|system_server|[Bb]inder[:_].*");

    /** Something that mainline Linux lacks, and the names of threads, events or boards that give it away. */
    private record Sign(String description, Pattern names) {
        Sign(String description, String names) {
            this(description, Pattern.compile(names));
        }
    }

    private static final Pattern WALT =
            Pattern.compile("(sched_)?walt.*|core_ctl.*|sched_update_task_ravg|board:s(dm|m)\\d+");
    private static final Pattern PIXEL = Pattern.compile("sched_cpu_util_cfs|board:pixel\\d.*");

    /** Qualcomm's chips whose kernels are 4.14 or older. */
    private static final Pattern OLDER_WALT = Pattern.compile("sdm\\d+|sm[6-8]1\\d\\d");

    private static final List<Sign> SIGNS = List.of(
            new Sign("the interactive governor", "cfinteractive|cpufreq_interactive_.*"),
            new Sign("the schedfreq governor", "kschedfreq.*"),
            new Sign("the EAS and SchedTune of before Linux 5.0", "sched_energy_diff|sched_boost_.*|sched_tune_.*"),
            new Sign("the HMP scheduler", "sched_hmp_.*"));

    private final Recording recording;
    private final String board;

    public TracedKernel(Recording recording, String board) {
        this.recording = recording;
        this.board = board;
    }

    /** Returns the name of the nearest modelled kernel, if the trace shows which that is. */
    public Optional<String> nearest() {
        return vendors().or(() -> isAndroid() ? Optional.of("android-" + commonSeries()) : mainline());
    }

    /** Whether its governors pass over inefficient frequencies, as those of mainline have since 5.16. */
    public boolean skipsInefficientFrequencies() {
        return vendors().isEmpty()
                && nearest()
                        .flatMap(name -> KernelRelease.of(name.replace("android-", "")))
                        .map(series -> series.reaches(new KernelRelease(5, 16)))
                        .orElse(true);
    }

    private boolean isWalt() {
        return !shows(PIXEL) && shows(WALT);
    }

    private Optional<String> vendors() {
        boolean older = release()
                .map(release -> !release.reaches(new KernelRelease(4, 19)))
                .orElse(OLDER_WALT.matcher(board).matches());
        return isWalt()
                ? Optional.of(older ? "walt-4.14" : "walt")
                : Optional.of("pixel").filter(name -> shows(PIXEL));
    }

    /** A trace that names no release is in a text form, which Android gave up before any of the later series came. */
    private KernelRelease commonSeries() {
        return release().orElse(new KernelRelease(0, 0)).androidSeries();
    }

    private Optional<KernelRelease> release() {
        return KernelRelease.of(recording.system().release);
    }

    private Optional<String> mainline() {
        Optional<KernelRelease> release = KernelRelease.of(recording.system().release);
        if (release.isPresent()) {
            return release.map(KernelRelease::nearestModelled);
        }
        boolean hasOldThreads = recording.threads().stream()
                .anyMatch(thread -> OLD_THREAD.matcher(thread.name()).matches());
        return recording.system().hasOldEvents || hasOldThreads
                ? Optional.of(KernelRelease.OLDEST_MODELLED)
                : Optional.empty();
    }

    public boolean isAndroid() {
        return recording.system().isAndroid()
                || recording.threads().stream()
                        .anyMatch(
                                thread -> ANDROID_THREAD.matcher(thread.name()).matches());
    }

    /** Returns a sentence for each way in which the traced kernel is known to differ from the modelled one. */
    public List<String> differences() {
        List<String> differences = new ArrayList<>();
        Optional<KernelRelease> release = KernelRelease.of(recording.system().release);
        if (vendors().isPresent()) {
            return List.of("the trace does not show the boosts that Android asked of its "
                    + vendors().get() + " kernel, nor what the phone's maker changed in it");
        }
        nearest().ifPresent(nearest -> {
            if (isAndroid()) {
                if (!release.equals(Optional.of(commonSeries()))) {
                    differences.add("the trace is of "
                            + release.map(series -> "Linux " + series).orElse("an older Android")
                            + ", and the nearest kernel that is modelled is " + nearest);
                }
            } else if (release.isEmpty()) {
                differences.add(
                        "the trace's events or threads are those of a Linux before 5.15, and the nearest that is modelled is "
                                + nearest);
            } else if (!release.get().isModelled()) {
                differences.add(
                        "the trace is of Linux " + release.get() + ", and the nearest that is modelled is " + nearest);
            }
        });
        List<String> found = SIGNS.stream()
                .filter(sign -> shows(sign.names))
                .map(Sign::description)
                .toList();
        if (!found.isEmpty()) {
            differences.add("its kernel has " + String.join(" and ", found) + ", which is not modelled");
        } else if (isAndroid()) {
            differences.add(
                    "Android's kernels carry vendors' changes to the scheduler and the governor, for which the common kernel's rules stand in");
        }
        return differences;
    }

    private boolean shows(Pattern signs) {
        // A chip runs its vendor's kernel under Android, but may run mainline elsewhere.
        Stream<String> boards = isAndroid() ? Stream.of("board:" + board) : Stream.empty();
        return Stream.of(
                        boards,
                        recording.system().eventNames().stream(),
                        recording.threads().stream().map(TracedThread::name))
                .flatMap(names -> names)
                .anyMatch(signs.asMatchPredicate());
    }
}
