package org.capsim.formats.trace;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongPredicate;
import org.capsim.api.CpuSet;
import org.capsim.api.Settings;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.TaskSpec;
import org.capsim.api.workload.Workload;
import org.capsim.formats.trace.ImportOptions.Hold;
import org.capsim.formats.trace.internal.convert.Chains;
import org.capsim.formats.trace.internal.convert.Conversion;
import org.capsim.formats.trace.internal.convert.Frames;
import org.capsim.formats.trace.internal.convert.Processes;
import org.capsim.formats.trace.internal.convert.SelectedThreads;
import org.capsim.formats.trace.internal.frame.RecordedFrames;
import org.capsim.formats.trace.internal.infer.Affinities;
import org.capsim.formats.trace.internal.infer.AndroidRoles;
import org.capsim.formats.trace.internal.infer.ClockLimits;
import org.capsim.formats.trace.internal.infer.Confinement;
import org.capsim.formats.trace.internal.infer.Evidence;
import org.capsim.formats.trace.internal.infer.FalseWakers;
import org.capsim.formats.trace.internal.infer.Groups;
import org.capsim.formats.trace.internal.infer.HiddenWakers;
import org.capsim.formats.trace.internal.infer.ReportedClamps;
import org.capsim.formats.trace.internal.infer.SystemState;
import org.capsim.formats.trace.internal.infer.TracedKernel;
import org.capsim.formats.trace.internal.infer.WakeUpPattern;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.Speeds;
import org.capsim.formats.trace.internal.recording.TracedThread;

/** The steps from a recording to its reconstruction. */
final class Reconstructor {
    private final String name;
    private final Recording recording;
    private final ImportOptions options;
    private final Assumptions assumptions;
    private final Speeds speeds;
    private final TracedKernel kernel;

    Reconstructor(String name, Recording recording, Topology board, ImportOptions options, Assumptions assumptions) {
        this.name = name;
        this.recording = recording;
        this.options = options;
        this.assumptions = assumptions;
        speeds = new Speeds(board, recording);
        kernel = new TracedKernel(recording, board.board());
    }

    /** Returns the reconstruction; {@code found} is the board if it came from the trace. */
    Reconstruction run(Optional<TracedBoard> found) {
        SelectedThreads selected =
                SelectedThreads.of(recording, options.selection(), !options.hasWindow, speeds, assumptions);
        List<TracedThread> threads = selected.threads();
        if (!recording.namesWakers()) {
            HiddenWakers.link(recording.jobs(), threads, assumptions);
        }
        threads.forEach(thread -> FalseWakers.clear(thread, assumptions));
        speeds.report(threads, assumptions);
        Evidence evidence = new Evidence(recording, threads, speeds, selected.startNs());
        Groups groups =
                options.hold == Hold.CLUSTERS_AND_CLOCKS ? Groups.none(evidence) : Groups.of(evidence, assumptions);
        AndroidRoles roles = roles(evidence, groups);
        ReportedClamps clamps = new ReportedClamps(recording, groups, roles);
        clamps.report(assumptions);
        Settings settings = roles.addTo(settings(evidence, groups), selected::taskName);
        Chains chains = options.timesSpans ? Chains.of(recording, selected) : Chains.none(recording, selected);
        Frames frames = options.timesSpans ? frames(selected) : Frames.none();
        ImportedTrace imported = convert(
                selected,
                chains,
                frames,
                new Conversion.Constraints(
                        affinities(evidence, roles), groups, clamps, options.hold == Hold.CLUSTERS_AND_CLOCKS));
        return new Reconstruction(
                imported,
                found.map(TracedBoard::board),
                settings,
                limits(found, threads),
                options.hold == Hold.CLUSTERS_AND_CLOCKS,
                evidence,
                chains,
                frames,
                assumptions.retractions().entrySet().stream()
                        .map(guess -> new Reconstruction.Guess(guess.getKey(), guess.getValue()))
                        .toList());
    }

    private AndroidRoles roles(Evidence evidence, Groups groups) {
        Processes processes = new Processes(recording);
        return kernel.isAndroid()
                ? AndroidRoles.of(evidence, groups, pid -> processes.withId(pid).name(), assumptions)
                : AndroidRoles.none();
    }

    private Frames frames(SelectedThreads selected) {
        LongPredicate inWindow = time -> !options.hasWindow || (time >= options.fromNs && time < options.toNs);
        return Frames.of(
                recording,
                new RecordedFrames(recording, selected.threads(), inWindow, assumptions),
                selected.startNs());
    }

    private ImportedTrace convert(
            SelectedThreads selected, Chains chains, Frames frames, Conversion.Constraints constraints) {
        int interrupts = options.hold == Hold.INFERRED ? SystemState.interruptPercent(recording) : 0;
        Conversion.Overheads overheads = new Conversion.Overheads(options.loopCostNs, options.switchCostNs, interrupts);
        Conversion conversion =
                new Conversion(recording, selected, speeds, chains, frames, constraints, overheads, assumptions);
        List<TaskSpec> tasks = new ArrayList<>();
        List<ImportedTrace.Recorded> recorded = new ArrayList<>();
        for (TracedThread thread : selected.threads()) {
            WakeUpPattern pattern = WakeUpPattern.of(thread);
            tasks.add(conversion.task(thread, pattern));
            recorded.add(describe(thread, selected.taskName(thread), pattern));
        }
        if (options.hold != Hold.INFERRED) {
            assumptions.add("affinities, clamps and cgroups that the trace does not report are not set");
        }
        List<String> warnings = assumptions.warnings().stream()
                .map(warning -> name + ": " + warning)
                .toList();
        Workload workload = new Workload(
                name, tasks, Optional.empty(), OptionalInt.empty(), false, Workload.Logging.DEFAULT, warnings);
        return new ImportedTrace(
                workload, Duration.ofNanos(selected.endNs() - selected.startNs()), recorded, assumptions.toList());
    }

    private Affinities affinities(Evidence evidence, AndroidRoles roles) {
        return switch (options.hold) {
            case FREE -> Affinities.NONE;
            case INFERRED -> Confinement.infer(evidence, roles, assumptions);
            case CLUSTERS, CLUSTERS_AND_CLOCKS -> Affinities.asRecorded(speeds.board());
        };
    }

    private Settings settings(Evidence evidence, Groups groups) {
        Settings settings = switch (options.hold) {
            case FREE, CLUSTERS -> Settings.DEFAULT;
            case INFERRED -> SystemState.infer(evidence, groups, kernel, assumptions);
            case CLUSTERS_AND_CLOCKS -> ClockLimits.asRecorded(evidence);
        };

        settings = kernel.nearest().map(settings::withKernel).orElse(settings);
        // The recorded times hold the kernel's overheads and the timers' slack already.
        return settings.withOption("loop_cost_ns", Long.toString(options.loopCostNs))
                .withOption("ipi_latency_ns", "0")
                .withOption("switch_cost_ns", Long.toString(options.switchCostNs))
                .withOption("tick_cost_ns", "0")
                .withOption("timer_slack_ns", "0")
                .withOption("launch_watchdog", "0");
    }

    private List<String> limits(Optional<TracedBoard> found, List<TracedThread> threads) {
        List<String> limits = new ArrayList<>(kernel.differences());
        if (found.filter(TracedBoard::derived).isPresent()) {
            limits.add("the board is derived from the trace, so its capacities, top frequencies and power are guesses");
        }
        if (recording.cpus().stream().allMatch(cpu -> cpu.khz.isEmpty())) {
            limits.add("the trace has no frequencies, so it does not show how much work its run times stand for");
        }
        if (threads.size() > 1
                && threads.stream()
                        .flatMap(thread -> thread.jobs().stream())
                        .allMatch(job -> job.cause() == Job.Cause.START || job.cause() == Job.Cause.UNSEEN)) {
            limits.add("the trace has no wake-ups, so no thread waits for another");
        }
        CpuSet unused = speeds.cpus(cpu -> !recording.cpu(cpu).switches());
        if (!unused.isEmpty() && kernel.isAndroid()) {
            limits.add("nothing ever ran on " + unused.inWords() + ", which the vendor's kernel may have parked");
        }
        CpuSet unseen = speeds.cpus(cpu ->
                cpu >= Math.max(recording.cpus().size(), recording.system().cpuCount()));
        if (!unseen.isEmpty() && !kernel.isAndroid()) {
            limits.add("the trace never names " + unseen.inWords() + " of "
                    + speeds.board().board() + ", so it may be of another board");
        }
        if (!assumptions.warnings().isEmpty()) {
            limits.add("the trace is incomplete or does not fit its board, as the warnings say");
        }
        return limits;
    }

    private ImportedTrace.Recorded describe(TracedThread thread, String task, WakeUpPattern pattern) {
        List<Job> jobs = thread.jobs();
        return new ImportedTrace.Recorded(
                task,
                thread.pid(),
                Duration.ofNanos(thread.cpuNs()),
                Duration.ofNanos(
                        Math.round(jobs.stream().mapToDouble(speeds::workNs).sum())),
                jobs.size(),
                (int) jobs.stream().filter(Job::isDependent).count(),
                pattern.isPeriodic() ? Optional.of(Duration.ofNanos(pattern.periodNs())) : Optional.empty());
    }
}
