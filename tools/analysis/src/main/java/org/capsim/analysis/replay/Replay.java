package org.capsim.analysis.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apiguardian.api.API.Status.EXPERIMENTAL;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.capsim.analysis.Experiment;
import org.capsim.analysis.internal.text.Detail;
import org.capsim.analysis.report.HtmlReport;
import org.capsim.analysis.report.RecordedRun;
import org.capsim.analysis.trust.ReplayVerdict;
import org.capsim.api.InputException;
import org.capsim.api.topology.Topology;
import org.capsim.api.workload.Frame;
import org.capsim.api.workload.FrameVerdicts;
import org.capsim.formats.trace.ImportedTrace;
import org.capsim.formats.trace.Reconstruction;
import org.capsim.kernel.Result;
import org.capsim.kernel.Simulation;

/**
 * One run of a trace's workload, beside what the trace recorded.
 *
 * <pre>{@code
 * Reconstruction trace = TraceImport.findingItsBoard(board -> Simulation.on(board).boot()).inferring().reconstruct(file);
 * Experiment experiment = Experiment.of(trace.imported().workload(), trace.board().orElseThrow());
 * Replay replay = Replay.run(trace, experiment.withSettings(trace.settings()));
 * }</pre>
 */
public final class Replay {
    /** How far a what-if on a trace can be trusted. */
    public enum Trust {
        /** The replay misses the recording, so a what-if says little about the device. */
        LOW,
        /** The direction of a large difference can be trusted, but not its size. */
        MEDIUM,
        /** The replay matches the recording, and nothing known is missing from the model. */
        HIGH
    }

    private final SideBySide sides;
    private final Experiment experiment;
    private final RecordedRun recording;
    private final List<Gauge> gauges;
    private final ReplayVerdict verdict;

    private Replay(SideBySide sides, Experiment experiment, RecordedRun recording) {
        this.experiment = experiment;
        this.recording = recording;
        this.sides = sides;
        gauges = Gauges.of(sides);
        verdict = Judge.of(sides, gauges);
    }

    /**
     * Runs an experiment once. It must have the trace's workload, and the board on which the trace was recorded.
     *
     * @throws InputException if the workload cannot run there
     */
    public static Replay run(Reconstruction trace, Experiment experiment) {
        return prepare(trace, experiment).get();
    }

    /**
     * Takes what it needs from the trace, and returns the rest of {@link #run}, to be called once. A caller that drops
     * the reconstruction in between leaves its memory to the run.
     */
    public static Supplier<Replay> prepare(Reconstruction trace, Experiment experiment) {
        Simulation simulation = experiment.simulation(0);
        Topology board = simulation.boot();
        SideTotals recorded = new SideTotals(board, trace.imported(), trace.meters());
        trace.play(recorded);
        RecordedRun recording = new RecordedRun(trace, board);
        ImportedTrace imported = trace.imported();
        List<Reconstruction.TracedProcess> processes = trace.processes();
        List<String> limits = trace.limits();
        boolean asRecorded = trace.isAsRecorded();
        List<Frame> frames = trace.frames();
        List<FrameVerdicts> judged = trace.frameVerdicts();
        return () -> {
            SideTotals replayed = new SideTotals(board, imported, recorded.meters());
            Result result = new RunObserver(replayed).observe(simulation).run(experiment.workload());
            return new Replay(
                    new SideBySide(imported, processes, limits, asRecorded, frames, judged, result, recorded, replayed),
                    experiment,
                    recording);
        };
    }

    /** Returns the figures of the run. */
    public Result result() {
        return sides.result();
    }

    /** Returns how far a what-if can be trusted. */
    public Trust trust() {
        return Trust.valueOf(verdict.trust().toUpperCase(Locale.ROOT));
    }

    /** Returns the verdict in one line. */
    public String verdict() {
        return verdict.sentence();
    }

    /** Returns the verdict with its reasons and the replay's errors, for a comparison, a summary or a report to carry. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public ReplayVerdict fullVerdict() {
        return verdict;
    }

    /** Returns the verdict, and a screenful of recorded beside replayed figures. */
    public String text() {
        return text(Detail.BRIEF).render(false);
    }

    /** Does as {@link #text}, with the threads pooled by process. */
    public String textByProcess() {
        return text(Detail.BRIEF).render(true);
    }

    /** Returns the same with all reasons, figures and assumptions, and with the threads pooled by process on request. */
    @API(status = EXPERIMENTAL, since = "0.2.0")
    public String detailedText(boolean byProcess) {
        return text(Detail.FULL).render(byProcess);
    }

    private ReplayText text(Detail detail) {
        return new ReplayText(sides, gauges, verdict, detail);
    }

    /** Returns the same for programs, with every thread and process. */
    public String json() {
        return ReplayJson.render(sides, verdict);
    }

    /** Runs once more, with reasons, and returns that run's {@linkplain HtmlReport page} with the recording beside it. */
    public String html() {
        HtmlReport report = new HtmlReport()
                .judgedBy(verdict)
                .beside(recording, text(Detail.FULL).figures(false));
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        report.write(report.observe(experiment.simulation(0)).run(experiment.workload()), page);
        return page.toString(UTF_8);
    }
}
