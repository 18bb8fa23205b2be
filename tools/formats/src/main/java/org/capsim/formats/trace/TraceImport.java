package org.capsim.formats.trace;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.capsim.api.InputException;
import org.capsim.api.board.Platform;
import org.capsim.api.topology.Topology;
import org.capsim.formats.internal.text.InputFiles;
import org.capsim.formats.trace.internal.notes.Assumptions;
import org.capsim.formats.trace.internal.read.tracecmd.TraceDatFormat;
import org.capsim.formats.trace.internal.recording.Recorder;
import org.capsim.formats.trace.internal.recording.Recording;
import org.capsim.formats.trace.internal.recording.Selection;
import org.jspecify.annotations.Nullable;

/**
 * Turns a scheduler trace into a workload that can run on another board or under other settings. It reads Perfetto's
 * protobuf and the text of ftrace, {@code trace-cmd report}, systrace (HTML too) and {@code perf script}, plain or
 * gzipped, as a stream; and a {@code trace.dat} through trace-cmd.
 *
 * <pre>{@code
 * Topology phone = Simulation.on(Platforms.read(Path.of("phone.dtb"))).boot();
 * Workload app = TraceImport.recordedOn(phone).tasks("RenderThread", "ui*").read(Path.of("trace.txt")).workload();
 * }</pre>
 */
public final class TraceImport {
    private final @Nullable Topology board;
    private final Function<Platform, Topology> boot;
    private final ImportOptions options = new ImportOptions();

    private TraceImport(@Nullable Topology board, Function<Platform, Topology> boot) {
        this.board = board;
        this.boot = boot;
    }

    /** Starts an import. The board's capacities and top frequencies turn run time into work. */
    public static TraceImport recordedOn(Topology board) {
        return new TraceImport(board, unused -> board);
    }

    /**
     * Starts an import that takes its board from the trace, as {@link #boardOf} does.
     *
     * @param boot boots that board, as in {@code board -> Simulation.on(board).boot()}
     */
    public static TraceImport findingItsBoard(Function<Platform, Topology> boot) {
        return new TraceImport(null, boot);
    }

    /** Whether a file's content looks like a trace. A pipe never does. */
    public static boolean isTrace(Path file) {
        return TraceFiles.isTrace(file);
    }

    /**
     * Returns the board on which a trace was recorded: the bundled one that its fingerprint or frequencies identify, or
     * else one that is derived from its CPUs and frequencies. The first of the board's notes says which.
     *
     * @throws InputException if the file is no trace
     */
    public static Platform boardOf(Path trace) {
        Selection noThread = new Selection(0, Long.MAX_VALUE, List.of(), List.of("*"));
        Assumptions unused = new Assumptions();
        Recorder recorder = new Recorder(null, noThread, unused);
        TraceFiles.read(trace, TraceDatFormat.DEFAULT_PROGRAM, recorder, unused);
        return TracedBoard.of(about(trace, recorder::finish), trace).withOriginNoted();
    }

    /**
     * Takes only threads that match one of these: their own or their process's name, in which {@code *} is any text, a
     * pid or a process id.
     */
    public TraceImport tasks(String... patterns) {
        options.wanted.addAll(List.of(patterns));
        return this;
    }

    /** Leaves out threads that match one of these, written as for {@link #tasks}. */
    public TraceImport excluding(String... patterns) {
        options.unwanted.addAll(List.of(patterns));
        return this;
    }

    /** Starts this long after the trace's first event. Without a window, long quiet ends are left out. */
    public TraceImport from(Duration offset) {
        options.fromNs = offset.toNanos();
        options.hasWindow = true;
        return this;
    }

    /** Ends this long after the trace's first event. */
    public TraceImport to(Duration offset) {
        options.toNs = offset.toNanos();
        options.hasWindow = true;
        return this;
    }

    /** Binds all work to the cluster on which it was done. That ties the workload to the board. */
    public TraceImport pinned() {
        options.hold = ImportOptions.Hold.CLUSTERS;
        return this;
    }

    /**
     * Does as {@link #pinned}, and gives {@linkplain Reconstruction#settings settings} that hold the clocks to their
     * recorded frequencies. No work starts earlier than it did, so that it meets the same clocks. A replay then tests
     * the import alone.
     */
    public TraceImport asRecorded() {
        options.hold = ImportOptions.Hold.CLUSTERS_AND_CLOCKS;
        return this;
    }

    /**
     * Infers what the system imposed on the threads, in place of pinning them: the CPUs that they were confined to go
     * into the workload, and limits on frequency and the like into the {@linkplain Reconstruction#settings settings}.
     */
    public TraceImport inferring() {
        options.hold = ImportOptions.Hold.INFERRED;
        return this;
    }

    /** Marks the trace's frames and its chains of dependent work as the spans {@code frame} and {@code chain}. */
    public TraceImport timingSpans() {
        options.timesSpans = true;
        return this;
    }

    /**
     * Takes off the work what a replay adds by itself, since the recorded times already hold the like of it. A
     * simulation's figures are its options {@code loop_cost_ns} and {@code switch_cost_ns}.
     *
     * @param perLoop the CPU time that each loop costs
     * @param perSwitch the CPU time that it costs to sleep, to wake another thread, or to be woken by one
     */
    public TraceImport lessOverheads(Duration perLoop, Duration perSwitch) {
        options.loopCostNs = perLoop.toNanos();
        options.switchCostNs = perSwitch.toNanos();
        return this;
    }

    /** Names the program that prints a {@code trace.dat}, in place of the {@code trace-cmd} on the path. */
    public TraceImport traceCmd(Path program) {
        options.traceCmd = program.toString();
        return this;
    }

    /**
     * Reads a trace.
     *
     * @throws InputException if the file is no trace, does not fit the board, or holds nothing of what is selected
     */
    public ImportedTrace read(Path trace) {
        return reconstruct(trace).imported();
    }

    /** Does as {@link #read}, and keeps all else that the trace says. */
    public Reconstruction reconstruct(Path trace) {
        Assumptions assumptions = new Assumptions();
        Recorder recorder = new Recorder(board, options.selection(), assumptions);
        TraceFiles.read(trace, options.traceCmd, recorder, assumptions);
        return about(trace, () -> reconstruct(trace, recorder.finish(), assumptions));
    }

    private Reconstruction reconstruct(Path trace, Recording recording, Assumptions assumptions) {
        String name = InputFiles.name(trace);
        if (board != null) {
            TracedBoard.warnIfNot(board, recording, assumptions);
            return new Reconstructor(name, recording, board, options, assumptions).run(Optional.empty());
        }
        TracedBoard found = TracedBoard.of(recording, trace);
        assumptions.add(found.origin());
        return new Reconstructor(name, recording, boot.apply(found.board()), options, assumptions)
                .run(Optional.of(found));
    }

    /** Puts the file's name in front of what a step refuses. */
    private static <T> T about(Path trace, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw new InputException(InputFiles.name(trace) + ": " + e.getMessage(), e);
        }
    }
}
