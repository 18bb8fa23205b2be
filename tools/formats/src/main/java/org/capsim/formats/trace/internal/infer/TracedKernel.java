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

    private static final List<Sign> SIGNS = List.of(
            new Sign(
                    "Qualcomm's WALT scheduler", "(sched_)?walt.*|core_ctl.*|sched_update_task_ravg|board:s(dm|m)\\d+"),
            new Sign("Google's scheduler hooks and its sched_pixel governor", "sched_cpu_util_cfs|board:pixel\\d.*"),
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
        nearest().ifPresent(nearest -> {
            if (release.isEmpty()) {
                differences.add(
                        "the trace's events or threads are those of a Linux before 5.15, and the nearest that is modelled is "
                                + nearest);
            } else if (!release.get().isModelled()) {
                differences.add(
                        "the trace is of Linux " + release.get() + ", and the nearest that is modelled is " + nearest);
            }
        });
        List<String> found =
                SIGNS.stream().filter(this::shows).map(Sign::description).toList();
        if (!found.isEmpty()) {
            differences.add("its kernel has " + String.join(" and ", found) + ", for which mainline's rules stand in");
        } else if (isAndroid()) {
            differences.add(
                    "Android's kernels carry vendors' changes to the scheduler and the governor, for which mainline's rules stand in");
        }
        return differences;
    }

    private boolean shows(Sign sign) {
        // A chip runs its vendor's kernel under Android, but may run mainline elsewhere.
        Stream<String> boards = isAndroid() ? Stream.of("board:" + board) : Stream.empty();
        return Stream.of(
                        boards,
                        recording.system().eventNames().stream(),
                        recording.threads().stream().map(TracedThread::name))
                .flatMap(names -> names)
                .anyMatch(sign.names.asMatchPredicate());
    }
}
