package org.capsim.formats.trace;

import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;
import org.capsim.api.Settings;
import org.capsim.api.board.Platform;
import org.capsim.api.workload.Frame;
import org.capsim.api.workload.FrameVerdicts;
import org.capsim.api.workload.TaskSpec;
import org.capsim.formats.trace.internal.convert.Chains;
import org.capsim.formats.trace.internal.convert.Frames;
import org.capsim.formats.trace.internal.infer.Evidence;
import org.capsim.formats.trace.internal.recording.Job;
import org.capsim.formats.trace.internal.recording.Slice;

/**
 * All that a trace says of a run: its work as a workload, its board, the settings that it implies, and what happened,
 * to hold a replay against. It comes from {@link TraceImport#reconstruct}.
 */
public final class Reconstruction {
    /** Is told what happened in the recording. Times count from the workload's time zero, and come in no order. */
    public interface Observer {
        /**
         * A thread ran.
         *
         * @param task the position of its task in the workload
         * @param khz the CPU's frequency, or 0 if the trace does not give it
         */
        void ran(int task, int cpu, long fromNs, long toNs, int khz);

        /** A thread was ready to run, and had no CPU. */
        void waited(int task, long nanos);

        /** Something that the workload times, a {@code frame} or a {@code chain}, took this long. */
        void spanEnded(String span, long nanos);
    }

    /**
     * A process of the traced system. A thread whose process the trace does not name is one of its own.
     *
     * @param pid its process id
     * @param name its command, or else the name of its first thread
     */
    public record TracedProcess(int pid, String name) {}

    /**
     * One of the {@linkplain #settings settings} that the trace only suggests, and for which a replay may find a better explanation.
     *
     * @param sentence how the assumptions tell of it
     * @param retraction takes it out of the settings
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public record Guess(String sentence, UnaryOperator<Settings> retraction) {}

    private final ImportedTrace imported;
    private final Optional<Platform> board;
    private final Settings settings;
    private final List<String> limits;
    private final boolean asRecorded;
    private final Evidence evidence;
    private final Chains chains;
    private final Frames frames;
    private final List<Guess> guesses;

    Reconstruction(
            ImportedTrace imported,
            Optional<Platform> board,
            Settings settings,
            List<String> limits,
            boolean asRecorded,
            Evidence evidence,
            Chains chains,
            Frames frames,
            List<Guess> guesses) {
        this.guesses = List.copyOf(guesses);
        this.imported = imported;
        this.board = board;
        this.settings = settings;
        this.limits = List.copyOf(limits);
        this.asRecorded = asRecorded;
        this.evidence = evidence;
        this.chains = chains;
        this.frames = frames;
    }

    /** Returns the workload, with what was seen of each thread and what was assumed. */
    public ImportedTrace imported() {
        return imported;
    }

    /** Returns the board that was found in the trace; empty if the import was given one. */
    public Optional<Platform> board() {
        return board;
    }

    /** Returns the settings under which the workload is meant to run. */
    public Settings settings() {
        return settings;
    }

    /** Returns what is known to keep any replay from being faithful, such as a vendor's scheduler; a sentence each. */
    public List<String> limits() {
        return limits;
    }

    /** Whether the workload and the settings hold the work to its recorded clusters and frequencies. */
    public boolean isAsRecorded() {
        return asRecorded;
    }

    /** Returns the process of each task, in the workload's order. */
    public List<TracedProcess> processes() {
        return imported.workload().tasks().stream()
                .map(task -> task.recorded().orElseThrow().process())
                .map(process -> new TracedProcess(process.pid(), process.name()))
                .toList();
    }

    /** Returns the frames that the workload draws again, as they were recorded, in the order of their numbers. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public List<Frame> frames() {
        return frames.recorded();
    }

    /** Returns how the device judged each app's frames; nothing if the trace has no FrameTimeline. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public List<FrameVerdicts> frameVerdicts() {
        return frames.verdicts();
    }

    /** Returns what the device's meters counted; nothing without power rails, or if much of the trace's work is left out. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public List<MeteredEnergy> meters() {
        return PowerRails.of(evidence, imported);
    }

    /** Returns the settings that are only guesses. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public List<Guess> guesses() {
        return guesses;
    }

    /**
     * Returns the same with what has been learnt by replaying it.
     *
     * @param tasks the workload's tasks in the same order, with other settings
     * @param findings a sentence for each thing that has changed, to come before the assumptions
     */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public Reconstruction revised(List<TaskSpec> tasks, List<Guess> retracted, List<String> findings) {
        List<String> assumptions = new ArrayList<>(findings);
        assumptions.addAll(imported.assumptions());
        Settings kept = settings;
        for (Guess guess : retracted) {
            assumptions.remove(guess.sentence());
            kept = guess.retraction().apply(kept);
        }
        return new Reconstruction(
                new ImportedTrace(
                        imported.workload().withTasks(tasks), imported.length(), imported.threads(), assumptions),
                board,
                kept,
                limits,
                asRecorded,
                evidence,
                chains,
                frames,
                guesses.stream().filter(guess -> !retracted.contains(guess)).toList());
    }

    /** Tells an observer what the workload's threads did in the recording. */
    public void play(Observer observer) {
        for (int task = 0; task < evidence.threads().size(); task++) {
            for (Job job : evidence.threads().get(task).jobs()) {
                play(task, job, observer);
            }
        }
        chains.forEach(observer::spanEnded);
        frames().stream().filter(Frame::ofMainApp).forEach(frame -> observer.spanEnded(Frame.SPAN, frame.lengthNs()));
    }

    private void play(int task, Job job, Observer observer) {
        long zero = evidence.zeroNs();
        for (Slice slice : job.slices()) {
            evidence.speeds()
                    .khz(slice.cpu())
                    .forEach(
                            slice.startNs(),
                            slice.endNs(),
                            (from, to, khz) -> observer.ran(task, slice.cpu(), from - zero, to - zero, khz));
        }
        observer.waited(task, Math.max(job.endNs() - job.wakeNs() - job.cpuNs(), 0));
    }
}
