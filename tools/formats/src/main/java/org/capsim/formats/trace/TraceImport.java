package org.capsim.formats.trace;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.capsim.api.InputException;
import org.capsim.api.topology.Topology;
import org.capsim.formats.internal.text.InputFiles;

/**
 * Turns a scheduler trace into a workload that can run on another board or under other settings. It reads the text of
 * ftrace, {@code trace-cmd report}, systrace (HTML too) and {@code perf script}, plain or gzipped, as a stream; and a
 * {@code trace.dat} through trace-cmd.
 *
 * <pre>{@code
 * Topology phone = Simulation.on(Platforms.read(Path.of("phone.dtb"))).boot();
 * Workload app = TraceImport.recordedOn(phone).tasks("RenderThread", "ui*").read(Path.of("trace.txt")).workload();
 * }</pre>
 */
public final class TraceImport {
    private final Topology board;
    private final List<String> wanted = new ArrayList<>();
    private final List<String> unwanted = new ArrayList<>();
    private long fromNs;
    private long toNs = Long.MAX_VALUE;
    private boolean hasWindow;
    private boolean pinned;
    private long loopCostNs;
    private long switchCostNs;
    private String traceCmd = "trace-cmd";

    private TraceImport(Topology board) {
        this.board = board;
    }

    /** Starts an import. The board's capacities and top frequencies turn run time into work. */
    public static TraceImport recordedOn(Topology board) {
        return new TraceImport(board);
    }

    /** Takes only threads that match one of these: a name, in which {@code *} is any text, a pid or a process id. */
    public TraceImport tasks(String... patterns) {
        wanted.addAll(List.of(patterns));
        return this;
    }

    /** Leaves out threads that match one of these, written as for {@link #tasks}. */
    public TraceImport excluding(String... patterns) {
        unwanted.addAll(List.of(patterns));
        return this;
    }

    /** Starts this long after the trace's first event. Without a window, long quiet ends are left out. */
    public TraceImport from(Duration offset) {
        fromNs = offset.toNanos();
        hasWindow = true;
        return this;
    }

    /** Ends this long after the trace's first event. */
    public TraceImport to(Duration offset) {
        toNs = offset.toNanos();
        hasWindow = true;
        return this;
    }

    /** Binds each loop to the CPUs of the capacity on which it mostly ran. That ties the workload to the board. */
    public TraceImport pinned() {
        pinned = true;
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
        loopCostNs = perLoop.toNanos();
        switchCostNs = perSwitch.toNanos();
        return this;
    }

    /** Names the program that prints a {@code trace.dat}, in place of the {@code trace-cmd} on the path. */
    public TraceImport traceCmd(Path program) {
        traceCmd = program.toString();
        return this;
    }

    /**
     * Reads a trace.
     *
     * @throws InputException if the file is no trace, does not fit the board, or holds nothing of what is selected
     */
    public ImportedTrace read(Path trace) {
        if (fromNs < 0 || toNs <= fromNs) {
            throw new InputException("the time window is empty; let it start at 0 or later, and end after its start");
        }
        Selection selection = new Selection(fromNs, toNs, List.copyOf(wanted), List.copyOf(unwanted));
        Assumptions assumptions = new Assumptions();
        Speeds speeds = new Speeds(board);
        Recorder recorder = new Recorder(board, selection, speeds, assumptions);
        TraceReader.read(trace, traceCmd, recorder, assumptions);
        Conversion conversion = new Conversion(InputFiles.name(trace), speeds, assumptions);
        List<TracedThread> threads = conversion.select(recorder, selection, !hasWindow);
        if (!recorder.sawWaking()) {
            HandOffs.link(threads, assumptions);
        }
        return conversion.toWorkload(threads, new Replay.Style(pinned, loopCostNs, switchCostNs));
    }
}
